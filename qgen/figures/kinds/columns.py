"""Two to four columns side by side, to compare their ends and lengths."""

from qgen.figures.cross_section import SECTION_SETTINGS, read_section, section_words
from qgen.figures.kind import FigureKind
from qgen.figures.scene import Scene
from qgen.figures.section_drawing import draw_section
from qgen.figures.settings import ENDS, Label, Settings, proportions
from qgen.figures.upright import HEIGHT, Upright, load_words, side_by_side
from qgen.model.question import LETTERS

_MOST = 4
_SHORTEST = 34


class Columns(FigureKind):
    settings = ("ends", "length", "load", *SECTION_SETTINGS, "names")

    def __init__(self, settings: Settings) -> None:
        settings.required("ends")
        ends = [settings.choice("ends", ENDS, each) for each in settings.several("ends", _MOST)]
        lengths = [settings.as_label("length", each) for each in settings.several("length", _MOST)]
        count = max(len(ends), len(lengths))
        if count < 2 or len(ends) not in (1, count) or len(lengths) not in (0, 1, count):
            raise settings.fault(
                "ends", "and its 'length' must list two to four columns, or one value for all."
            )
        self.ends = ends * (count // len(ends))
        self.lengths = lengths * (count // len(lengths)) if lengths else [None] * count
        self.heights = _heights(lengths) if len(lengths) > 1 else [HEIGHT] * count
        self.names = settings.names(list(LETTERS[:count]))
        self.load = settings.label("load", "P")
        self.section = read_section(settings)

    def _each(self, solved: bool) -> list[tuple[Upright, Label | None, str]]:
        return [
            (Upright(ends, self.load, 0, int(solved), solved, height), length, name)
            for ends, height, length, name in zip(
                self.ends, self.heights, self.lengths, self.names, strict=True
            )
        ]

    def draw(self, solved: bool) -> Scene:
        scene = Scene()
        for column, length, name in self._each(solved):
            scene.place_beside(column.draw(length, name), gap=10)
        if self.section:
            scene.place_beside(draw_section(self.section, solved), HEIGHT / 2)
        return scene

    def words(self) -> str:
        each = [
            f"Column {name or place}{column.words(length)}."
            for place, (column, length, name) in enumerate(self._each(False), 1)
        ]
        return " ".join(each) + load_words(self.load, "Each") + section_words(self.section)

    def sketch(self, solved: bool) -> str:
        return side_by_side([c.sketch(length, name) for c, length, name in self._each(solved)])


def _heights(lengths: list[Label]) -> list[float]:
    """To scale where the labels tell the proportions."""
    sizes = proportions(lengths)
    if not sizes:
        return [HEIGHT] * len(lengths)
    least, most = min(sizes), max(sizes)
    if least / most >= _SHORTEST / HEIGHT:
        return [HEIGHT * size / most for size in sizes]
    return [_SHORTEST + (HEIGHT - _SHORTEST) * (size - least) / (most - least) for size in sizes]
