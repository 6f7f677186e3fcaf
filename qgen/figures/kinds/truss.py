"""Two pin-jointed bars that meet at a load: on the ground, or out from a wall."""

import math
from collections.abc import Iterator
from typing import ClassVar

from qgen.figures import symbols
from qgen.figures.kind import FigureKind, measures
from qgen.figures.scene import HIDDEN, MEMBER, THIN, Anchor, Place, Point, Scene
from qgen.figures.settings import Label, Settings

_ARC = 24


class Truss(FigureKind):
    settings = ("angle", "left_angle", "right_angle", "span", "height", "length", "load")
    usual: ClassVar = {"angle": "theta", "span": "s", "load": "P"}

    def __init__(self, settings: Settings) -> None:
        settings.at_most_one("angle", "left_angle")
        settings.at_most_one("angle", "right_angle")
        both = _read_angle(settings, "angle")
        self.left = both or _read_angle(settings, "left_angle")
        self.right = both or _read_angle(settings, "right_angle")
        self.span, self.height = settings.label("span"), settings.label("height")
        self.length = settings.label("length")
        self.load = settings.label("load", "P")

    def draw(self, solved: bool) -> Scene:
        half_span = (_size(self.span) or 0) / 2
        usual = _slope(half_span, _size(self.height), _size(self.length)) or 45
        left, right = _degrees(self.left) or usual, _degrees(self.right) or usual
        runs = [1 / math.tan(math.radians(min(max(each, 15), 90))) for each in (left, right)]
        runs = [run * max(1, 0.6 / sum(runs)) for run in runs]
        rise = min(120, 190 / sum(runs))
        a, b, c = (0.0, 0.0), (rise * sum(runs), 0.0), (rise * runs[0], -rise)
        scene = Scene()
        scene.line(MEMBER, a, c, b)
        symbols.pin(scene, *c)
        symbols.load(scene, c[0], c[1] - 3, self.load)
        for (x, y), letter, side in ((a, "A", -1), (b, "B", 1)):
            symbols.pinned(scene, symbols.Seat(x, y))
            scene.write(x + 14 * side, 0, letter)
        scene.write(c[0] - 12, c[1] - 7, "C")
        if self.span:
            symbols.width(scene, 26, (0, 18), (b[0], 18), self.span)
        if self.left or self.right:
            scene.line(HIDDEN, a, b)
        corners = [(self.left, a, b, 1), (self.right, b, a, -1)]
        for label, corner, other, _ in corners:
            if label:
                _arc(scene, corner, other, c)
        for label, corner, other, side in corners:
            if label:
                inside = _inside(corner, other, c) if b[0] > 105 else []
                below: Place = corner[0] + side * 16, 10, "start" if side > 0 else "end"
                outside: Place = corner[0] - side * 3, -17, "end" if side > 0 else "start"
                scene.write_clear(label, [*inside, outside, below])
        if self.length:
            places = _alongside(a, c, -1)
            # The label stays under the height's extension line.
            scene.write_clear(
                self.length, [p for p in places if not self.height or p[1] > c[1] + 7]
            )
        if self.height:
            clear = min(note.box[0] for note in scene.notes if note.y > c[1]) - 12
            symbols.height(scene, clear, (c[0] - 20, c[1]), (-21, 0), self.height)
        return scene

    def words(self) -> str:
        words = (
            "Two pin-jointed bars, AC and BC, rise from pinned supports A (left) and B (right) "
            "on level ground and meet at the apex C."
        )
        if not (self.left or self.right):
            words += " The bars are of equal length."
        if self.load:
            words += f" A vertical load {self.load} acts downwards at C."
        return words + measures(
            {
                "angle of AC to the horizontal": self.left,
                "angle of BC to the horizontal": self.right,
                "span AB": self.span,
                "height of C": self.height,
                "length of AC": self.length,
            }
        )

    def sketch(self, solved: bool) -> str:
        rows = [f"     ↓ {self.load}"] if self.load else []
        rows += ["   C ○", "    ╱ ╲", "   ╱   ╲", "A ○     ○ B", " ▨△▨   ▨△▨"]
        return "\n".join(rows)


class Bracket(FigureKind):
    settings = ("strut", "angle", "span", "height", "length", "load")
    usual: ClassVar = {"angle": "theta", "load": "P"}

    def __init__(self, settings: Settings) -> None:
        strut = settings.given.get("strut", "inclined")
        self.inclined = settings.choice("strut", ("inclined", "horizontal"), strut) == "inclined"
        self.angle = _read_angle(settings, "angle")
        self.span, self.height = settings.label("span"), settings.label("height")
        self.length = settings.label("length")
        self.load = settings.label("load", "P")

    def draw(self, solved: bool) -> Scene:
        span, height, length = _size(self.span), _size(self.height), _size(self.length)
        found = _slope(span, height, length) if self.inclined else _slope(span or length, height)
        slope = math.tan(math.radians(min(max(_degrees(self.angle) or found or 35, 15), 68)))
        reach = min(160, 130 / slope)
        a, b = (0.0, 0.0), (0.0, reach * slope)
        c = (reach, 0.0 if self.inclined else b[1])
        scene = Scene()
        scene.line(MEMBER, a, c, b)
        symbols.pin(scene, *c)
        for (x, y), letter, side in ((a, "A", -1), (b, "B", 1)):
            symbols.pinned(scene, symbols.Seat(x, y, symbols.LEFT))
            scene.write(-1, y + 13 * side, letter)
        scene.write(reach + 7, c[1], "C", "start")
        if self.load:
            symbols.arrow(scene, (reach, c[1] + 3), (reach, c[1] + 30))
            scene.write(reach + 6, c[1] + 24, self.load, "start")
        if self.span:
            symbols.width(scene, -27, (0, -21), (reach, c[1] - 6), self.span)
        if self.height:
            symbols.height(scene, -27, (-18, 0), (-18, b[1]), self.height)
        if self.angle:
            _arc(scene, c, a, b)
            scene.write_clear(self.angle, [*_inside(c, a, b), (reach + 7, c[1] - 15, "start")])
        if self.length and self.inclined:
            scene.write_clear(self.length, _alongside(b, c, 1))
        elif self.length:
            symbols.width(scene, b[1] + 38, (0, b[1] + 22), (reach, b[1] + 33), self.length)
        return scene

    def words(self) -> str:
        level, sloping = ("AC", "BC slopes up") if self.inclined else ("BC", "AC slopes down")
        words = (
            "Two bars, AC and BC, are pinned to a wall, with A above B, and to each other at C. "
            f"{level} is horizontal and {sloping} to C."
        )
        if self.load:
            words += f" A vertical load {self.load} hangs from C."
        return words + measures(
            {
                "angle between the bars": self.angle,
                "distance of C from the wall": self.span,
                "height AB": self.height,
                "length of BC": self.length,
            }
        )

    def sketch(self, solved: bool) -> str:
        load = f"↓ {self.load}" if self.load else ""
        if self.inclined:
            rows = ["A ▨○━━━○ C", f"  ▨   ╱{load}", "  ▨  ╱", "  ▨ ╱", "B ▨○"]
        else:
            rows = ["A ▨○", "  ▨ ╲", "  ▨  ╲", "  ▨   ╲", "B ▨○━━━○ C", f"       {load}"]
        return "\n".join(rows).rstrip()


def _read_angle(settings: Settings, name: str) -> Label | None:
    label = settings.label(name)
    if _degrees(label) > 90.001:
        raise settings.fault(name, "must be at most 90°. Give it with its unit, as in '30 deg'.")
    # There is seldom room in a corner for the symbol as well.
    return label._replace(symbol="") if label and label.shown else label


def _size(label: Label | None) -> float:
    return (label.size or 0) if label else 0


def _degrees(label: Label | None) -> float:
    return math.degrees(_size(label))


def _slope(run: float, rise: float, length: float = 0) -> float:
    """A bar's angle in degrees from any two that are printed, else 0."""
    if run and rise:
        return math.degrees(math.atan2(rise, run))
    if 0 < run + rise < length:
        return math.degrees(math.acos(run / length) if run else math.asin(rise / length))
    return 0


def _bearing(start: Point, end: Point) -> float:
    return math.degrees(math.atan2(start[1] - end[1], end[0] - start[0]))


def _wedge(corner: Point, one: Point, other: Point) -> tuple[float, float]:
    start = _bearing(corner, one)
    return start, start + (_bearing(corner, other) - start + 180) % 360 - 180


def _arc(scene: Scene, corner: Point, one: Point, other: Point) -> None:
    start, end = _wedge(corner, one, other)
    radius = max(_ARC, 700 / abs(end - start))  # a narrow corner's arc stands further out
    scene.line(THIN, *symbols.arc(*corner, radius, radius, start, end))


def _inside(corner: Point, one: Point, other: Point) -> Iterator[Place]:
    """Places for an angle's label, outwards along its bisector."""
    middle = math.radians(sum(_wedge(corner, one, other)) / 2)
    dx, dy = math.cos(middle), -math.sin(middle)
    for out in range(_ARC + 5, _ARC + 42, 4):
        yield corner[0] + out * dx, corner[1] + out * dy, "start" if dx > 0 else "end"


def _alongside(start: Point, end: Point, side: int) -> Iterator[Place]:
    """Places for a bar's label: above and to the left (−1), or below and to the right (1)."""
    x, y = (start[0] + end[0]) / 2, (start[1] + end[1]) / 2
    anchor: Anchor = "start" if side > 0 else "end"
    for back in (0, 0.3, 0.55):
        for out in range(0, 25, 4):
            yield (
                x + back * (start[0] - x) + side * out,
                y + back * (start[1] - y) + 11 * side,
                anchor,
            )
