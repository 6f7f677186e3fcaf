import json
import math

import pytest

STEEL = "E=200GPa fy=250MPa"


@pytest.fixture
def solve(run):
    def results(inputs):
        outcome = run("solve", *inputs.split(), "--json")
        assert outcome.exit_code == 0, outcome.stderr
        return json.loads(outcome.stdout) | {"warnings": outcome.stderr}

    return results


@pytest.mark.parametrize(
    ("section", "A", "I"),
    [
        ("rect:40mm,60mm", 2400, 320_000),
        ("rect:60mm,40mm", 2400, 320_000),
        ("box:60mm,100mm,5mm", 1500, 862_500),
        ("i:200mm,100mm,6mm,9mm", 2892, 1_503_276),
        ("IPE200", 2850, 1.42e6),
        ("he200a", 5380, 13.4e6),
        ("W14x132", 38.8 * 25.4**2, 548 * 25.4**4),
    ],
)
def test_sections_give_their_weak_axis(solve, section, A, I):
    results = solve(f"{STEEL} L=5m K=1 section={section}")
    assert (results["A"] * 1e6, results["I"] * 1e12) == pytest.approx((A, I), rel=0.004)


def test_the_strong_axis_governs_when_the_weak_one_is_braced(solve):
    results = solve(f"{STEEL} L=6m Ly=2m K=1 section=rect:40mm,60mm")
    assert (results["axis"], results["Le"]) == ("x", 6)
    assert results["Pcr"] == pytest.approx(math.pi**2 * 200e9 * 720e-9 / 36)


@pytest.mark.parametrize(
    ("length", "regime", "warned"),
    [("0.8m", "short", True), ("1.1m", "intermediate", True), ("1.3m", "slender", False)],
)
def test_it_warns_where_eulers_load_is_not_the_capacity(solve, length, regime, warned):
    results = solve(f"{STEEL} L={length} K=1 section=circle:40mm")  # limits 88.9 and 125.7
    assert results["regime"] == regime
    assert ("not the capacity" in results["warnings"]) == warned


@pytest.mark.parametrize(
    ("method", "length", "stress"),
    [
        ("johnson", "1m", 170.84),
        ("johnson", "2m", 49.348),
        ("perry", "1m", 131.59),
        ("rankine a=1/7500", "1m", 107.14),
        ("aisc", "1m", 147.14),
        ("aisc", "2m", 43.278),
        ("ec3 curve=c", "0.1m", 250),
    ],
)
def test_methods(solve, method, length, stress):
    results = solve(f"{STEEL} L={length} K=1 A=1000mm^2 r=10mm method={method}")
    assert results["capacity"] == pytest.approx(stress * 1000, rel=0.001)


def test_it_goes_as_far_as_the_inputs_allow(solve):
    results = solve("section=circle:20mm L=1m ends=free-fixed")
    assert results["slenderness"] == pytest.approx(400)
    assert "Pcr" not in results
    assert "add E" in results["warnings"]


@pytest.mark.parametrize(
    ("inputs", "says"),
    [
        ("section=tube:50mm,30mm", "thicker than the radius"),
        ("section=box:50mm,80mm,30mm", "thicker than half a side"),
        ("section=i:100mm,50mm,5mm,60mm", "flanges"),
        ("section=tube:50mm", "tube:d,t"),
        ("section=tubes:50mm,2mm", "Did you mean 'tube'"),
        ("section=W8X32", "W8X3"),
        ("section=circle:20mm I=5mm^4", "section and I"),
        ("E=200GPa L=2m K=1 section=circle:20mm P=10kN e=5mm", "not below Euler's load"),
        ("L=2MPa", "L is a length, not a stress"),
        ("L=2", "the unit is missing"),
        ("L=-2m", "above zero"),
        ("L=nanm", "not a quantity"),
        ("L=2,5m", "not a quantity"),
        ("L=2m L=3m", "twice"),
        ("K=2m", "pure number"),
        ("Length=2m", "no input 'Length'"),
        ("L=2m ends=pinned-free", "mechanism"),
        ("L=2m ends=fixed-fixd", "Did you mean 'fixed-fixed'"),
        ("E=200MPa fy=250MPa L=1m", "fy is not below E"),
        ("A=100mm^2 I=10000mm^4 r=20mm", "disagree"),
        (f"{STEEL} L=1m section=circle:20mm method=ec3", "needs curve"),
        ("E=200GPa L=1m section=circle:20mm method=johnson", "needs fy"),
        ("E=1e99GPa L=1e-99m I=1e99m^4", "no value"),
        ("", "nothing to work out"),
    ],
)
def test_impossible_input_is_refused_by_name(run, inputs, says):
    outcome = run("solve", *inputs.split())
    assert (outcome.exit_code, outcome.stdout) == (2, "")
    assert says in outcome.stderr


def test_the_working_is_printed_with_units(run):
    printed = run("solve", "E=200GPa", "L=2.5m", "K=1", "I=1e6mm^4").stdout
    assert "π² × 200000 MPa × 1 × 10⁶ mm⁴ / (2500 mm)² = 315.8 kN" in printed


def first_yield(A, I, c, e, length, E=200e9, fy=250e6):
    """Step the load up by ever smaller amounts until P/A + Mc/I reaches fy."""
    load, step = 0.0, math.pi**2 * E * I / length**2
    while (step := step / 2) > 1e-6:
        trial = load + step
        moment = trial * e / math.cos(length / 2 * math.sqrt(trial / (E * I)))
        if trial / A + moment * c / I < fy:
            load = trial
    return load


@pytest.mark.parametrize("e", [0.01, 20])
@pytest.mark.parametrize(
    ("method", "stress"),  # at a slenderness of 100
    [
        ("euler", 197.39),
        ("johnson", 170.84),
        ("perry", 131.59),
        ("rankine a=1/7500", 107.14),
        ("aisc", 147.14),
        ("ec3 curve=c", 117.73),
    ],
)
def test_the_allowable_eccentric_load_is_the_one_that_governs(run, solve, method, stress, e):
    inputs = f"{STEEL} L=1m K=1 A=1000mm^2 r=10mm c=15mm e={e}mm fos=2.5 method={method}"
    yields = first_yield(1e-3, 1e-7, 0.015, e / 1000, 1)
    allowed = min(yields, stress * 1000) / 2.5
    assert solve(inputs)["P_allow"] == pytest.approx(allowed, rel=0.001)
    result = run("solve", *inputs.split()).stdout.splitlines()[-1].replace("\u00a0", " ")
    printed, governs = result.partition("allowable load ")[2].split(" kN; ")
    assert float(printed) == pytest.approx(allowed / 1000, rel=0.001)
    assert governs.startswith("first yield" if yields < stress * 1000 else "the capacity")


def test_an_eccentric_load_is_checked_against_what_governs(solve):
    inputs = f"{STEEL} L=1m K=1 A=1000mm^2 r=10mm c=15mm e=20mm fos=2.5"  # yields at 48.4 kN
    assert "more than the column may carry" in solve(f"{inputs} P=25kN")["warnings"]
    assert "more than" not in solve(f"{inputs} P=15kN")["warnings"]


def test_no_allowable_eccentric_load_without_first_yield(solve):
    inputs = f"{STEEL} L=1m K=1 A=1000mm^2 r=10mm fos=2"
    results = solve(f"{inputs} e=20mm")
    assert "P_allow" not in results and "add c" in results["warnings"]
    assert solve(f"{inputs} e=0")["P_allow"] == pytest.approx(197_390 / 2, rel=0.001)


def test_with_equally_slender_axes_c_belongs_to_the_axis_that_is_reported(solve):
    results = solve(f"{STEEL} Lx=2m Ly=1m K=1 section=rect:30mm,60mm e=10mm")
    I = results["I"]
    c = math.sqrt(3 * I / 1800e-6)
    assert results["axis"] == "both"
    assert results["P_yield"] == pytest.approx(first_yield(1800e-6, I, c, 0.01, results["Le"]))


@pytest.mark.parametrize(
    ("section", "strong", "weak"), [("IPE200", "y", "z"), ("he200a", "y", "z"), ("W8X31", "x", "y")]
)
def test_axes_are_printed_as_the_sections_tables_name_them(run, solve, section, strong, weak):
    inputs = f"{STEEL} L=6m Ly=5m K=1 e=5mm section={section}"
    printed = run("solve", *inputs.split()).stdout.replace("\u00a0", " ")
    assert f"L{weak} = 5 m" in printed
    assert f"Radius of gyration about {strong}: r{strong} = √(I{strong}" in printed
    assert f"The {weak} axis is the more slender" in printed
    assert f"bend the column about {weak}" in printed
    assert ("--json call them x and y" in printed) == (weak == "z")
    assert solve(inputs)["axis"] == "y"
