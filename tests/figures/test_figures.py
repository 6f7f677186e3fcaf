"""What a figure tells, what it keeps back, and what it refuses."""

import math
import random
import re
import subprocess
import sys
import tomllib
from pathlib import Path
from xml.etree import ElementTree

import pytest

from qgen import figures
from qgen.errors import QgenError
from qgen.figures.kinds import KINDS
from qgen.figures.kinds.beam import Beam
from qgen.figures.kinds.curve import Curve
from qgen.figures.settings import ENDS, Settings
from qgen.model.question import Measure
from tests.figures.samples import PINNED, SAMPLES, STEEL, L, figure, given, hidden, section

MANUAL = (Path(__file__).parents[2] / "docs" / "figures.md").read_text(encoding="utf-8")


def labels(each, solved=False):
    root = ElementTree.fromstring(figures.svg(each, solved=solved))
    return ["".join(text.itertext()).replace("\u00a0", " ") for text in root.findall(".//{*}text")]


def drawing(each, solved=False):
    """The SVG's lines, without its words."""
    return re.findall(r' d="([^"]*)"', figures.svg(each, solved=solved))[1:]


def test_svg_holds_only_plain_shapes_and_text():
    for each in SAMPLES:
        figures.check(each.kind, each.settings)
        root = ElementTree.fromstring(figures.svg(each, solved=True))
        assert (root.get("role"), root.get("aria-label")) == ("img", figures.describe(each))
        for element in root.iter():
            assert element.tag.partition("}")[2] in {"svg", "g", "path", "text", "tspan"}
            assert not {"id", "class", "style"} & set(element.attrib)


def test_alt_text_has_the_same_values_as_the_picture():
    def values(words):
        return set(re.findall(r"= ([\d.]+)", words))

    for each in SAMPLES:
        assert values(figures.describe(each)) == values(" ".join(labels(each))), each


def test_a_column_prints_about_five_centimetres_tall():
    for ends in ENDS:
        height = ElementTree.fromstring(figures.svg(figure("column", ends=ends))).get("height")
        assert 45 <= int(height) * 25.4 / 96 <= 55


def test_each_end_condition_looks_and_reads_differently():
    for show in (figures.svg, figures.png, figures.describe, figures.sketch):
        assert len({show(figure("column", ends=ends)) for ends in ENDS}) == len(ENDS)


@pytest.mark.parametrize(
    "make",
    [
        lambda x: figure("column", ends="fixed-free", section=("tube", given("d", 50), x)),
        lambda x: figure("column", **PINNED, braces=x),
        lambda x: figure("column", **PINNED, mode=x),
        lambda x: figure("columns", ends="fixed-free", length=(given("L", 4), x)),
        lambda x: figure("planes", ends="fixed-fixed", segments_y=x),
        lambda x: figure("section", section=section("circle", d=4), other=("square", x)),
        lambda x: figure("curve", **STEEL, slenderness=hidden("λ", 100 * x.value)),
        lambda x: figure("truss", span=given("s", 4), height=x),
        lambda x: figure("bracket", angle=hidden("θ", x.value / 5)),
        lambda x: figure("plate", width=x, length=given("a", 5)),
    ],
)
def test_a_value_that_is_not_printed_changes_nothing_a_student_sees(make):
    for show in (figures.svg, figures.describe, figures.sketch):
        assert show(make(hidden("x", 2))) == show(make(hidden("x", 4)))


def test_a_rectangle_whose_sides_are_secret_says_it_is_not_to_scale():
    assert "(not to scale)" in labels(figure("section", section=("rect", L, hidden("h", 2))))
    assert "(not to scale)" not in labels(figure("section", section=("rect", L, L)))


def test_the_key_shows_what_was_kept_back():
    secret, printed = (figure("column", **PINNED, braces=n) for n in (hidden("n", 3), 3.0))
    assert drawing(secret) != drawing(printed)
    assert drawing(secret, solved=True) == drawing(printed, solved=True) != drawing(printed)


def test_printed_sizes_are_drawn_to_scale():
    outline = next(d for d in drawing(figure("section", section=section("rect", b=30, h=90))))
    left, top = map(float, outline[1:].partition("L")[0].split())
    assert top / left == pytest.approx(3, rel=0.01)
    lines = " ".join(drawing(figure("columns", ends="fixed-free", length=("2L", "L", "1.5L"))))
    heights = [124 - float(top) for top in re.findall(r"M0 ([\d.]+)L0 124", lines)]
    assert heights == [124, 62, 93]


@pytest.mark.parametrize(
    ("curve", "slenderness", "stress"),
    [
        ("euler", 60, 250),
        ("euler", 150, 87.73),  # π² × 200000 / 150²
        ("johnson", 125.66, 125),  # touches Euler's curve at half of fy
        ("johnson", 60, 221.5),
        ("rankine", 88.858, 125),
        ("perry", 88.858, 149.99),  # η = 0.2666 where Euler's stress is fy
        ("aisc", 88.858, 0.658 * 250),
        ("aisc", 150, 0.877 * 87.73),
        ("ec3", 88.858, 0.5970 * 250),  # curve b at a relative slenderness of 1
        ("ec3", 10, 250),
    ],
)
def test_column_curves(curve, slenderness, stress):
    plotted = Curve(Settings("curve", STEEL)).stress(curve, slenderness)
    assert plotted == pytest.approx(stress, rel=1e-3)


def test_the_marked_point_reads_true_against_the_axes():
    each = figure("curve", **STEEL, slenderness=150.0)
    root = ElementTree.fromstring(figures.svg(each, solved=True))
    ticks = {(t.get("text-anchor"), t.text): t for t in root.findall(".//{*}text")}
    left, y = map(float, re.match(r"M(\S+) (\S+?)a3.4", drawing(each, True)[-1]).groups())
    assert 100 * (left + 3.4) / float(ticks["middle", "100"].get("x")) == pytest.approx(150)
    zero, hundred = (float(ticks["end", tick].get("y")) for tick in ("0", "100"))
    assert 100 * y / (hundred - zero) == pytest.approx(87.73, rel=3e-3)
    assert "a3.4" not in figures.svg(each)


@pytest.mark.parametrize(
    ("supports", "load", "x", "share"),
    [
        ("simple", "load", 0.25, 11 / 16),
        ("simple", "uniform_load", 0.25, 57 / 80),
        ("cantilever", "load", 0.5, 5 / 16),
        ("cantilever", "uniform_load", 0.5, 17 / 48),
    ],
)
def test_beams_sag_as_the_tables_say(supports, load, x, share):
    beam = Beam(Settings("beam", {"supports": supports, load: "w"}))
    assert beam.deflection(x) == pytest.approx(share)


def test_only_a_curve_in_the_question_needs_its_picture():
    in_key = figure("curve", **STEEL, key_only=True)
    assert figures.is_key_only(in_key) and figures.words_suffice(in_key)
    assert {each.kind for each in SAMPLES if not figures.words_suffice(each)} == {"curve"}


def test_a_label_stays_text():
    each = figure("column", ends="fixed-free", length='</text><b a="&">\x00', load="σ_cr")
    assert set(labels(each)) == {'</text><b a="&"> ', "σcr"}
    assert figures.png(each).startswith(b"\x89PNG")


def test_the_png_font_has_greek_letters_and_powers():
    # A letter that the font lacked would come out as the same box as the private-use one.
    letters = "λσδθΔ⁴⁶−\ue123"
    drawn = {figures.png(figure("column", ends="fixed-free", load=each)) for each in letters}
    assert len(drawn) == len(letters)


def test_sketch():
    assert figures.sketch(
        figure("column", ends="fixed-pinned", length="L", braces=1.0)
    ) == "\n".join(
        ["     P", "     ↓", "  ▨∘▷○", *["     ┃"] * 3, "  ▨──┨    L", *["     ┃"] * 4, "   ▨▨┻▨▨"]
    )
    assert max(len(line) for each in SAMPLES for line in figures.sketch(each).split("\n")) < 80


def test_words_and_sketches_spell_symbols_as_the_wording_does():
    each = figure("column", ends="fixed-free", length=given("L_1", 3, "m"), load="P_cr")
    for words in (figures.describe(each), figures.sketch(each)):
        assert "L₁ = 3" in words and "Pcr" in words


def test_shorthand_takes_the_conventional_names():
    names = {"ends": "row", "L": "number", "d": "number", "t": "number", "Pcr": "number"}
    assert figures.defaults("column", names) == {
        "kind": "column",
        "ends": "ends",
        "length": "L",
        "section": ["tube", "d", "t"],
    }
    assert "section" not in figures.defaults("column", {"d": "row"})


@pytest.mark.parametrize(
    ("kind", "settings", "message"),
    [
        ("colum", {}, "Did you mean 'column'"),
        ("column", {}, "needs 'ends'"),
        ("column", {**PINNED, "lenght": L}, "Did you mean 'length'"),
        ("column", {"ends": "fixed-fre"}, "Did you mean 'fixed-free'"),
        ("column", {"ends": L}, "must be one of"),
        ("column", {**PINNED, "length": 2.0}, "must name a given"),
        ("column", {**PINNED, "length": given("L", -2)}, "above zero"),
        ("column", {**PINNED, "load": "P" * 500}, "too long"),
        ("column", {**PINNED, "braces": 1e9}, "from 0 to 9"),
        ("column", {**PINNED, "mode": 1.5}, "whole number"),
        ("column", {**PINNED, "bow": "e", "braces": 1.0}, "cannot be drawn with"),
        ("column", {**PINNED, "key_only": "yes"}, "true or false"),
        ("column", {"ends": "fixed-free", "heat": "T"}, "needs fixed-fixed or"),
        ("columns", {"ends": ENDS[:3], "length": (L, L)}, "two to four columns"),
        ("columns", {"ends": ENDS}, "at most 4"),
        ("section", {"section": ("tub", L, L)}, "Did you mean 'tube'"),
        ("section", {"section": ("tube", L)}, "outer diameter, wall thickness"),
        ("section", {"section": section("tube", d=10, t=5)}, "too thick"),
        ("curve", {"E": "EE", "fy": 250.0}, "not 'EE'"),
        ("truss", {"angle": Measure(30, "θ", "30")}, "30 deg"),
    ],
)
def test_faults_are_named(kind, settings, message):
    with pytest.raises(QgenError, match=message):
        figures.check(kind, settings)


def odd_figures(rng, count):
    numbers = [0, -1, 1e-11, 0.5, 1, 3, 1.5708, 1e14, 1e300, math.inf, math.nan]
    odd = [*map(float, numbers), True, False, "", " ", "_", "0L", "{}", "柱", (), ((),), ("i", "")]
    odd += [
        Measure(n, symbol, shown) for n in numbers for symbol in ("", "x") for shown in ("", "1")
    ]
    for _ in range(count):
        sample = rng.choice(SAMPLES)
        settings = dict(sample.settings)
        for name in rng.sample(KINDS[sample.kind].settings, rng.choice([1, 2])):
            value = rng.choice(odd)
            if isinstance(old := settings.get(name), tuple) and rng.random() < 0.8:
                at = rng.randrange(len(old))
                value = (*old[:at], value, *old[at + 1 :])
            settings[name] = value
        yield figure(sample.kind, **settings)


def test_whatever_passes_the_check_can_be_drawn_at_a_sane_size():
    drawn = 0
    for each in odd_figures(random.Random(1), 1500):
        try:
            figures.check(each.kind, each.settings)
        except QgenError:
            continue
        root = ElementTree.fromstring(figures.svg(each, solved=True))
        assert int(root.get("width")) < 900 and int(root.get("height")) < 400, each
        figures.sketch(each, solved=True)
        drawn += 1
    assert drawn > 200


def test_the_manual_names_every_setting_and_its_examples_pass():
    for kind, drawn in KINDS.items():
        assert [name for name in (kind, *drawn.settings) if f"`{name}`" not in MANUAL] == []
    names = {"ends": "fixed-free", **STEEL, "t": given("t", 2)}
    names |= {name: given(name, 50) for name in ("L", "P", "d", "ds", "b", "h", "s", "lam")}
    names |= {name: given(name, 40, "°") for name in ("alpha", "beta")}

    def resolve(value):
        return tuple(map(resolve, value)) if isinstance(value, list) else names.get(value, value)

    examples = re.findall(r"```toml\n(.*?)```", MANUAL, re.DOTALL)
    assert examples
    for example in examples:
        table = {name: resolve(each) for name, each in tomllib.loads(example)["figure"].items()}
        figures.check(table.pop("kind"), table)


def test_pillow_is_loaded_only_for_a_png():
    code = "import sys, qgen.figures; sys.exit('PIL' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0
