"""From the differential equation and a column's ends to its characteristic equation, by SymPy.

With k² = P/EI the deflection obeys y'''' + k²y'' = 0. Its four constants have a solution other
than zero only where the determinant of the four boundary conditions vanishes.
"""

from typing import Any

import sympy

from qgen.formulas.evaluate import compiled
from qgen.formulas.rearrange import Algebra
from qgen.model.formula_tree import Node

# What is zero at each kind of end: deflection, slope, bending moment or transverse force.
CONDITIONS = {
    "fixed": ("deflection", "slope"),
    "pinned": ("deflection", "moment"),
    "guided": ("slope", "shear"),
    "free": ("moment", "shear"),
}


def characteristic(ends: str) -> Node:
    """The factor of the determinant whose first root is the least, as a formula in `u` = kL."""
    algebra = Algebra("u")
    u, x = algebra.expression("u"), sympy.Dummy("x")  # x runs from 0 to 1 along the column
    shapes = (sympy.sin(u * x), sympy.cos(u * x), x, sympy.S.One)

    def condition(what: str, y: Any) -> Any:
        if what == "shear":
            return y.diff(x, 3) + u**2 * y.diff(x)
        return sympy.diff(y, x, ("deflection", "slope", "moment").index(what))

    rows = [
        [condition(what, shape).subs(x, place) for shape in shapes]
        for place, end in enumerate(ends.split("-"))
        for what in CONDITIONS[end]
    ]
    sine, cosine = algebra.held(("sin", "u")), algebra.held(("cos", "u"))
    matrix = sympy.Matrix(rows).xreplace({sympy.sin(u): sine, sympy.cos(u): cosine})
    determinant = sympy.rem(matrix.det("berkowitz").expand(), sine**2 + cosine**2 - 1, sine)
    factors = [factor for factor, _ in sympy.factor_list(determinant)[1] if factor != u]
    return min(map(algebra.node, factors), key=first_root)


def first_root(function: Node) -> float:
    """The least positive kL at which the formula is zero."""
    value = compiled(function)
    low = 0.5
    while value({"u": low}) * value({"u": low + 0.1}) > 0:
        low += 0.1
    return float(compiled(("root", "u", function, low, low + 0.1))({}))
