"""No label touches a line or another label, and nothing leaves the page."""

import io
import math
import random
from itertools import combinations, pairwise

import numpy as np
import pytest
from PIL import Image

from qgen import figures
from qgen.figures.kinds import KINDS
from qgen.figures.scene import Disc
from qgen.figures.settings import ENDS, Settings
from tests.figures.samples import SAMPLES, figure, given, section


def collisions(each, solved):
    scene = KINDS[each.kind](Settings(each.kind, each.settings, each.units)).draw(solved)
    boxes, segments = [], []
    for dx, dy, part in scene.flattened():
        boxes += [(note.label, np.add(note.box, (dx, dy, dx, dy))) for note in part.notes]
        for shape in (shape for shapes in part.shapes.values() for shape in shapes):
            points = shape
            if isinstance(shape, Disc):
                x, y, r = shape
                points = [(x + r * math.cos(a / 3), y + r * math.sin(a / 3)) for a in range(20)]
            segments += [(a[0] + dx, a[1] + dy, b[0] + dx, b[1] + dy) for a, b in pairwise(points)]
    ends, along = np.array(segments), np.linspace(0, 1, 24)[:, None]
    xs, ys = (ends[:, n] + along * (ends[:, n + 2] - ends[:, n]) for n in (0, 1))
    found = [
        label
        for label, (left, top, right, bottom) in boxes
        if ((xs > left) & (xs < right) & (ys > top) & (ys < bottom)).any()
    ]
    return found + [
        (one, other)
        for (one, a), (other, b) in combinations(boxes, 2)
        if a[0] < b[2] and b[0] < a[2] and a[1] < b[3] and b[1] < a[3]
    ]


def realistic(rng):
    """One figure of each kind whose layout depends on its values."""

    def size(low, high):
        return round(low * (high / low) ** rng.random(), 1)

    h = size(60, 900)
    b = round(h * size(0.25, 2.5))
    flanged = {"h": h, "b": b, "t_w": size(2, b / 5), "t_f": size(2, h / 4)}
    sections = [
        section("tube", d=h, t=size(1, h / 3)),
        section("hollow", d_o=h, d_i=size(h / 5, h * 0.98)),
        section("rect", b=size(h / 20, h * 20), h=h),
        section("box", b=b, h=h, t=size(1, min(b, h) / 3)),
        section("i", **flanged),
        section("tee", **flanged),
        section("plates", t=size(2, h / 2), h=h, s=size(5, 2 * h)),
        section("channels", **flanged | {"b": round(b / 2)}, s=size(5, 1.5 * h)),
        section("covered-i", **flanged, b_p=size(b / 2, 2 * b), t_p=size(2, h / 8)),
    ]
    for each in sections:
        yield figure("section", section=each, other=rng.choice(sections))
    length, load = given("L", size(0.3, 30), "m"), given("P", size(1, 9000), "kN")
    common = {"length": length, "load": load}
    extra = {rng.choice(["eccentricity", "bow", "moment", "spring"]): given("e", size(1, 300))}
    yield figure("column", ends="pinned-pinned", section=rng.choice(sections), **common, **extra)
    lengths = tuple(given("L", size(0.3, 30), "m") for _ in range(3))
    yield figure("columns", ends=tuple(rng.sample(ENDS, 3)), length=lengths, load=load)
    left, right = (given("θ", rng.randrange(15, 80, 5), "°") for _ in range(2))
    common |= {
        name: given("s", size(1, 30), "m") for name in ("span", "height") if rng.random() < 0.5
    }
    yield figure("truss", left_angle=left, right_angle=right, **common)
    yield figure("bracket", angle=left, strut=rng.choice(["inclined", "horizontal"]), **common)
    yield figure("plate", width=given("b", b), length=given("a", h), thickness=given("t", 2.5))
    yield figure("curve", E=size(8e3, 2.1e5), fy=size(25, 900), slenderness=size(10, 300))


def test_samples_cover_every_kind_and_nothing_collides():
    assert {each.kind for each in SAMPLES} == set(KINDS)
    assert [(each, found) for each in SAMPLES if (found := collisions(each, True))] == []


@pytest.mark.parametrize("seed", range(12))
def test_nothing_collides_for_realistic_values(seed):
    for each in realistic(random.Random(seed)):
        assert collisions(each, True) == [], each


def test_pngs_match_the_svg_in_size_and_keep_a_white_margin():
    for each in SAMPLES[::3]:
        pixels = np.array(Image.open(io.BytesIO(figures.png(each, solved=True))).convert("L"))
        height, width = pixels.shape
        assert f'width="{width // 2}" height="{height // 2}"' in figures.svg(each, solved=True)
        assert pixels.min() == 0
        assert pixels[[0, 1, -2, -1]].min() == pixels[:, [0, 1, -2, -1]].min() == 255


def test_a_browser_keeps_every_label_on_the_page(browser):
    page = browser.new_page()
    page.set_content("".join(figures.svg(each, solved=True) for each in SAMPLES))
    inside = page.eval_on_selector_all(
        "text",
        """texts => texts.map(text => {
            const a = text.getBoundingClientRect(), b = text.closest("svg").getBoundingClientRect();
            return a.left >= b.left && a.right <= b.right && a.top >= b.top && a.bottom <= b.bottom;
        })""",
    )
    page.close()
    assert len(inside) > 300
    assert all(inside)
