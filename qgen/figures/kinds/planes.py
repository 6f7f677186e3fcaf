"""One column seen twice: as it buckles about each axis of its section."""

import math
from typing import ClassVar

from qgen.figures.cross_section import SECTION_SETTINGS, read_section, section_words
from qgen.figures.kind import FigureKind
from qgen.figures.scene import Scene
from qgen.figures.section_drawing import draw_section
from qgen.figures.settings import ENDS, Settings
from qgen.figures.upright import HEIGHT, Upright, load_words, read_braces, side_by_side


class Planes(FigureKind):
    settings = (
        *("ends", "ends_x", "ends_y", "length", "load", *SECTION_SETTINGS),
        *("braces_x", "braces_y", "segments_x", "segments_y", "critical", "slenderness"),
    )
    usual: ClassVar = {
        "ends": "ends",
        "ends_x": "ends_x",
        "ends_y": "ends_y",
        "length": "L",
        "load": "P",
    }

    def __init__(self, settings: Settings) -> None:
        self.views = {}
        self.axes = settings.axes()
        # The settings say x and y whatever the letters, so one template serves both conventions.
        for axis, letter in zip("xy", self.axes, strict=True):
            own = f"ends_{axis}"
            name = "ends" if own not in settings.given and "ends" in settings.given else own
            self.views[letter] = settings.choice(name, ENDS), read_braces(settings, f"_{axis}")
        self.length = settings.label("length")
        self.load = settings.label("load", "P")
        self.section = read_section(settings)
        self.governing = _governing(settings, self.axes)

    def _each(self, solved: bool) -> list[tuple[str, Upright]]:
        views = []
        for axis, (ends, braces) in self.views.items():
            mode = int(solved and self.governing in ("", axis))
            views.append((axis, Upright(ends, self.load, braces.seen(solved), mode, solved)))
        return views

    def _verdict(self, axis: str, solved: bool) -> str:
        return "governs" if solved and axis == self.governing else ""

    def draw(self, solved: bool) -> Scene:
        scene = Scene()
        for axis, column in self._each(solved):
            view = column.draw(self.length if axis == self.axes[0] else None, "Buckling")
            view.write(0, HEIGHT + 39, f"about {axis}")
            view.write(0, HEIGHT + 52, self._verdict(axis, solved))
            scene.place_beside(view, gap=18)
        if self.section:
            scene.place_beside(draw_section(self.section, solved), HEIGHT / 2)
        return scene

    def words(self) -> str:
        words = f"Two views of one column{f' of length {self.length}' if self.length else ''}."
        for axis, column in self._each(False):
            words += f" For buckling about the {axis} axis it{column.words()}."
        return words + load_words(self.load) + section_words(self.section)

    def sketch(self, solved: bool) -> str:
        views = self._each(solved)
        waves = 1 + max(column.braces for _, column in views)
        sketches = []
        for axis, column in views:
            caption = f"about {axis} {self._verdict(axis, solved)}".strip()
            sketches.append(column.sketch(self.length, caption, waves=waves))
        return side_by_side(sketches)


def _governing(settings: Settings, axes: tuple[str, str]) -> str:
    """The axis about which it buckles first, or "" where that is not told or is a tie."""
    settings.at_most_one("critical", "slenderness")
    for name, governs in (("critical", min), ("slenderness", max)):
        if name in settings.given:
            values = settings.pair(name, f"about {axes[0]}, then about {axes[1]}")
            return "" if math.isclose(*values) else axes[values.index(governs(values))]
    return ""
