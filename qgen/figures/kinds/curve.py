"""Column curves: critical stress against slenderness."""

import math
from collections.abc import Callable
from functools import cache, lru_cache
from typing import ClassVar

from qgen.figures.kind import FigureKind
from qgen.figures.scene import FINE_GRID, GRID, INK, LINE, Pen, Point, Scene
from qgen.figures.settings import Label, Settings
from qgen.model.question import Measure
from qgen.quantities.rounding import number
from qgen.quantities.units import STRESS, working_unit

WIDTH, HEIGHT = 300, 220
_NAMES = {
    "euler": "Euler, cut off at yield",
    "johnson": "Johnson, then Euler",
    "rankine": "Rankine",
    "perry": "Perry-Robertson",
    "aisc": "AISC 360",
    "ec3": "Eurocode 3",
}
_PENS = (
    Pen(10, 1.5),
    Pen(11, 1.5, dashes=(6, 3)),
    Pen(12, 1.5, dashes=(1.5, 2)),
    Pen(13, 1.5, dashes=(8, 2, 1.5, 2)),
)
_GUIDE = Pen(14, 0.9, dashes=(3, 2))


class Curve(FigureKind):
    settings = ("E", "fy", "curves", "a", "robertson", "alpha", "slenderness")
    usual: ClassVar = {"E": "E", "fy": "fy", "slenderness": "lam"}
    words_suffice = False

    def __init__(self, settings: Settings) -> None:
        self.E, self.fy = settings.number("E"), settings.number("fy")
        if not 5 < self.E / self.fy < 1e5:
            raise settings.fault("E", "must be between 5 and 100,000 times its 'fy'.")
        self.limit = math.pi * math.sqrt(self.E / self.fy)
        listed = settings.several("curves", len(_PENS)) or ("euler",)
        self.curves = [settings.choice("curves", _NAMES, each) for each in listed]
        self.a, self.robertson, self.alpha = (
            settings.number(name, settings.given.get(name, usual), zero=True)
            for name, usual in (("a", self.limit**-2), ("robertson", 0.003), ("alpha", 0.34))
        )
        self.point = settings.number("slenderness") if "slenderness" in settings.given else 0
        marked = settings.given.get("slenderness")
        self.secret = isinstance(marked, Measure) and not marked.shown
        self.symbol = settings.symbol_of("slenderness", "λ")
        self.unit = working_unit(STRESS, settings.units).label

    def stress(self, curve: str, slenderness: float) -> float:
        E, fy, relative = self.E, self.fy, slenderness / self.limit
        if not slenderness:
            return fy
        euler = _formula("euler_stress")(E, slenderness)
        match curve:
            case "johnson" if euler > fy / 2:
                return _formula("johnson_stress")(E, fy, slenderness)
            case "rankine":
                return _formula("rankine_stress")(fy, self.a, slenderness)
            case "perry" if self.robertson > 1e-9:
                phi = _formula("perry_phi")(fy, euler, self.robertson * slenderness)
                return _formula("perry_stress")(fy, euler, phi)
            case "aisc" if fy / euler <= 2.25:
                return _formula("aisc_inelastic")(fy, euler)
            case "aisc":
                return _formula("aisc_elastic")(euler)
            case "ec3" if self.alpha > 1e-9 and relative > 0.2:
                phi = _formula("ec3_phi")(self.alpha, relative)
                return fy * _formula("ec3_chi")(phi, relative)
        return min(fy, euler)

    def _axes(self, solved: bool) -> tuple[tuple[float, int], tuple[float, int]]:
        # An axis stretched to reach a secret slenderness would hint at it.
        point = self.point if solved or not self.secret else 0
        return _ticks(max(2.2 * self.limit, 1.04 * point), 11), _ticks(1.04 * self.fy, 8)

    def draw(self, solved: bool) -> Scene:
        (x_step, columns), (y_step, rows) = self._axes(solved)
        widest = x_step * columns

        def at(curve: str, slenderness: float) -> Point:
            stress = self.stress(curve, slenderness)
            return WIDTH * slenderness / widest, -HEIGHT * stress / (y_step * rows)

        scene = Scene()
        samples = sorted([widest * step / 60 for step in range(61)] + [self.limit])
        for place, (curve, pen) in enumerate(zip(self.curves, _PENS, strict=False)):
            scene.line(pen, *[at(curve, each) for each in samples])
            x, y = 165 * (place % 2), -HEIGHT - 12 - 14 * ((len(self.curves) - 1) // 2 - place // 2)
            if len(self.curves) > 1 or curve != "euler":
                scene.line(pen, (x, y), (x + 22, y))
                scene.write(x + 27, y, _NAMES[curve], "start")
        if solved and self.point:
            marked = at(self.curves[-1], self.point)
            scene.line(_GUIDE, (marked[0], 0), marked, (0, marked[1]))
            scene.disc(INK, *marked, 3.4)
        chart = Scene()
        chart.place(_grid(x_step, columns, y_step, rows, self.unit, self.symbol))
        chart.place(scene)
        return chart

    def words(self) -> str:
        (x_step, columns), (y_step, rows) = self._axes(False)
        return (
            f"A graph of critical stress, from 0 to {number(y_step * rows)} {self.unit}, against "
            f"slenderness, from 0 to {number(x_step * columns)}. "
            f"Plotted: {'; '.join([_NAMES[curve] for curve in self.curves])}."
        )


@cache
def _formula(name: str) -> Callable[..., float]:
    """The very formula that the keys are worked with."""
    from qgen.formulas.evaluate import compiled
    from qgen.mechanics.formulas import FORMULAS

    function, parameters = compiled(FORMULAS[name].node), FORMULAS[name].parameters
    return lambda *values: function(dict(zip(parameters, values, strict=True)))


def _ticks(reach: float, most: int) -> tuple[float, int]:
    """A round step, and how many of them cover the reach."""
    power = 10.0 ** math.floor(math.log10(reach / most))
    step = next(m * power for m in (1, 2, 5, 10, 20) if reach / (m * power) <= most)
    return step, math.ceil(reach / step)


@lru_cache(maxsize=64)
def _grid(x_step: float, columns: int, y_step: float, rows: int, unit: str, symbol: str) -> Scene:
    scene = Scene()
    fine = _divisions(x_step, WIDTH / columns)
    for line in range(columns * fine + 1):
        x = WIDTH * line / (columns * fine)
        scene.line(FINE_GRID if line % fine else GRID, (x, 0 if line % fine else 3), (x, -HEIGHT))
        # Four digits need the room of two steps.
        if line % (fine * (2 if x_step * columns >= 1000 else 1)) == 0:
            scene.write(x, 11, number(x_step * line / fine))
    fine = _divisions(y_step, HEIGHT / rows)
    for line in range(rows * fine + 1):
        y = -HEIGHT * line / (rows * fine)
        scene.line(FINE_GRID if line % fine else GRID, (0 if line % fine else -3, y), (WIDTH, y))
        if line % fine == 0:
            scene.write(-6, y, number(y_step * line / fine), "end")
    scene.line(LINE, (0, -HEIGHT), (0, 0), (WIDTH, 0))
    scene.write(scene.left - 9, -HEIGHT / 2, f"Critical stress ({unit})", turned=True)
    scene.write(WIDTH / 2, 25, Label(f"Slenderness {symbol}"))
    return scene


def _divisions(step: float, room: float) -> int:
    """Fine lines to a step: at round values, and as close as will print."""
    return 10 if room >= 44 else 4 if f"{step:e}".startswith("2") else 5
