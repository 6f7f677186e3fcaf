"""Buckled shapes: the eigenfunctions of w'''' + k²w'' = 0, from the base (0) to the top (1)."""

import math
from functools import cache
from itertools import pairwise
from typing import NamedTuple

_SWAY, _SLOPE, _MOMENT, _SHEAR = range(4)
_ZERO_AT_TOP = {
    "fixed": (_SWAY, _SLOPE),
    "pinned": (_SWAY, _MOMENT),
    "guided": (_SLOPE, _SHEAR),
    "free": (_MOMENT, _SHEAR),
}
_SCAN = 0.2  # well under the gap between two roots


class Mode(NamedTuple):
    k: float  # L √(P/EI), which is π/K
    points: tuple[tuple[float, float], ...]  # (height, sway), the greatest sway being 1
    inflections: tuple[tuple[float, float], ...]  # between the ends

    @property
    def bulges(self) -> int:
        sides = [sway > 0 for _, sway in self.points if abs(sway) > 0.02]
        return 1 + sum(one != other for one, other in pairwise(sides))


@cache
def mode(ends: str, braces: int = 0, number: int = 1) -> Mode:
    base, top = ends.split("-")
    held = [(step + 1) / (braces + 1) for step in range(braces)]
    conditions = [(x, _SWAY) for x in held] + [(1.0, zero) for zero in _ZERO_AT_TOP[top]]

    def terms(k: float, x: float, what: int) -> list[float]:
        """Two solutions that suit the base, and one for the force in each brace."""
        sin, cos = math.sin(k * x), math.cos(k * x)
        if base == "fixed":
            first = [(1 - cos, sin, cos, 0)[what], _pushed(k * x)[what]]
        else:
            first = [(sin, cos, -sin, 0)[what], (k * x, 1, 0, 1)[what]]
        return first + [_pushed(k * (x - at))[what] if x > at else 0 for at in held]

    def solve(k: float) -> tuple[bool, list[float]]:
        return _eliminate([terms(k, x, what) for x, what in conditions])

    k = 0.5 + braces  # below the lowest root, which a free overhang sets
    for _ in range(number):
        sign = solve(k)[0]
        while solve(k + _SCAN)[0] == sign:
            k += _SCAN
        low, k = k, k + _SCAN
        while k - low > 1e-7:
            middle = (low + k) / 2
            low, k = (middle, k) if solve(middle)[0] == sign else (low, middle)
        k += 1e-7
    weights = solve(k)[1]

    def value(x: float, what: int) -> float:
        return sum(w * term for w, term in zip(weights, terms(k, x, what), strict=True))

    count = (braces + 1) * math.ceil(max(20, 3.5 * k) / (braces + 1))
    heights = [step / count for step in range(count + 1)]
    sways = [value(x, _SWAY) for x in heights]
    most = max(map(abs, sways))
    # The highest of the large bulges goes to the right, away from the supports' symbols.
    scale = math.copysign(most, next(s for s in reversed(sways) if abs(s) > most / 2))
    moments = [(x, value(x, _MOMENT)) for x in (1e-3, *heights[1:-1], 1 - 1e-3)]
    crossings = [
        a + (b - a) * m / (m - n) for (a, m), (b, n) in pairwise(moments) if (m > 0) != (n > 0)
    ]
    return Mode(
        k,
        tuple((x, sway / scale) for x, sway in zip(heights, sways, strict=True)),
        tuple((x, value(x, _SWAY) / scale) for x in crossings),
    )


def _pushed(kx: float) -> tuple[float, float, float, float]:
    """Sway, slope, moment and shear beyond a sideways force, each without its power of k."""
    return kx - math.sin(kx), 1 - math.cos(kx), math.sin(kx), 1


def _eliminate(matrix: list[list[float]]) -> tuple[bool, list[float]]:
    """Whether the determinant is positive, and a solution that near a root is the null vector."""
    size, positive = len(matrix), True
    for index in range(size):
        pivot = max(range(index, size), key=lambda row: abs(matrix[row][index]))
        matrix[index], matrix[pivot] = matrix[pivot], matrix[index]
        lead = matrix[index]
        lead[index] = lead[index] or 1e-30
        positive ^= (pivot != index) ^ (lead[index] < 0)
        for row in range(index + 1, size):
            if factor := matrix[row][index] / lead[index]:
                matrix[row] = [a - factor * b for a, b in zip(matrix[row], lead, strict=True)]
    solution = [0.0] * size
    for index in reversed(range(size)):
        known = sum(a * b for a, b in zip(matrix[index], solution, strict=True))
        # Any right-hand side will do, if it has no pattern that the equations could cancel.
        solution[index] = (math.sqrt(index + 2) - known) / matrix[index][index]
    return positive, solution
