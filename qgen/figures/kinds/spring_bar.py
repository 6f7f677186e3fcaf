"""A rigid bar pinned at its base and held upright by one spring."""

import math
from typing import ClassVar

from qgen.figures import symbols
from qgen.figures.kind import FigureKind
from qgen.figures.scene import BUCKLED, SOLID, Pen, Scene
from qgen.figures.settings import Settings
from qgen.figures.upright import HEIGHT, Upright, load_words

_SPIRAL = Pen(1, 1)  # behind the bar and its support
_TILT = math.radians(9)


class SpringBar(FigureKind):
    settings = ("spring", "stiffness", "length", "load")
    usual: ClassVar = {"spring": "spring", "stiffness": "k", "length": "L", "load": "P"}

    def __init__(self, settings: Settings) -> None:
        self.lateral = settings.choice("spring", ("rotational", "lateral")) == "lateral"
        self.stiffness = settings.label("stiffness", "k")
        self.length = settings.label("length")
        self.load = settings.label("load", "P")

    def draw(self, solved: bool) -> Scene:
        scene = Scene()
        scene.rectangle(SOLID, -3, 0, 3, HEIGHT)
        symbols.pinned(scene, symbols.Seat(0, HEIGHT))
        symbols.load(scene, 0, -0.5, self.load)
        if self.lateral:
            symbols.spring(scene, 3, 1.5, self.stiffness)
        else:
            # A spiral round the pin, anchored to the ground.
            turns = [(5 + 13 * step / 42, math.radians(630 - 15 * step)) for step in range(43)]
            spiral = [(r * math.cos(angle), HEIGHT - r * math.sin(angle)) for r, angle in turns]
            scene.line(_SPIRAL, *spiral, (18, HEIGHT + 11))
            symbols.ground(scene, symbols.Seat(16, HEIGHT), 11, 4)
            scene.write(23, HEIGHT - 4, self.stiffness, "start")
        if solved:
            top = -HEIGHT * math.sin(_TILT), HEIGHT * (1 - math.cos(_TILT))
            scene.line(BUCKLED, (0, HEIGHT), top)
        if self.length:
            foot = -6 if self.lateral else -17, HEIGHT
            symbols.height(scene, -30, (-6, 0), foot, self.length)
        return scene

    def _spring(self) -> str:
        return (
            f"{'lateral' if self.lateral else 'rotational'} spring {self.stiffness or ''}".strip()
        )

    def words(self) -> str:
        length = f" of length {self.length}" if self.length else ""
        where = "at the top" if self.lateral else "at the base. Its top is free"
        return (
            f"A rigid bar{length} stands on a pin, held upright by a {self._spring()} {where}."
            + load_words(self.load)
        )

    def sketch(self, solved: bool) -> str:
        rows = Upright("pinned-free", self.load).sketch(beside=str(self.length or ""))
        if self.lateral:
            rows[2 if self.load else 0] += f"╱╲╱╲▨ {self._spring()}"
        else:
            rows[-2] += f"@ {self._spring()}"
        return "\n".join(rows)
