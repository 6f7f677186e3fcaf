"""Where a line of working breaks, since LibreOffice would cut off a long equation."""

from collections.abc import Sequence
from typing import assert_never

from qgen.model.text import Math
from qgen.sheets import measure
from qgen.sheets.equation import (
    Atom,
    Barred,
    Fenced,
    MathNode,
    Radical,
    Scripted,
    Stacked,
    Terms,
    equation,
)

# In mm at 12 pt, the size at which LibreOffice sets every equation.
_LETTER = {"variable": 3.0, "number": 2.2, "sign": 3.4, "upright": 2.9, "space": 1.8}
_SCRIPT = 0.65


def broken(equal: Sequence[Math], width: float) -> list[list[Math]]:
    """These sides of an equation, in lines that fit."""
    lines: list[list[Math]] = []
    used = width
    for side in equal:
        terms = equation(side)
        across = _LETTER["sign"] + (_across(terms) if terms else measure.breadth(side.plain))
        if used + across > width:
            lines.append([])
            used = 0
        lines[-1].append(side)
        used += across
    return lines


def _across(terms: Terms) -> float:
    return sum(map(_width, terms))


def _width(term: MathNode) -> float:
    match term:
        case Atom(text, role):
            return _LETTER[role] * len(text)
        case Stacked(over, under):
            return 1 + max(_across(over), _across(under))
        case Radical(inner=inner) | Fenced(inner=inner):
            return 4 + _across(inner)
        case Scripted(base, below, above):
            return _across(base) + _SCRIPT * max(_across(below), _across(above))
        case Barred(inner):
            return _across(inner)
        case _:
            assert_never(term)
