"""Make an unknown the subject of an equation, with SymPy.

`sympy.solve` can run for ever on a stranger's equation. This only undoes one operation at a
time, which always ends, and leaves the rest to a bracketed root.
"""

from functools import reduce
from typing import Any

import sympy

from qgen.formulas.evaluate import BINARY
from qgen.model.formula_tree import PI, Node, names, operands, walk

_INVERSES = {
    "sin": "asin",
    "cos": "acos",
    "tan": "atan",
    "asin": "sin",
    "acos": "cos",
    "atan": "tan",
    "exp": "ln",
    "ln": "exp",
}
_GREATEST_POWER = 64
_MOST_TERMS = 120


def isolate(left: Node, right: Node, unknown: str) -> Node | None:
    """A formula for the unknown, taking positive roots and principal angles; else None."""
    if max(_power_reached(left), _power_reached(right)) > _GREATEST_POWER:
        return None
    if len([*walk(left), *walk(right)]) > _MOST_TERMS:
        return None
    algebra = Algebra(unknown)
    x = algebra.expression(unknown)
    side, other = algebra.expression(left), algebra.expression(right)
    if not side.has(x):
        side, other = other, side
    if other.has(x):
        additive = side.is_Add or other.is_Add or other == 0
        side, other = (side - other, sympy.S.Zero) if additive else (side / other, sympy.S.One)
    for _ in range(100):
        if side == x:
            return None if other.has(sympy.zoo, sympy.nan, sympy.I) else algebra.node(other)
        if not (undone := _undo(side, other, x, algebra)):
            return None
        side, other = undone
    return None


def _undo(side: Any, other: Any, x: Any, algebra: "Algebra") -> tuple[Any, Any] | None:
    if side.is_Add or side.is_Mul:
        known, rest = side.as_independent(x, as_Add=side.is_Add)
        if rest != side:
            return rest, other - known if side.is_Add else other / known
        factored = sympy.factor_terms(side)
        return (factored, other) if side.is_Add and factored.is_Mul else None
    if other.has(sympy.zoo, sympy.nan, sympy.I):
        return None
    if side.is_Pow and side.exp.is_Rational:
        if side.exp < 0:
            return side.base**-side.exp, 1 / other
        # Held whole, or SymPy would share the root out among the factors.
        return side.base, algebra.held(("pow", algebra.node(other), algebra.node(1 / side.exp)))
    name = side.func.__name__
    if name == "sec":
        return sympy.Function("cos")(*side.args), 1 / other
    if name in _INVERSES:
        return side.args[0], algebra.held((_INVERSES[name], algebra.node(other)))
    return None


def _power_reached(node: Node) -> float:
    inner = max(map(_power_reached, operands(node)), default=1.0)
    match node:
        case ("pow", _, float() as power) | ("pow", _, ("neg", float() as power)):
            return inner * max(1.0, power)
    return inner


class Algebra:
    """Carries formulas to SymPy and back. What SymPy need not see inside becomes one symbol."""

    def __init__(self, unknown: str) -> None:
        self.unknown = unknown
        self.symbols: dict[Node, Any] = {}

    def held(self, node: Node) -> Any:
        return self.symbols.setdefault(
            node, sympy.Symbol(f"x{len(self.symbols):04}", positive=True)
        )

    def expression(self, node: Node) -> Any:
        if isinstance(node, float):
            return sympy.Rational(repr(node))
        if node == PI:
            return sympy.pi
        if not isinstance(node, tuple):
            return self.held(node)
        match node:
            case ("add" | "sub" | "mul" | "div" as op, left, right):
                return BINARY[op](self.expression(left), self.expression(right))
            case ("neg", inner):
                return -self.expression(inner)
            case ("pow", base, float() as power) if power.is_integer():
                return self.expression(base) ** int(power)
        if self.unknown not in names(node):
            return self.held(node)
        match node:
            case ("sqrt" | "cbrt" as op, inner):
                degree = 2 if op == "sqrt" else 3
                return sympy.Pow(self.expression(inner), sympy.Rational(1, degree), evaluate=False)
            case (op, inner) if op == "sec" or op in _INVERSES:
                return sympy.Function(op)(self.expression(inner))
        return sympy.Function("opaque")(self.held(self.unknown), self.held(node))

    def node(self, expression: Any) -> Node:
        if expression.is_Symbol:
            return next(node for node, symbol in self.symbols.items() if symbol == expression)
        if expression == sympy.pi:
            return PI
        if expression.is_Add:
            first, *rest = sorted(expression.as_ordered_terms(), key=_is_negative)
            total = self.node(first)
            for term in rest:
                minus = _is_negative(term)
                total = ("sub" if minus else "add", total, self.node(-term if minus else term))
            return total
        if _is_negative(expression):
            return ("neg", self.node(-expression))
        over, under = sympy.fraction(expression)
        if under != 1:
            return ("div", self.node(over), self.node(under))
        if expression.is_Mul:
            factors = map(self.node, expression.as_ordered_factors())
            return reduce(lambda a, b: ("mul", a, b), factors)
        if expression.is_Pow:
            return ("pow", self.node(expression.base), self.node(expression.exp))
        return float(expression)


def _is_negative(term: Any) -> bool:
    return bool(term.as_coeff_Mul()[0] < 0)
