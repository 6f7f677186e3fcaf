"""The shapes of cross-section that a figure can show, and their dimensions."""

from collections.abc import Callable
from typing import NamedTuple

from qgen.figures.settings import USUAL_AXES, Label, Settings, proportions

SECTION_SETTINGS = ("section", "axes", "centroid")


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
    "tee": Outline(
        "a tee with its flange on top",
        _I | {"flange width": 10, "web thickness": 1},  # a tall or a wide one would suggest an axis
        lambda h, b, tw, tf: tw < b and tf < h,
    ),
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
_SAME_BOTH_WAYS = (*_ROUND, "square", "square-box")


class CrossSection(NamedTuple):
    shape: str
    labels: tuple[Label, ...]
    axes: tuple[str, str] = USUAL_AXES
    shows_centroid: bool = True  # in the question; the key always does

    @property
    def to_scale(self) -> bool:
        return bool(self.labels) and all(label.size is not None for label in self.labels)

    @property
    def sizes(self) -> list[float]:
        if self.to_scale:
            return [label.size or 0 for label in self.labels]
        outline = SHAPES[self.shape]
        usual = list(outline.dimensions.values())
        if not self.labels or self.shape in _SAME_BOTH_WAYS:
            return usual
        if self.shape in ("rect", "box"):
            # Drawn square unless the labels tell which side is the longer.
            sides = proportions(self.labels[:2]) or [1, 1]
            return sides + [min(sides) / 10 for _ in usual[2:]]
        pairs = list(zip(self.labels, usual, strict=True))
        scale = min([it.size / size for it, size in pairs if it.size], default=1)
        sizes = [scale * size if it.size is None else it.size for it, size in pairs]
        return sizes if outline.possible(*sizes) else usual

    @property
    def may_mislead(self) -> bool:
        """Whether stand-in proportions could suggest the wrong weak axis."""
        if self.to_scale or self.shape in _SAME_BOTH_WAYS:
            return False
        if not self.labels:
            return self.shape != "i"  # a rolled I is weak about its web, as drawn
        return not (self.shape in ("rect", "box") and proportions(self.labels[:2]))

    @property
    def overall(self) -> tuple[float, float]:
        """Width and depth, in the terms of `sizes`."""
        match self.shape, self.sizes:
            case "plates", [b, h, gap]:
                return 2 * b + gap, h
            case "channels", [h, b, _, _, gap]:
                return 2 * b + gap, h
            case "covered-i", [h, b, _, _, bp, tp]:
                return max(b, bp), h + 2 * tp
            case "i" | "tee", [h, b, *_]:
                return b, h
            case "rect" | "box", [b, h, *_]:
                return b, h
        return self.sizes[0], self.sizes[0]

    @property
    def printed_extent(self) -> float:
        """The larger of the true width and depth where the labels tell it, else 0."""
        if self.to_scale:
            return max(self.overall)
        set_by_first = self.labels and self.shape in (*_ROUND, "square-box")
        return (self.labels[0].size or 0) if set_by_first else 0

    def words(self) -> str:
        outline = SHAPES[self.shape]
        sizes = [f"{name} {it}" for name, it in zip(outline.dimensions, self.labels, strict=False)]
        across, up = self.axes
        axes = f"; the {across} axis is horizontal and the {up} axis vertical"
        axes = "" if self.shape in _ROUND else axes
        return outline.words + (f" ({', '.join(sizes)})" if sizes else "") + axes


def read_section(settings: Settings, name: str = "section") -> CrossSection | None:
    axes, shows_centroid = settings.axes(), settings.flag("centroid", default=True)
    if name not in settings.given:
        return None
    first, *values = settings.several(name, 10) or ("",)
    shape = settings.choice(name, SHAPES, first)
    outline = SHAPES[shape]
    if not values:
        return CrossSection(shape, (), axes, shows_centroid)
    if len(values) != len(outline.dimensions):
        raise settings.fault(name, f"must list, after '{shape}': {', '.join(outline.dimensions)}.")
    pairs = zip(outline.dimensions, values, strict=True)
    labels = tuple([settings.as_label(name, v, zero=what == "clear gap") for what, v in pairs])
    section = CrossSection(shape, labels, axes, shows_centroid)
    if section.to_scale and not outline.possible(*section.sizes):
        raise settings.fault(name, f"has walls too thick to fit: {', '.join(map(str, labels))}.")
    return section


def section_words(section: CrossSection | None) -> str:
    return f" The cross-section is {section.words()}." if section else ""
