"""Mode shapes of one column, side by side."""

from typing import ClassVar

from qgen.figures.kind import FigureKind
from qgen.figures.scene import Scene
from qgen.figures.settings import ENDS, MOST_MODES, Label, Settings
from qgen.figures.upright import Upright, load_words, side_by_side
from qgen.model.question import Measure


class Modes(FigureKind):
    settings = ("ends", "modes", "length", "load", "names")
    usual: ClassVar = {"ends": "ends", "modes": "n", "length": "L"}

    def __init__(self, settings: Settings) -> None:
        self.ends = settings.choice("ends", ENDS)
        given = settings.several("modes", 4) or (settings.required("modes"),)
        self.modes = [settings.count("modes", 1, MOST_MODES, each) for each in given]
        self.length = settings.label("length")
        self.load = settings.label("load", "P")
        symbol = Label(settings.symbol_of("modes", "n"))
        numbered = [f"{symbol} = {mode}" for mode in self.modes]
        self.key_names = settings.names(numbered)
        self.names = settings.names(
            [
                "" if isinstance(each, Measure) and not each.shown else caption
                for each, caption in zip(given, numbered, strict=True)
            ]
        )

    def _each(self, solved: bool) -> list[tuple[Upright, str]]:
        columns = [Upright(self.ends, self.load, 0, mode, solved) for mode in self.modes]
        return list(zip(columns, self.key_names if solved else self.names, strict=True))

    def draw(self, solved: bool) -> Scene:
        scene = Scene()
        for place, (column, name) in enumerate(self._each(solved)):
            scene.place_beside(column.draw(None if place else self.length, name), gap=18)
        return scene

    def words(self) -> str:
        words = f"A column{Upright(self.ends, None).words(self.length)}.{load_words(self.load)}"
        for column, name in self._each(False):
            words += f" {f'In view {name} it' if name else 'It'} {column.shape_words()}."
        return words

    def sketch(self, solved: bool) -> str:
        waves = max(self.modes)
        return side_by_side([each.sketch(name, waves=waves) for each, name in self._each(solved)])
