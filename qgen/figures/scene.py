"""What a figure is made of: lines, discs and labels, in px, with y running down the page."""

import math
from collections.abc import Iterable, Iterator
from itertools import pairwise
from typing import Literal, NamedTuple, TypeAlias

from qgen.figures import lettering
from qgen.figures.settings import Label

Point: TypeAlias = tuple[float, float]
Box: TypeAlias = tuple[float, float, float, float]  # left, top, right, bottom
Anchor: TypeAlias = Literal["start", "middle", "end"]
Place: TypeAlias = tuple[float, float, Anchor]

MARGIN = 4
BEFORE_ANCHOR = {"start": 0, "middle": 0.5, "end": 1}


class Pen(NamedTuple):
    layer: int  # later layers cover earlier ones
    width: float
    grey: int = 0  # of the line: 0 is black
    fill: int | None = None
    dashes: tuple[float, ...] = ()


FINE_GRID = Pen(0, 0.4, grey=200)
GRID = Pen(1, 0.6, grey=130)
SOLID = Pen(2, 1, fill=210)
HOLE = Pen(3, 1, fill=255)
THIN = Pen(4, 0.6)
CENTRE_LINE = Pen(5, 0.6, dashes=(7, 2, 1.5, 2))
HIDDEN = Pen(6, 0.7, dashes=(3, 2))
LINE = Pen(7, 1.2)
MEMBER = Pen(8, 3)
BUCKLED = Pen(9, 1.3, dashes=(4, 2.5))
PIN = Pen(20, 1, fill=255)
INK = Pen(21, 0, fill=0)


class Disc(NamedTuple):
    x: float
    y: float
    radius: float


class Note(NamedTuple):
    """A label in its place. `y` is the middle of the letters' height."""

    x: float
    y: float
    label: Label | str
    anchor: Anchor = "middle"
    turned: bool = False  # reads up the page, and x is then the middle of the letters' height

    @property
    def box(self) -> Box:
        length = lettering.width(self.label)
        before = length * BEFORE_ANCHOR[self.anchor]
        if self.turned:
            return self.x - 5.5, self.y + before - length, self.x + 7, self.y + before
        return self.x - before, self.y - 5.5, self.x - before + length, self.y + 7


Shape: TypeAlias = "tuple[Point, ...] | Disc"


class Scene:
    """Grows to hold whatever is drawn, so nothing is clipped.

    Scenes are cached and shared: one that has been returned or placed is never drawn on again.
    """

    def __init__(self) -> None:
        self.shapes: dict[Pen, list[Shape]] = {}
        self.notes: list[Note] = []
        self.parts: list[tuple[float, float, Scene]] = []
        self.left = self.top = math.inf
        self.right = self.bottom = -math.inf
        self.markup: str | None = None  # kept by the SVG writer

    def hold(self, left: float, top: float, right: float, bottom: float) -> None:
        # Called for every stroke, and min() and max() take several times as long.
        self.left = left if left < self.left else self.left
        self.top = top if top < self.top else self.top
        self.right = right if right > self.right else self.right
        self.bottom = bottom if bottom > self.bottom else self.bottom

    def line(self, pen: Pen, *points: Point) -> None:
        """A line through the points; a pen that fills closes it."""
        self.shapes.setdefault(pen, []).append(points)
        xs, ys = zip(*points, strict=True)
        self.hold(min(xs), min(ys), max(xs), max(ys))

    def rectangle(self, pen: Pen, left: float, top: float, right: float, bottom: float) -> None:
        self.line(pen, (left, top), (right, top), (right, bottom), (left, bottom), (left, top))

    def disc(self, pen: Pen, x: float, y: float, radius: float) -> None:
        self.shapes.setdefault(pen, []).append(Disc(x, y, radius))
        self.hold(x - radius, y - radius, x + radius, y + radius)

    def write(
        self,
        x: float,
        y: float,
        label: Label | str | None,
        anchor: Anchor = "middle",
        *,
        turned: bool = False,
    ) -> None:
        if label:
            # A lone symbol is narrow enough to stay the right way up.
            note = Note(x, y, label, anchor, turned and lettering.width(label) > 14)
            self.notes.append(note)
            self.hold(*note.box)

    def write_clear(self, label: Label, places: Iterable[Place]) -> None:
        """Write at the first place where the label touches nothing, else at the last."""
        for x, y, anchor in places:
            if not self.touches(Note(x, y, label, anchor).box):
                break
        self.write(x, y, label, anchor)

    def place(self, part: "Scene", x: float = 0, y: float = 0) -> None:
        self.parts.append((x, y, part))
        self.hold(part.left + x, part.top + y, part.right + x, part.bottom + y)

    def place_beside(self, part: "Scene", y: float = 0, gap: float = 14) -> None:
        self.place(part, self.right + gap - part.left if self.left <= self.right else 0, y)

    def frame(self) -> tuple[int, int, int, int]:
        """Left, top, width and height of the page."""
        left, top = math.floor(self.left) - MARGIN, math.floor(self.top) - MARGIN
        right, bottom = math.ceil(self.right) + MARGIN, math.ceil(self.bottom) + MARGIN
        return left, top, right - left, bottom - top

    def flattened(self, x: float = 0, y: float = 0) -> Iterator[tuple[float, float, "Scene"]]:
        yield x, y, self
        for dx, dy, part in self.parts:
            yield from part.flattened(x + dx, y + dy)

    def touches(self, box: Box) -> bool:
        left, top, right, bottom = box = box[0] - 2, box[1] - 1.5, box[2] + 2, box[3] + 1
        for a, b, c, d in [note.box for note in self.notes]:
            if a < right and left < c and b < bottom and top < d:
                return True
        lines = [s for shapes in self.shapes.values() for s in shapes if not isinstance(s, Disc)]
        return any(_crosses(start, end, box) for line in lines for start, end in pairwise(line))


def _crosses(start: Point, end: Point, box: Box) -> bool:
    if (start[0] < box[0] > end[0]) or (start[0] > box[2] < end[0]):  # most lie clear to one side
        return False
    enters, leaves = 0.0, 1.0
    for axis in (0, 1):
        run = (end[axis] - start[axis]) or 1e-9
        one, other = (box[axis] - start[axis]) / run, (box[axis + 2] - start[axis]) / run
        enters, leaves = max(enters, min(one, other)), min(leaves, max(one, other))
    return enters <= leaves
