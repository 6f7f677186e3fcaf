"""A simply supported beam or a cantilever, under a point load or a uniform one."""

from typing import ClassVar

from qgen.figures import symbols
from qgen.figures.cross_section import SECTION_SETTINGS, read_section, section_words
from qgen.figures.kind import FigureKind
from qgen.figures.scene import BUCKLED, MEMBER, THIN, Scene
from qgen.figures.section_drawing import draw_section
from qgen.figures.settings import Settings

_SPAN = 180
_SAG = 13


class Beam(FigureKind):
    settings = ("supports", "length", "load", "uniform_load", *SECTION_SETTINGS)
    usual: ClassVar = {"supports": "supports", "length": "L", "load": "P", "uniform_load": "w"}

    def __init__(self, settings: Settings) -> None:
        self.simple = settings.choice("supports", ("simple", "cantilever")) == "simple"
        self.length = settings.label("length")
        self.uniform = settings.label("uniform_load")
        self.load = settings.label("load", False if self.uniform else "P")
        if self.load and self.uniform:
            settings.at_most_one("load", "uniform_load")
        self.section = read_section(settings)

    def deflection(self, x: float) -> float:
        """At a share of the span, as a share of the greatest."""
        if not self.simple:
            return x**2 * ((6 - 4 * x + x**2) / 3 if self.uniform else (3 - x) / 2)
        x = min(x, 1 - x)
        return 3.2 * x * (1 - 2 * x**2 + x**3) if self.uniform else x * (3 - 4 * x**2)

    def draw(self, solved: bool) -> Scene:
        scene = Scene()
        scene.line(MEMBER, (0, 0), (_SPAN, 0))
        if self.simple:
            symbols.pinned(scene, symbols.Seat(0, 0))
            symbols.pinned(scene, symbols.Seat(_SPAN, 0), rollers=True)
        else:
            symbols.held_end(scene, symbols.Seat(0, 0, symbols.LEFT), "fixed")
        if self.uniform:
            scene.line(THIN, (0, -18), (_SPAN, -18))
            for step in range(13):
                x = _SPAN * step / 12
                symbols.arrow(scene, (x, -18), (x, -2), THIN, 6)
            scene.write(_SPAN / 2, -28, self.uniform)
        symbols.load(scene, _SPAN / 2 if self.simple else _SPAN - 1, -1.5, self.load)
        if self.length:
            ends = (0, 19), (_SPAN, 22 if self.simple else 17)
            symbols.width(scene, 30, *ends, self.length)
        if solved:
            shares = [step / 20 for step in range(21)]
            scene.line(BUCKLED, *[(_SPAN * x, _SAG * self.deflection(x)) for x in shares])
        if self.section:
            scene.place_beside(draw_section(self.section, solved))
        return scene

    def words(self) -> str:
        length = f" of length {self.length}" if self.length else ""
        held = (
            "simply supported at its ends"
            if self.simple
            else "fixed at the left and free at the right"
        )
        words = f"A beam{length} is {held}."
        if self.uniform:
            words += f" A uniform load {self.uniform} acts downwards along its whole length."
        elif self.load:
            where = "mid-span" if self.simple else "the free end"
            words += f" A load {self.load} acts downwards at {where}."
        return words + section_words(self.section)

    def sketch(self, solved: bool) -> str:
        rows = []
        if self.uniform:
            rows.append(f" {'↓ ' * 11}{self.uniform}")
        elif self.load:
            rows.append(f"{'↓':>{12 if self.simple else 22}} {self.load}")
        rows += [" " + "━" * 21, f" △{'○':>20}"] if self.simple else ["▨┣" + "━" * 20]
        return "\n".join([*rows, str(self.length or "").center(23)]).rstrip()
