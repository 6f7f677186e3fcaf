"""Compile a formula to a plain function. No Python source is ever made or run."""

import math
import operator
from collections.abc import Callable
from functools import lru_cache
from typing import Any, TypeAlias

from qgen.model.formula_tree import Node

Values: TypeAlias = dict[str, Any]
Function: TypeAlias = Callable[[Values], Any]

# What a formula raises where it has no value: a root of a negative, no stock size big enough.
NO_VALUE = (ArithmeticError, ValueError)

# Keeps 50.00000000001, which is 50, from being rounded up to the next size.
SLACK = 1e-9

UNARY: dict[str, Callable[[Any], Any]] = {
    "neg": operator.neg,
    "not": operator.not_,
    "sqrt": math.sqrt,
    "cbrt": math.cbrt,
    "sin": math.sin,
    "cos": math.cos,
    "tan": math.tan,
    "sec": lambda x: 1 / math.cos(x),
    "asin": math.asin,
    "acos": math.acos,
    "atan": math.atan,
    "exp": math.exp,
    "ln": math.log,
    "log10": math.log10,
    "abs": abs,
    "floor": lambda x: float(math.floor(x + SLACK)),
    "ceil": lambda x: float(math.ceil(x - SLACK)),
}


def same(a: Any, b: Any) -> bool:
    if isinstance(a, str) or isinstance(b, str):
        return bool(a == b)
    return math.isclose(a, b, rel_tol=SLACK)


BINARY: dict[str, Callable[[Any, Any], Any]] = {
    "add": operator.add,
    "sub": operator.sub,
    "mul": operator.mul,
    "div": operator.truediv,
    "pow": math.pow,
    "eq": same,
    "ne": lambda a, b: not same(a, b),
    "lt": lambda a, b: a < b and not same(a, b),
    "gt": lambda a, b: a > b and not same(a, b),
    "le": lambda a, b: a < b or same(a, b),
    "ge": lambda a, b: a > b or same(a, b),
}


class TooClose(ArithmeticError):
    """A variant lies too near a boundary that decides its answer."""


def compiled(node: Node, margin: float = 0.0) -> Function:
    """A function from named values to the formula's value.

    With a `margin`, any inequality or rounding that is decided by less than that share raises
    `TooClose`.
    """
    if isinstance(node, str):
        return operator.itemgetter(node)
    if not isinstance(node, tuple):
        constant = float(node)
        return lambda _: constant
    op = node[0]
    if op in ("pi", "text"):
        fixed = math.pi if op == "pi" else node[1]
        return lambda _: fixed
    if op == "root":
        return _root(node[1], *[compiled(each) for each in node[2:]])
    operands = [compiled(each, margin) for each in node[1:]]
    if margin and op in _DECISIONS:
        return _clear_of_boundary(op, operands, margin)
    if op in BINARY:
        return _binary(BINARY[op], node, *operands)
    if op in UNARY:
        apply, (operand,) = UNARY[op], operands
        return lambda v: apply(operand(v))
    return _many(op, operands)


compiled_once = lru_cache(maxsize=4096)(compiled)


def _binary(apply: Callable[[Any, Any], Any], node: Any, a: Function, b: Function) -> Function:
    # Nearly every node has a name or a number for an operand, and a call saved is time saved.
    left, right = node[1], node[2]
    if isinstance(left, str) and isinstance(right, str):
        return lambda v: apply(v[left], v[right])
    if isinstance(right, float):
        return lambda v: apply(a(v), right)
    return lambda v: apply(a(v), b(v))


def _many(op: str, operands: list[Function]) -> Function:
    head, *rest = operands
    match op:
        case "min":
            return lambda v: min([each(v) for each in operands])
        case "max":
            return lambda v: max([each(v) for each in operands])
        case "and":
            return lambda v: all(each(v) for each in operands)
        case "or":
            return lambda v: any(each(v) for each in operands)
        case "if":
            then, otherwise = rest
            return lambda v: then(v) if head(v) else otherwise(v)
        case "at":
            return lambda v: rest[int(head(v))](v)
        case "first":
            return lambda v: _first(operands, v)
        case "up" | "down":
            return lambda v: _stock_size(op, head(v), [size(v) for size in rest])
    raise ValueError(f"unknown operator {op!r}")


def _first(conditions: list[Function], values: Values) -> float:
    for index, holds in enumerate(conditions):
        if holds(values):
            return float(index)
    raise ValueError("no row fits")


def _stock_size(direction: str, needed: float, sizes: list[float]) -> float:
    if direction == "down":
        return max((size for size in sizes if size <= needed * (1 + SLACK)), default=sizes[0])
    for size in sizes:
        if size >= needed * (1 - SLACK):
            return size
    raise ValueError("no stock size is big enough")


_DECISIONS = ("lt", "le", "gt", "ge", "up", "down", "floor", "ceil")


def apart(a: float, b: float, margin: float) -> bool:
    """Whether each of two numbers is at least the margin away from the other."""
    return abs(a - b) >= margin * max(abs(a), abs(b))


def _clear_of_boundary(op: str, operands: list[Function], margin: float) -> Function:
    def decide(values: Values) -> Any:
        x, *boundaries = [each(values) for each in operands]
        if op in UNARY:
            boundaries = [math.floor(x), math.ceil(x)]
        if not all(apart(x, boundary, margin) for boundary in boundaries):
            raise TooClose
        if op in UNARY:
            return UNARY[op](x)
        return BINARY[op](x, *boundaries) if op in BINARY else _stock_size(op, x, boundaries)

    return decide


def _root(name: str, f: Function, start: Function, end: Function) -> Function:
    def bisect(values: Values) -> float:
        low, high = start(values), end(values)
        trial = {**values, name: low}
        negative_at_low = f(trial) < 0
        trial[name] = high
        if (f(trial) < 0) == negative_at_low:
            raise ValueError("the equation has no root between the bounds")
        for _ in range(48):
            middle = trial[name] = (low + high) / 2
            if (f(trial) < 0) == negative_at_low:
                low = middle
            else:
                high = middle
        return float(low + high) / 2

    return bisect
