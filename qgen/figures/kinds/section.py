"""A cross-section alone, or two compared."""

from qgen.figures.cross_section import SECTION_SETTINGS, read_section
from qgen.figures.kind import FigureKind
from qgen.figures.scene import Scene
from qgen.figures.section_drawing import draw_section
from qgen.figures.settings import Settings

_SIZE = 76
_SMALLEST = 26


class SectionFigure(FigureKind):
    settings = (*SECTION_SETTINGS, "other", "names")

    def __init__(self, settings: Settings) -> None:
        settings.required("section")
        found = [read_section(settings, name) for name in ("section", "other")]
        self.sections = [section for section in found if section]
        self.names = settings.names(["A", "B"] if len(self.sections) == 2 else [""])

    def draw(self, solved: bool) -> Scene:
        sizes: list[float] = [_SIZE] * len(self.sections)
        extents = [section.printed_extent for section in self.sections]
        if all(extents):
            sizes = [max(_SMALLEST, _SIZE * extent / max(extents)) for extent in extents]
        drawings = [
            draw_section(each, solved, size)
            for each, size in zip(self.sections, sizes, strict=True)
        ]
        caption = max(drawing.bottom for drawing in drawings) + 11
        scene = Scene()
        for drawing, name in zip(drawings, self.names, strict=True):
            named = Scene()
            named.place(drawing)
            named.write(0, caption, name)
            scene.place_beside(named, gap=18)
        return scene

    def words(self) -> str:
        if len(self.sections) == 1:
            return f"The cross-section is {self.sections[0].words()}."
        pairs = enumerate(zip(self.sections, self.names, strict=True), 1)
        return " ".join([f"Section {name or n} is {each.words()}." for n, (each, name) in pairs])
