"""A figure suggests nothing that is wrong: supports, proportions, axes and the mode in the key."""

import pytest

from qgen import figures
from qgen.errors import QgenError
from qgen.figures import symbols
from qgen.figures.cross_section import read_section
from qgen.figures.kinds import KINDS
from qgen.figures.scene import BUCKLED, CENTRE_LINE, SOLID, THIN, Scene
from qgen.figures.settings import Settings
from tests.figures.samples import PINNED, figure, given, hidden, section
from tests.figures.test_figures import labels

WIDE_TEE = section("tee", h=60, b=120, t_w=10, t_f=10)
LOW, HIGH = hidden("a", 40), hidden("b", 90)


def lines(each, pen, solved=False):
    scene = KINDS[each.kind](Settings(each.kind, each.settings)).draw(solved)
    return [line for _, _, part in scene.flattened() for line in part.shapes.get(pen, [])]


def test_a_guided_top_has_no_wall_beside_it_and_says_that_it_sways():
    scene = Scene()
    symbols.loaded_end(scene, 0, "guided")
    assert THIN not in scene.shapes  # the hatching of a wall
    each = figure("column", ends="pinned-guided")
    assert {"can sway,", "not turn"} <= set(labels(each))
    assert "← ━┳━ → not turn" in figures.sketch(each)


def test_a_tee_keeps_its_proportions_and_shows_its_centroid_only_in_the_key():
    each = figure("section", section=WIDE_TEE, centroid=False)
    xs, ys = zip(*lines(each, SOLID)[0], strict=True)
    depth = max(ys) - min(ys)
    assert (max(xs) - min(xs)) / depth == pytest.approx(2)

    def levels(solved):
        return [a[1] for a, b in lines(each, CENTRE_LINE, solved) if a[1] == b[1]]

    assert levels(False) == []
    assert {"x", "y"} <= set(labels(each))
    centroid = (1200 * 5 + 500 * 35) / 1700
    assert [(y - min(ys)) / depth for y in levels(True)] == [pytest.approx(centroid / 60)]


@pytest.mark.parametrize(
    ("listed", "ratio", "warned"),
    [
        ("tee", 1, True),
        (("rect", hidden("b", 9), hidden("a", 2)), 1, True),
        (("rect", "3h", "h"), 3, False),
        (("box", given("b", 200), given("h", 80), hidden("t", 3)), 2.5, False),
        ((*WIDE_TEE[:3], "t", "t"), 2, True),
        (("i", given("h", 100), given("b", 150), "t", "t"), 1.5, True),
    ],
)
def test_stand_in_proportions_follow_what_is_printed(listed, ratio, warned):
    width, depth = read_section(Settings("section", {"section": listed})).overall
    assert width / depth == pytest.approx(ratio)
    assert ("(not to scale)" in labels(figure("section", section=listed))) == warned


@pytest.mark.parametrize(
    ("kind", "settings"),
    [
        ("column", PINNED),
        ("columns", {"ends": ("fixed-free", "fixed-fixed")}),
        ("planes", PINNED),
        ("section", {}),
        ("beam", {"supports": "simple"}),
    ],
)
def test_european_axes(kind, settings):
    each = figure(kind, **settings, section="i", axes=("y", "z"))
    figures.check(kind, each.settings)
    assert "the y axis is horizontal and the z axis vertical" in figures.describe(each)
    assert {"y", "z"} <= set(labels(each))
    told = " ".join([*labels(each), figures.describe(each), figures.sketch(each)])
    assert "x" not in told.split()


def test_braces_stay_with_the_vertical_axis_whatever_its_letter():
    each = figure("planes", **PINNED, braces_y=1.0, axes=("y", "z"))
    assert "z axis it is pinned at both ends, with a lateral brace" in figures.describe(each)


@pytest.mark.parametrize(
    ("rival", "caption", "waves"),
    [("local", "Walls buckle first", 2), ("crushing", "Crushes first", 0)],
)
def test_the_key_draws_the_failure_that_comes_first(rival, caption, waves):
    plain = figure("column", **PINNED)
    first, later = (figure("column", **PINNED, **{rival: v}) for v in ((LOW, HIGH), (HIGH, LOW)))
    for show in (figures.svg, figures.describe, figures.sketch):
        assert show(first) == show(later) == show(plain)
    assert figures.svg(later, solved=True) == figures.svg(plain, solved=True)
    assert lines(plain, BUCKLED, True)[0] not in lines(first, BUCKLED, True)
    assert len(lines(first, BUCKLED, True)) == waves
    assert caption in labels(first, True)
    assert caption in figures.sketch(first, solved=True)


@pytest.mark.parametrize(
    ("name", "values", "axis", "lobes"),
    [
        ("critical", (LOW, HIGH), "x", 1),
        ("critical", (HIGH, LOW), "y", 2),
        ("slenderness", (HIGH, LOW), "x", 1),
    ],
)
def test_of_two_planes_only_the_governing_one_buckles(name, values, axis, lobes):
    each = figure("planes", **PINNED, braces_y=1.0, **{name: values})
    assert figures.svg(each) == figures.svg(figure("planes", **PINNED, braces_y=1.0))
    (shape,) = lines(each, BUCKLED, True)
    assert len({x > 0 for x, _ in shape if abs(x) > 1}) == lobes
    assert f"about {axis} governs" in figures.sketch(each, solved=True)


@pytest.mark.parametrize(("kind", "name"), [("modes", "modes"), ("column", "mode")])
def test_only_the_key_numbers_a_mode_that_is_asked(kind, name):
    each = figure(kind, **PINNED, **{name: hidden("n", 4)})
    assert "n = 4" in labels(each, True) and "n = 4" in figures.sketch(each, solved=True)
    assert "n = 4" not in figures.svg(each) + figures.sketch(each)


@pytest.mark.parametrize(
    ("settings", "message"),
    [
        ({"axes": "yz"}, "two different letters"),
        ({"axes": ("y", "y")}, "two different letters"),
        ({"local": LOW}, "must list two"),
        ({"local": (LOW, "sigma")}, "not 'sigma'"),
        ({"local": (LOW, HIGH), "buckled": True}, "cannot be drawn with"),
        ({"crushing": (LOW, HIGH), "bow": "e"}, "cannot be drawn with"),
    ],
)
def test_faults_are_named(settings, message):
    with pytest.raises(QgenError, match=message):
        figures.check("column", PINNED | settings)
