"""The draughtsman's symbols: supports, springs, arrows and dimensions."""

import math
from typing import NamedTuple

from qgen.figures.scene import HOLE, INK, LINE, PIN, SOLID, THIN, Pen, Point, Scene
from qgen.figures.settings import Label

DOWN, LEFT, RIGHT = (0, 1), (-1, 0), (1, 0)
LOAD_LENGTH = 24


class Seat(NamedTuple):
    """Where a support meets a member, and the direction from there to the ground."""

    x: float
    y: float
    towards: Point = DOWN

    def at(self, across: float, away: float) -> Point:
        dx, dy = self.towards
        return self.x + away * dx + across * dy, self.y + away * dy - across * dx


def ground(scene: Scene, seat: Seat, away: float = 0, half: float = 14) -> None:
    scene.line(LINE, seat.at(-half, away), seat.at(half, away))
    count = round(half / 2)
    for step in range(count):
        across = -half + 2 * half * step / count
        scene.line(THIN, seat.at(across, away + 4), seat.at(across + 4, away))


def pin(scene: Scene, x: float, y: float, radius: float = 2.6) -> None:
    scene.disc(PIN, x, y, radius)


def pinned(scene: Scene, seat: Seat, *, rollers: bool = False) -> None:
    scene.line(HOLE, seat.at(0, 0), seat.at(-7, 11), seat.at(7, 11))
    if rollers:
        for across in (-4, 4):
            scene.disc(HOLE, *seat.at(across, 13.3), 2)
    ground(scene, seat, 15.6 if rollers else 11, 12)
    pin(scene, seat.x, seat.y)


def held_end(scene: Scene, seat: Seat, end: str) -> None:
    """A fixed or pinned end that cannot move at all."""
    if end == "fixed":
        ground(scene, seat, half=16)
    else:
        pinned(scene, seat)


def loaded_end(scene: Scene, y: float, end: str) -> float:
    """The top of an upright column, always free to move down. Returns where the load bears."""
    if end == "pinned":
        pinned(scene, Seat(0, y, LEFT), rollers=True)
        return y - 3
    if end == "fixed":
        scene.rectangle(SOLID, -6, y - 16, 6, y)
        for side in (LEFT, RIGHT):
            seat = Seat(0, y - 8, side)
            for across in (-4.5, 4.5):
                scene.disc(HOLE, *seat.at(across, 8.3), 2)
            ground(scene, seat, 10.6, 10)
        return y - 16.5
    if end == "guided":
        # A carriage rolls under a level platen. A wall at either side would look like a brace.
        scene.rectangle(SOLID, -10, y - 6, 10, y)
        for way in (-1, 1):
            scene.disc(HOLE, 6 * way, y - 9, 2.6)
            arrow(scene, (12 * way, y - 8), (28 * way, y - 8), LINE, 6)
        scene.rectangle(SOLID, -24, y - 15, 24, y - 12)
        scene.write(32, y - 9, "can sway,", "start")
        scene.write(32, y + 4, "not turn", "start")
        return y - 15.5
    return y


def brace(scene: Scene, y: float) -> None:
    """A link to a wall: it stops sway and nothing else."""
    scene.line(LINE, (0, y), (-17, y))
    ground(scene, Seat(0, y, LEFT), 19, 5)
    scene.disc(INK, 0, y, 2.6)
    pin(scene, -17, y, 1.8)


def spring(scene: Scene, x: float, y: float, label: Label | None) -> None:
    """A spring from (x, y) to a wall on its right."""
    coils = [(x + 9.5 + 3 * turn, y + (4 if turn % 2 else -4)) for turn in range(8)]
    scene.line(LINE, (x, y), (x + 8, y), *coils, (x + 32, y), (x + 38, y))
    ground(scene, Seat(x, y, RIGHT), 38, 8)
    scene.write(x + 46, y, label, "start")


def arrowhead(scene: Scene, tail: Point, tip: Point, size: float = 5.5) -> None:
    length = math.dist(tail, tip)
    seat = Seat(*tip, ((tail[0] - tip[0]) / length, (tail[1] - tip[1]) / length))
    scene.line(INK, tip, seat.at(0.3 * size, size), seat.at(-0.3 * size, size))


def arrow(scene: Scene, tail: Point, tip: Point, pen: Pen = LINE, size: float = 9) -> None:
    share = size / 2 / math.dist(tail, tip)  # a shaft that reached the tip would blunt it
    neck = tip[0] + (tail[0] - tip[0]) * share, tip[1] + (tail[1] - tip[1]) * share
    scene.line(pen, tail, neck)
    arrowhead(scene, tail, tip, size)


def load(scene: Scene, x: float, y: float, label: Label | None) -> None:
    """A force pressing down on (x, y)."""
    if label:
        arrow(scene, (x, y - LOAD_LENGTH), (x, y))
        scene.write(x, y - LOAD_LENGTH - 8, label)


def arc(x: float, y: float, rx: float, ry: float, start: float, end: float) -> list[Point]:
    """Points of an ellipse. Angles are in degrees, anticlockwise from the right."""
    count = max(4, round(abs(end - start) / 9))
    angles = [math.radians(start + (end - start) * step / count) for step in range(count + 1)]
    return [(x + rx * math.cos(angle), y - ry * math.sin(angle)) for angle in angles]


def dimension_line(scene: Scene, start: Point, end: Point) -> None:
    length = math.dist(start, end)
    if length >= 15:
        scene.line(THIN, start, end)
        arrowhead(scene, start, end)
        arrowhead(scene, end, start)
        return
    # Too short to hold its arrowheads, which then point in from outside.
    dx, dy = 9 * (end[0] - start[0]) / length, 9 * (end[1] - start[1]) / length
    before, after = (start[0] - dx, start[1] - dy), (end[0] + dx, end[1] + dy)
    scene.line(THIN, before, after)
    arrowhead(scene, before, start)
    arrowhead(scene, after, end)


def height(scene: Scene, x: float, top: Point, bottom: Point, label: Label | None) -> None:
    """A vertical dimension at x, left of the two points where its extension lines start."""
    for end in (top, bottom):
        scene.line(THIN, end, (x - 2.5, end[1]))
    dimension_line(scene, (x, top[1]), (x, bottom[1]))
    scene.write(x - 10, (top[1] + bottom[1]) / 2, label, turned=True)


def width(scene: Scene, y: float, left: Point, right: Point, label: Label | None) -> None:
    """A horizontal dimension at y, above or below the points where its extension lines start."""
    below = y > left[1]
    for end in (left, right):
        scene.line(THIN, end, (end[0], y + (2.5 if below else -2.5)))
    dimension_line(scene, (left[0], y), (right[0], y))
    scene.write((left[0] + right[0]) / 2, y + (9 if below else -10), label)


def leader(scene: Scene, target: Point, x: float, y: float, label: Label) -> None:
    """A label that starts at (x, y), with an arrow to what it names."""
    scene.line(THIN, (x - 2, y), (x - 6, y), target)
    arrowhead(scene, (x - 6, y), target, 5)
    scene.write(x, y, label, "start")
