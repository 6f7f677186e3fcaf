"""One column seen twice: as it buckles about its x axis, and about its y axis."""

from typing import ClassVar

from qgen.figures.cross_section import read_section, section_words
from qgen.figures.kind import FigureKind
from qgen.figures.scene import Scene
from qgen.figures.section_drawing import draw_section
from qgen.figures.settings import ENDS, Settings
from qgen.figures.upright import HEIGHT, Upright, load_words, read_braces, side_by_side


class Planes(FigureKind):
    settings = (
        *("ends", "ends_x", "ends_y", "length", "load", "section"),
        *("braces_x", "braces_y", "segments_x", "segments_y"),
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
        for axis in "xy":
            own = f"ends_{axis}"
            name = "ends" if own not in settings.given and "ends" in settings.given else own
            self.views[axis] = settings.choice(name, ENDS), read_braces(settings, f"_{axis}")
        self.length = settings.label("length")
        self.load = settings.label("load", "P")
        self.section = read_section(settings)

    def _each(self, solved: bool) -> list[tuple[str, Upright]]:
        return [
            (axis, Upright(ends, self.load, braces.seen(solved), int(solved), solved))
            for axis, (ends, braces) in self.views.items()
        ]

    def draw(self, solved: bool) -> Scene:
        scene = Scene()
        for axis, column in self._each(solved):
            view = column.draw(self.length if axis == "x" else None, "Buckling")
            view.write(0, HEIGHT + 39, f"about {axis}")
            scene.place_beside(view, gap=18)
        if self.section:
            scene.place_beside(draw_section(self.section), HEIGHT / 2)
        return scene

    def words(self) -> str:
        words = f"Two views of one column{f' of length {self.length}' if self.length else ''}."
        for axis, column in self._each(False):
            words += f" For buckling about the {axis} axis it{column.words()}."
        return words + load_words(self.load) + section_words(self.section)

    def sketch(self, solved: bool) -> str:
        views = self._each(solved)
        waves = 1 + max(column.braces for _, column in views)
        return side_by_side(
            [c.sketch(self.length, f"about {axis}", waves=waves) for axis, c in views]
        )
