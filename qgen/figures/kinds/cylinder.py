"""A thin cylindrical shell under axial compression."""

from typing import ClassVar

from qgen.figures import symbols
from qgen.figures.kind import FigureKind, measures
from qgen.figures.scene import CENTRE_LINE, HIDDEN, HOLE, LINE, SOLID, THIN, Scene
from qgen.figures.settings import Settings

_RADIUS, _SQUASH, _WALL = 42, 12, 3


class Cylinder(FigureKind):
    settings = ("radius", "diameter", "thickness", "length", "load")
    usual: ClassVar = {"radius": "R", "thickness": "t", "length": "L", "load": "P"}

    def __init__(self, settings: Settings) -> None:
        settings.at_most_one("radius", "diameter")
        self.radius, self.diameter = settings.label("radius"), settings.label("diameter")
        self.thickness, self.length = settings.label("thickness"), settings.label("length")
        self.load = settings.label("load", "P")

    def draw(self, solved: bool) -> Scene:
        r, tall, across = _RADIUS, 90.0, self.radius or self.diameter
        if across and across.size and self.length and self.length.size:
            radius = across.size if self.radius else across.size / 2
            tall = min(max(r * self.length.size / radius, 64), 110)
        scene = Scene()
        scene.line(SOLID, *symbols.arc(0, 0, r, _SQUASH, 0, 360))
        scene.line(HOLE, *symbols.arc(0, 0, r - _WALL, _SQUASH - _WALL / 2, 0, 360))
        scene.line(LINE, (-r, 0), *symbols.arc(0, tall, r, _SQUASH, 180, 360), (r, 0))
        scene.line(HIDDEN, *symbols.arc(0, tall, r, _SQUASH, 0, 180))
        scene.line(CENTRE_LINE, (0, 2), (0, tall + _SQUASH))
        if self.load:
            symbols.load(scene, 0, -4, self.load)
            symbols.arrow(scene, (0, tall + _SQUASH + 22), (0, tall + _SQUASH + 1))
            scene.write(6, tall + _SQUASH + 17, self.load, "start")
        if across:
            symbols.dimension_line(scene, (0 if self.radius else -r, tall / 2), (r, tall / 2))
            scene.line(THIN, (r, tall / 2), (r + 12, tall / 2))
            scene.write(r + 14, tall / 2, across, "start")
        if self.thickness:
            symbols.arrow(scene, (r - _WALL - 10, 0), (r - _WALL, 0), THIN, 5)
            symbols.leader(scene, (r, 0), r + 14, 0, self.thickness)
        if self.length:
            symbols.height(scene, -r - 12, (-r - 2, 0), (-r - 2, tall), self.length)
        return scene

    def words(self) -> str:
        load = f" is compressed along its axis by a load {self.load}" if self.load else ""
        return f"A thin-walled circular cylinder{load}." + measures(
            {
                "radius": self.radius,
                "diameter": self.diameter,
                "wall thickness": self.thickness,
                "length": self.length,
            }
        )
