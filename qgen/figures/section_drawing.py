"""Drawing a cross-section with its dimensions and axes, centred on the origin."""

import math
from functools import lru_cache

from qgen.figures import symbols
from qgen.figures.cross_section import CrossSection
from qgen.figures.scene import BUCKLED, CENTRE_LINE, HOLE, SOLID, THIN, Note, Point, Scene
from qgen.figures.settings import Label

_WIDEST, _DEEPEST = 88, 58  # px
_THINNEST = 2.6
_NARROWEST = 8
_ROW = 14  # the height of a line of lettering


@lru_cache(maxsize=1024)
def draw_section(
    section: CrossSection, solved: bool, extent: float = 0, *, rippled: bool = False
) -> Scene:
    """With its larger side so many px long, or else sized to stand beside a member.

    `rippled` adds the shape of a box's walls in local buckling.
    """
    # Only a tee has a centroid that symmetry does not give away.
    hides_centroid = section.shape == "tee" and not (solved or section.shows_centroid)
    sheet = _Dimensioner(section, hides_centroid)
    width, depth = section.overall
    scale = extent / max(width, depth) if extent else min(_WIDEST / width, _DEEPEST / depth)
    sizes = [each * scale for each in section.sizes]
    match section.shape:
        case "circle" | "tube" | "hollow":
            _round(sheet, section.shape, *sizes)
        case "square" | "square-box":
            _rectangle(sheet, (0, 0, 1), sizes[0], *sizes)
        case "rect" | "box":
            _rectangle(sheet, (0, 1, 2), *sizes)
        case "plates":
            _plates(sheet, *sizes)
        case _:
            _with_flanges(sheet, section.shape, *sizes)
    if rippled and section.shape in ("box", "square-box"):
        _buckled_walls(sheet.scene, sheet.half_width, sheet.half_depth)
    if hides_centroid:
        _directions(sheet.scene, *section.axes)
    if section.may_mislead:
        sheet.scene.write(0, sheet.scene.bottom + 8, "(not to scale)")
    return sheet.scene


def _buckled_walls(scene: Scene, x: float, y: float) -> None:
    """The corners stay square, so two walls bow out and two bow in."""
    bows = [(step / 6 - 1, min(x, y) / 4 * math.sin(math.pi * step / 12)) for step in range(13)]
    for side in (-1, 1):
        scene.line(BUCKLED, *[(x * along, side * (y - 1 + bow)) for along, bow in bows])
        scene.line(BUCKLED, *[(side * (x - 1 - bow), y * along) for along, bow in bows])


def _directions(scene: Scene, across: str, up: str) -> None:
    """Which way the axes run, drawn clear of the section so as not to place them."""
    x, y = 22, scene.bottom + 32
    symbols.arrow(scene, (x, y), (x + 17, y), THIN, 5)
    symbols.arrow(scene, (x, y), (x, y - 17), THIN, 5)
    scene.write(x + 20, y - 1, Label(across), "start")
    scene.write(x + 5, y - 19, Label(up), "start")


class _Dimensioner:
    """Sets out dimensions, each named by its place in the section's list, around an outline."""

    def __init__(self, section: CrossSection, hides_centroid: bool) -> None:
        self.scene = Scene()
        self.labels, self.letters = section.labels, section.axes
        self.hides_centroid = hides_centroid
        self.half_width = self.half_depth = self.centroid = 0.0

    def axes(self, centroid: float = 0, *, named: bool = True, raised: float = 0) -> None:
        """Call once the outline is drawn, and before any dimension."""
        scene = self.scene
        x, y = self.half_width, self.half_depth = scene.right, scene.bottom
        if self.hides_centroid:
            scene.line(CENTRE_LINE, (0, y + 4), (0, -y - 4))
            return
        self.centroid, beyond = centroid, 8 if named else 4
        scene.line(CENTRE_LINE, (-x - 4, centroid), (x + beyond, centroid))
        scene.line(CENTRE_LINE, (0, y + 4), (0, -y - beyond - raised))
        if named:
            scene.write(x + 10, centroid - 1, Label(self.letters[0]), "start")
            scene.write(0, -y - 16 - raised, Label(self.letters[1]))

    def below(self, index: int, half: float, start: float | None = None) -> None:
        if self.labels:
            y = self.half_depth + 2 if start is None else start
            level = max(self.half_depth + 11, self.scene.bottom)  # under any leader's label
            symbols.width(self.scene, level, (-half, y), (half, y), self.labels[index])

    def above(self, index: int, left: float, right: float, start: float) -> None:
        if self.labels:
            y = -self.half_depth - 9
            symbols.width(self.scene, y, (left, start - 2), (right, start - 2), None)
            self.scene.write(min(right, -5), y - 10, self.labels[index], "end")

    def beside(self, index: int, half: float, top: float, bottom: float) -> None:
        """Call last: on a shallow section the label lies level, to miss the others."""
        if self.labels:
            x, label = -self.half_width - 11, self.labels[index]
            notes = (Note(x - 10, y, label, turned=True) for y in (0, 7, -7, 14))
            free = next((note for note in notes if not self.scene.touches(note.box)), None)
            symbols.height(self.scene, x, (-top - 2, -half), (-bottom - 2, half), None)
            if free:
                self.scene.write(x - 10, free.y, label, turned=True)
            else:
                self.scene.write(x - 5, 0, label, "end")

    def point(self, index: int, target: Point, row: int) -> None:
        """A leader, whose label keeps at least so many rows above (−) or below the x axis."""
        if self.labels:
            y = (min if row < 0 else max)(target[1], self.centroid + _ROW * row)
            symbols.leader(self.scene, target, self.half_width + 18, y, self.labels[index])


def _wall(thickness: float, room: float) -> float:
    return min(max(thickness, _THINNEST), room)


def _round(sheet: _Dimensioner, shape: str, d: float, other: float = 0) -> None:
    r = d / 2
    sheet.scene.disc(SOLID, 0, 0, r)
    inner = r - _wall(other if shape == "tube" else r - other / 2, r - 2)
    if other:
        sheet.scene.disc(HOLE, 0, 0, inner)
    sheet.axes(named=False)
    sheet.below(0, r, 8)
    if shape == "tube" and sheet.labels:
        # Arrows on both faces of the wall, along a radius.
        at = [(each / math.sqrt(2), -each / math.sqrt(2)) for each in (inner - 9, inner, r, r + 11)]
        symbols.arrow(sheet.scene, at[0], at[1], THIN, 5)
        symbols.leader(sheet.scene, at[2], at[3][0] + 6, at[3][1], sheet.labels[1])
    elif other and sheet.labels:
        symbols.width(sheet.scene, -r - 10, (-inner, -6), (inner, -6), sheet.labels[1])


def _rectangle(
    sheet: _Dimensioner, order: tuple[int, ...], b: float, h: float, t: float = 0
) -> None:
    x, y = max(b, _NARROWEST) / 2, max(h, _NARROWEST) / 2
    sheet.scene.rectangle(SOLID, -x, -y, x, y)
    if t:
        t = _wall(t, min(x, y) - 1)
        sheet.scene.rectangle(HOLE, t - x, t - y, x - t, y - t)
    sheet.axes()
    if t:
        sheet.point(order[2], (x, -y / 2), -1)
        if sheet.labels and x - t > 8:
            symbols.arrow(sheet.scene, (x - t - 8, -y / 2), (x - t, -y / 2), THIN, 5)
    sheet.below(order[0], x)
    sheet.beside(order[1], y, x, x)


def _plates(sheet: _Dimensioner, b: float, h: float, gap: float) -> None:
    inner, y = max(gap, 1) / 2, max(h, _NARROWEST) / 2
    outer = inner + max(b, _THINNEST)
    sheet.scene.rectangle(SOLID, -outer, -y, -inner, y)
    sheet.scene.rectangle(SOLID, inner, -y, outer, y)
    sheet.axes(raised=_ROW)
    sheet.above(0, -outer, -inner, -y)
    sheet.below(2, inner)
    sheet.beside(1, y, outer, outer)


def _with_flanges(
    sheet: _Dimensioner, shape: str, h: float, b: float, tw: float, tf: float, *more: float
) -> None:
    scene, y, b = sheet.scene, max(h, 2 * _NARROWEST) / 2, max(b, _NARROWEST)
    tw, tf = _wall(tw, b - 2), _wall(tf, 2 * y - 2 if shape == "tee" else y - 1)
    back = max(more[0], 1) / 2 if shape == "channels" else 0
    web, tip = (back + tw, back + b) if back else (tw / 2, b / 2)
    right = [(tip, -y), (tip, tf - y), (web, tf - y)]
    right += [(web, y)] if shape == "tee" else [(web, y - tf), (tip, y - tf), (tip, y)]
    if back:
        right += [(back, y), (back, -y)]
    left = [(-px, py) for px, py in reversed(right)]
    for outline in (right, left) if back else (right + left,):
        scene.line(SOLID, *outline)
    if shape == "covered-i":
        plate, tp = max(more[0], _NARROWEST) / 2, max(more[1], _THINNEST)
        scene.rectangle(SOLID, -plate, -y - tp, plate, -y)
        scene.rectangle(SOLID, -plate, y, plate, y + tp)
    if shape == "tee":
        flange, stem = b * tf, tw * (2 * y - tf)
        sheet.axes((flange * (tf / 2 - y) + stem * tf / 2) / (flange + stem), raised=_ROW)
    else:
        sheet.axes(raised=_ROW if more else 0)
    sheet.point(2, (web, y / 2 if shape == "tee" else (y - tf) / 2), 1)
    sheet.point(3, (tip, tf / 2 - y), -1)
    if back:
        sheet.above(1, -tip, -back, -y)
        sheet.below(4, back)
    elif shape == "covered-i":
        sheet.above(1, -tip, tip, -y)
        sheet.point(5, (plate, y + tp / 2), 2)
        sheet.below(4, plate)
    elif shape == "tee":
        sheet.above(1, -tip, tip, -y)
    else:
        sheet.below(1, tip)
    sheet.beside(0, y, tip, web if shape == "tee" else tip)
