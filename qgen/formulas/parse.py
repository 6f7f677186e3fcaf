"""Read a formula through an allow-list over Python's `ast`. Nothing read is ever run."""

import ast
import warnings
from functools import lru_cache
from itertools import pairwise

from qgen import limits
from qgen.errors import QgenError
from qgen.formulas.evaluate import UNARY
from qgen.model.formula_tree import PI, Node, operands

FUNCTIONS = (*(name for name in UNARY if name not in ("neg", "not")), "min", "max")

_OPERATORS: dict[type, str] = {
    ast.Add: "add",
    ast.Sub: "sub",
    ast.Mult: "mul",
    ast.Div: "div",
    ast.Pow: "pow",
    ast.USub: "neg",
    ast.Not: "not",
    ast.And: "and",
    ast.Or: "or",
    ast.Lt: "lt",
    ast.LtE: "le",
    ast.Gt: "gt",
    ast.GtE: "ge",
    ast.Eq: "eq",
    ast.NotEq: "ne",
}
_TYPED = str.maketrans(
    {"^": "**", "−": "-", "×": "*", "·": "*", "π": "pi", "²": "**2", "³": "**3", "⁴": "**4"}
    | {"≤": "<=", "≥": ">="}
)


@lru_cache(maxsize=2048)
def parse(source: str) -> Node:
    """A quoted quantity, such as '5 kN', comes back as a name that starts with a digit."""
    if len(source) > limits.FORMULA_CHARACTERS:
        raise QgenError(
            f"the formula is over {limits.FORMULA_CHARACTERS} characters. Split it into steps."
        )
    try:
        if "#" in source:  # Python would drop the rest as a comment
            raise SyntaxError
        with warnings.catch_warnings():
            warnings.simplefilter("error")
            syntax = ast.parse(" ".join(source.translate(_TYPED).split()), mode="eval")
        return within_limits(_node(syntax.body))
    except (SyntaxError, ValueError, RecursionError, MemoryError):
        raise QgenError(
            f"cannot read the formula '{source}'. Write it like pi^2 * E * I / (K * L)^2, "
            "with * for every product, and lam for lambda."
        ) from None


def parse_equation(source: str) -> tuple[Node, Node]:
    sides = source.replace("==", "=").split("=")
    if len(sides) != 2:
        raise QgenError(f"'{source}' needs one = sign, as in P = euler_load(E, I, Le).")
    return parse(sides[0]), parse(sides[1])


def within_limits(node: Node) -> Node:
    level, terms = [node], 1
    for _ in range(limits.FORMULA_DEPTH):
        level = [operand for each in level for operand in operands(each)]
        if not level:
            return node
        if (terms := terms + len(level)) > limits.FORMULA_NODES:
            raise QgenError(
                f"the formula has over {limits.FORMULA_NODES} terms. Split it into steps."
            )
    raise QgenError(f"the formula nests over {limits.FORMULA_DEPTH} deep. Split it into steps.")


def _node(syntax: ast.expr) -> Node:
    match syntax:
        case ast.Constant(value=int() | float() as value) if not isinstance(value, bool):
            if value and not 1e-15 <= value <= 1e15:
                raise QgenError("a number in a formula must lie between 1e-15 and 1e15.")
            return float(value)
        case ast.Constant(value=str() as words):
            return words if words[:1].isdigit() and " " in words else ("text", words)
        case ast.Name(id=name):
            return PI if name == "pi" else name
        case ast.BinOp(left, op, right) if type(op) in _OPERATORS:
            return (_OPERATORS[type(op)], _node(left), _node(right))
        case ast.UnaryOp(op, operand) if type(op) in _OPERATORS:
            return (_OPERATORS[type(op)], _node(operand))
        case ast.BoolOp(op, values):
            return (_OPERATORS[type(op)], *map(_node, values))
        case ast.Compare(left, ops, rest) if all(type(op) in _OPERATORS for op in ops):
            sides = pairwise(map(_node, [left, *rest]))
            links = [(_OPERATORS[type(op)], *pair) for op, pair in zip(ops, sides, strict=True)]
            return links[0] if len(links) == 1 else ("and", *links)
        case ast.IfExp(test, body, otherwise):
            return ("if", _node(test), _node(body), _node(otherwise))
        case ast.Call(ast.Name(id=name), arguments, []):
            return _call(name, [_node(each) for each in arguments])
    raise QgenError(
        f"'{ast.unparse(syntax)}' is not allowed in a formula. "
        "Use numbers, names, + - * / ^, comparisons and functions such as sqrt."
    )


def _call(name: str, arguments: list[Node]) -> Node:
    if name not in FUNCTIONS:
        return ("call", name, *arguments)
    if name in UNARY and len(arguments) != 1:
        raise QgenError(f"{name} takes one value, as in {name}(x).")
    if name not in UNARY and len(arguments) < 2:
        raise QgenError(f"{name} takes two values or more, as in {name}(a, b).")
    return (name, *arguments)
