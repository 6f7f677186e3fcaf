import math
import re

import openpyxl
import pytest

import qgen
from qgen.display import plain
from tests.writing import SAMPLES, pinned, strut

ROD = {"d": "20mm", "L": "2m", "ends": "fixed-free"}
ROD_KN = math.pi**3 * 200_000 * 20**4 / 64 / 4000**2 / 1000


def test_the_key_and_each_mistake_follow_from_the_givens(tmp_path):
    (part,) = pinned(strut(tmp_path), **ROD).parts
    assert (part.value, part.unit) == (pytest.approx(ROD_KN), "kN")
    factors = {each.id: each.value / part.value for each in part.mistakes + part.combined}
    assert factors["ignores-k"] == pytest.approx(4)
    assert factors["inverts-k"] == pytest.approx(16)
    assert factors["polar-for-i"] == pytest.approx(2)
    assert factors["ignores-k+polar-for-i"] == pytest.approx(8)
    assert factors["polar-for-i+drops-pi-squared"] == pytest.approx(2 / math.pi**2)


def test_us_units_convert_feet_and_work_in_kips(tmp_path):
    question = pinned(strut(tmp_path), "us", d="2in", L="6ft", ends="fixed-fixed")
    assert question.parts[0].value == pytest.approx(math.pi**3 * 29000 / 4 / 36**2)
    assert "0.5 × 72 in = 36 in" in plain.solution_text(question)


def test_a_mistake_that_changes_nothing_is_left_out(tmp_path):
    path = strut(tmp_path, ('"fixed-fixed"', '"pinned-pinned"'))
    (part,) = pinned(path, ends="pinned-pinned").parts
    assert not [each for each in part.mistakes + part.combined if "-k" in each.id]


def test_what_the_wording_leaves_out_is_printed_unless_hidden(tmp_path):
    assert pinned(strut(tmp_path), **ROD).data.plain == (
        "Take effective length factor K = 2 and E = 200 GPa."
    )
    hidden = pinned(strut(tmp_path, ("only =", 'hide = ["K"], only =')), **ROD)
    assert hidden.data.plain == "Take E = 200 GPa."
    assert "K = 2" in plain.solution_text(hidden)


def test_a_stock_size_is_solved_for_rounded_up_and_exact():
    question = pinned(
        SAMPLES / "stock-size.toml",
        material="steel", ends="pinned-pinned", L="3m", P="50kN", fos="3", E="210GPa",
    )  # fmt: skip
    least, stock, _ = question.parts
    assert least.value == pytest.approx((12 * 150e3 * 3000**2 / math.pi**2 / 210e3) ** 0.25)
    assert (stock.value, stock.accepted) == (55, (55, 55))


@pytest.mark.parametrize(("length", "curve"), [("2m", "Johnson"), ("6m", "Euler")])
def test_a_branch_follows_its_condition(length, curve):
    givens = {"material": "steel", "ends": "pinned-pinned", "d": "100mm", "t": "5mm", "L": length}
    slenderness, which, load = pinned(SAMPLES / "two-branches.toml", **givens).parts
    lam = int(length[0]) * 1000 / (math.hypot(100, 90) / 4)
    stress = 250 - (250 * lam / 2 / math.pi) ** 2 / 200e3
    if curve == "Euler":
        stress = math.pi**2 * 200e3 / lam**2
    assert which.key.plain.startswith(curve)
    assert (slenderness.value, load.value) == pytest.approx((lam, stress * math.pi * 475 / 1000))


def test_a_root_satisfies_its_equation():
    load = 1000 * pinned(SAMPLES / "root-find.toml", d="40mm", L="1.5m", e="10mm").parts[0].value
    area, rigidity = math.pi * 400, 200e3 * math.pi * 40**4 / 64
    stress = load / area * (1 + 10 * 20 / 100 / math.cos(750 * math.sqrt(load / rigidity)))
    assert stress == pytest.approx(250)


def test_a_pick_prints_its_table_and_takes_the_lightest_row_that_serves():
    question = pinned(SAMPLES / "look-up.toml", L="6m", P="150kN")  # needs 5.47e6 mm⁴
    (part,) = question.parts
    blamed = {option.text.plain: option.mistake.id for option in part.options if option.mistake}
    assert part.key.plain == "Type 3"
    assert blamed == {"Type 2": "omits-fos", "Type 1": "omits-fos+larger-i"}
    assert question.table.rows[2] == ("Type 3", "36", "25", "9.2")


def test_a_ranking_and_its_choice_form():
    givens = {"ends1": "fixed-free", "ends2": "fixed-fixed", "ends3": "pinned-pinned"}
    givens |= {"L1": "2m", "L2": "5m", "L3": "3m"}
    order = pinned(SAMPLES / "ranking.toml", **givens).parts[0]
    assert (order.order, order.mistakes[0].order) == ((1, 2, 0), (0, 2, 1))
    choice = pinned(SAMPLES / "ranking.toml", style="choice", **givens).parts[0]
    assert [option.text.plain for option in choice.options if option.correct] == ["B, C, A"]


def test_find_the_error_points_at_the_first_line_that_is_wrong(tmp_path):
    request = qgen.Request((strut(tmp_path),), count=25, seed=1, style="error")
    blamed = set()
    for question in qgen.draw(request):
        right = [line.result for line in question.solution.lines]
        first = next(n for n, line in enumerate(question.faulty_working) if line.result != right[n])
        (option,) = [each for each in question.parts[0].options if each.correct]
        assert option.text.plain == f"Line {first + 1}"
        blamed.add(first)
    assert blamed == {0, 1, 2}


@pytest.mark.parametrize(
    ("pin", "says"),
    [
        ("dd=2mm", "Did you mean 'd'"),
        ("d=20", "with its unit"),
        ("d=20kN", "d is a length"),
        ("d=0mm", "above zero"),
        ("ends=fixed-fre", "Did you mean 'fixed-free'"),
        ("d", "NAME=VALUE"),
    ],
)
def test_a_bad_pin_is_refused(run, tmp_path, pin, says):
    outcome = run("show", strut(tmp_path), "--set", pin)
    assert outcome.exit_code == 2
    assert says in outcome.stderr


def test_a_brief_wording_stands_in_only_where_room_is_short(run, tmp_path):
    brief = 'brief = "Euler load: d {{ d }}, L {{ L }}, K {{ K }}, E {{ E }}?"'
    path = strut(tmp_path, ('"easy"', f'"easy"\n{brief}'))
    assert "Euler load: d" not in run("export", path, "--to", "csv", "-n", 1, "-o", "-").stdout
    run("export", path, "--to", "kahoot", "-n", 1, "-o", "quiz.xlsx")
    asked = openpyxl.load_workbook(tmp_path / "quiz.xlsx").active["B9"].value
    assert re.fullmatch(r"Euler load: d \d+ mm, L [\d.]+ m, K [\d.]+, E 200 GPa\?", asked)


def test_pins_may_break_a_preference_but_not_a_requirement(run, tmp_path):
    def show(key):
        path = strut(tmp_path, ('"easy"', f'"easy"\n{key} = ["L <= 100 * d"]'))
        return run("show", path, "--set", "d=20mm", "--set", "L=3m", "--set", "K=1")

    preferred, required = show("prefer"), show("require")
    assert f"{ROD_KN * 16 / 9:.4g} kN" in preferred.stdout
    assert "would not draw these values" in preferred.stderr
    assert "The wording still names ends" in preferred.stderr
    assert (required.exit_code, "'L <= 100 * d' fails" in required.stderr) == (2, True)
