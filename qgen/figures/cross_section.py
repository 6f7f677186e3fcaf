"""A cross-section with its dimensions and axes, centred on the origin."""

import math
from collections.abc import Callable, Sequence
from functools import lru_cache
from typing import NamedTuple

from qgen.figures import symbols
from qgen.figures.scene import CENTRE_LINE, HOLE, SOLID, THIN, Note, Point, Scene
from qgen.figures.settings import Label, Settings

SIZE = 58  # px across the larger side
_THINNEST = 2.6
_NARROWEST = 8
_ROW = 14  # the height of a line of lettering


class Outline(NamedTuple):
    words: str
    dimensions: dict[str, float]  # with the proportions drawn where the true ones are secret
    possible: Callable[..., bool] = lambda *_: True


def _flanged(h: float, b: float, tw: float, tf: float, *_: float) -> bool:
    return tw < b and 2 * tf < h


_I = {"overall depth": 10, "flange width": 7, "web thickness": 0.7, "flange thickness": 1}
SHAPES = {
    "circle": Outline("a solid circle", {"diameter": 10}),
    "tube": Outline(
        "a round tube", {"outer diameter": 10, "wall thickness": 1}, lambda d, t: 2 * t < d
    ),
    "hollow": Outline(
        "a round tube", {"outer diameter": 10, "inner diameter": 7.5}, lambda d, di: di < d
    ),
    "square": Outline("a solid square", {"side": 10}),
    "rect": Outline("a solid rectangle", {"width": 6, "depth": 10}),
    "box": Outline(
        "a hollow rectangle",
        {"outer width": 6.5, "outer depth": 10, "wall thickness": 0.8},
        lambda b, h, t: 2 * t < min(b, h),
    ),
    "square-box": Outline(
        "a hollow square", {"outer side": 10, "wall thickness": 0.8}, lambda b, t: 2 * t < b
    ),
    "i": Outline("an I with its web upright", _I, _flanged),
    "tee": Outline("a tee with its flange on top", _I, lambda h, b, tw, tf: tw < b and tf < h),
    "plates": Outline(
        "two upright plates side by side", {"thickness": 1.2, "depth": 10, "clear gap": 5}
    ),
    "channels": Outline(
        "two upright channels back to back", _I | {"flange width": 3.5, "clear gap": 3}, _flanged
    ),
    "covered-i": Outline(
        "an upright I with a cover plate on each flange",
        _I | {"plate width": 9.5, "plate thickness": 0.9},
        _flanged,
    ),
}
_ROUND = ("circle", "tube", "hollow")


class CrossSection(NamedTuple):
    shape: str
    labels: tuple[Label, ...]

    @property
    def to_scale(self) -> bool:
        return bool(self.labels) and all(label.size is not None for label in self.labels)

    @property
    def sizes(self) -> list[float]:
        if self.to_scale:
            return [label.size or 0 for label in self.labels]
        return list(SHAPES[self.shape].dimensions.values())

    @property
    def extent(self) -> float:
        """The larger of the overall width and depth."""
        match self.shape, self.sizes:
            case "plates", [b, h, gap]:
                return max(2 * b + gap, h)
            case "channels", [h, b, _, _, gap]:
                return max(2 * b + gap, h)
            case "covered-i", [h, b, _, _, bp, tp]:
                return max(b, bp, h + 2 * tp)
        return max(self.sizes)

    def words(self) -> str:
        outline = SHAPES[self.shape]
        sizes = [f"{name} {it}" for name, it in zip(outline.dimensions, self.labels, strict=False)]
        axes = "" if self.shape in _ROUND else "; the x axis is horizontal and the y axis vertical"
        return outline.words + (f" ({', '.join(sizes)})" if sizes else "") + axes

    def draw(self, size: float = SIZE) -> Scene:
        return _draw(self, size)


def read_section(settings: Settings, name: str = "section") -> CrossSection | None:
    if name not in settings.given:
        return None
    first, *values = settings.several(name, 10) or ("",)
    shape = settings.choice(name, SHAPES, first)
    outline = SHAPES[shape]
    if not values:
        return CrossSection(shape, ())
    if len(values) != len(outline.dimensions):
        raise settings.fault(name, f"must list, after '{shape}': {', '.join(outline.dimensions)}.")
    pairs = zip(outline.dimensions, values, strict=True)
    labels = tuple([settings.as_label(name, v, zero=what == "clear gap") for what, v in pairs])
    section = CrossSection(shape, labels)
    if section.to_scale and not outline.possible(*section.sizes):
        raise settings.fault(name, f"has walls too thick to fit: {', '.join(map(str, labels))}.")
    return section


def section_words(section: CrossSection | None) -> str:
    return f" The cross-section is {section.words()}." if section else ""


@lru_cache(maxsize=1024)
def _draw(section: CrossSection, size: float) -> Scene:
    sheet = _Sheet(section.labels)
    sizes = [each * size / section.extent for each in section.sizes]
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
    return sheet.scene


class _Sheet:
    """Sets out dimensions, each named by its place in the section's list, around an outline."""

    def __init__(self, labels: Sequence[Label]) -> None:
        self.scene = Scene()
        self.labels = labels
        self.half_width = self.half_depth = self.centroid = 0.0

    def axes(self, centroid: float = 0, *, named: bool = True, raised: float = 0) -> None:
        """Call once the outline is drawn, and before any dimension."""
        scene = self.scene
        x, y = self.half_width, self.half_depth = scene.right, scene.bottom
        self.centroid, beyond = centroid, 8 if named else 4
        scene.line(CENTRE_LINE, (-x - 4, centroid), (x + beyond, centroid))
        scene.line(CENTRE_LINE, (0, y + 4), (0, -y - beyond - raised))
        if named:
            scene.write(x + 10, centroid - 1, Label("x"), "start")
            scene.write(0, -y - 16 - raised, Label("y"))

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
            upright = not self.scene.touches(Note(x - 10, 0, label, turned=True).box)
            symbols.height(self.scene, x, (-top - 2, -half), (-bottom - 2, half), None)
            self.scene.write(
                x - (10 if upright else 5), 0, label, "middle" if upright else "end", turned=upright
            )

    def point(self, index: int, target: Point, row: int) -> None:
        """A leader, whose label keeps at least so many rows above (−) or below the x axis."""
        if self.labels:
            y = (min if row < 0 else max)(target[1], self.centroid + _ROW * row)
            symbols.leader(self.scene, target, self.half_width + 18, y, self.labels[index])


def _wall(thickness: float, room: float) -> float:
    return min(max(thickness, _THINNEST), room)


def _round(sheet: _Sheet, shape: str, d: float, other: float = 0) -> None:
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


def _rectangle(sheet: _Sheet, order: tuple[int, ...], b: float, h: float, t: float = 0) -> None:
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


def _plates(sheet: _Sheet, b: float, h: float, gap: float) -> None:
    inner, y = max(gap, 1) / 2, max(h, _NARROWEST) / 2
    outer = inner + max(b, _THINNEST)
    sheet.scene.rectangle(SOLID, -outer, -y, -inner, y)
    sheet.scene.rectangle(SOLID, inner, -y, outer, y)
    sheet.axes(raised=_ROW)
    sheet.above(0, -outer, -inner, -y)
    sheet.below(2, inner)
    sheet.beside(1, y, outer, outer)


def _with_flanges(
    sheet: _Sheet, shape: str, h: float, b: float, tw: float, tf: float, *more: float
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
        sheet.axes(raised=_ROW * bool(more))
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
