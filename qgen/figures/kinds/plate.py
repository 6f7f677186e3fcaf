"""A flat plate compressed along its length, in plan, with an end view for its thickness."""

import math
from typing import ClassVar

from qgen.figures import symbols
from qgen.figures.kind import FigureKind, measures
from qgen.figures.scene import HIDDEN, HOLE, SOLID, THIN, Pen, Scene
from qgen.figures.settings import Settings

_WIDTH = 54
_CONTOUR = Pen(9, 0.9)
_CONTOUR_BELOW = Pen(10, 0.9, dashes=(2, 2))


class Plate(FigureKind):
    settings = ("edges", "width", "length", "thickness", "stress")
    usual: ClassVar = {"edges": "edges", "width": "b", "thickness": "t"}

    def __init__(self, settings: Settings) -> None:
        edges = settings.given.get("edges", "supported")
        self.one_free = settings.choice("edges", ("supported", "one-free"), edges) == "one-free"
        self.width, self.length = settings.label("width"), settings.label("length")
        self.thickness = settings.label("thickness")
        self.stress = settings.label("stress", "σ")

    def draw(self, solved: bool) -> Scene:
        aspect = 3.0
        if self.length and self.width and self.length.size and self.width.size:
            aspect = min(max(self.length.size / self.width.size, 0.7), 3.4)
        b = _WIDTH * max(1, 1.9 / aspect) ** 0.5
        a = b * aspect
        scene = Scene()
        scene.rectangle(HOLE, 0, 0, a, b)
        # A dashed line inside an edge is the usual sign for a simple support.
        start = 0 if self.one_free else 3
        scene.line(HIDDEN, (3, start), (3, b - 3), (a - 3, b - 3), (a - 3, start))
        if not self.one_free:
            scene.line(HIDDEN, (3, 3), (a - 3, 3))
        scene.write(a / 2, -10, "free edge" if self.one_free else "simply supported")
        scene.write(a / 2, b + 10, "simply supported")
        for edge, out in ((0, -15), (a, a + 15)):
            scene.line(THIN, (out, 0), (out, b))
            for step in range(6):
                symbols.arrow(scene, (out, b * step / 5), (edge, b * step / 5), THIN, 5.5)
        scene.write(a + 19, b / 2, self.stress, "start")
        if self.width:
            symbols.height(scene, -25, (-17, 0), (-17, b), self.width)
        if self.length:
            symbols.width(scene, b + 26, (0, b + 19), (a, b + 19), self.length)
        if solved:
            self._buckles(scene, a, b)
        if self.thickness:
            end = Scene()
            end.rectangle(SOLID, -1.5, 0, 1.5, b)
            symbols.width(end, b + 9, (-1.5, b + 2), (1.5, b + 2), self.thickness)
            scene.place_beside(end, gap=2)
        return scene

    def _buckles(self, scene: Scene, a: float, b: float) -> None:
        """Contours of the deflection; dotted ones go the other way."""
        waves = 1
        while not self.one_free and waves * (waves + 1) < (a / b) ** 2:
            waves += 1
        for wave in range(waves):
            for level in (0.45, 0.8):
                # Closer together at the two ends, where a contour turns.
                reach = math.acos(level)
                angles = [-reach * math.cos(math.pi * step / 16) for step in range(17)]
                xs = [a / waves * (wave + 0.5 + angle / math.pi) for angle in angles]
                shares = [min(1, level / math.cos(angle)) for angle in angles]
                ys = [b * (1 - s if self.one_free else math.asin(s) / math.pi) for s in shares]
                points = list(zip(xs, ys, strict=True))
                if not self.one_free:
                    points += [(x, b - y) for x, y in reversed(points)]
                scene.line(_CONTOUR_BELOW if wave % 2 else _CONTOUR, *points)

    def words(self) -> str:
        edges = (
            "One unloaded edge is free and the other three are"
            if self.one_free
            else "All four edges are"
        )
        stress = f" by a uniform stress {self.stress}" if self.stress else ""
        return (
            f"A flat rectangular plate is compressed along its length{stress}. "
            f"{edges} simply supported."
        ) + measures({"width": self.width, "length": self.length, "thickness": self.thickness})
