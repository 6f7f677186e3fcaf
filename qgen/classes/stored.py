"""Checked values and formulas from a JSON file that anyone may have edited."""

from collections.abc import Callable
from typing import Any, TypeVar

from qgen import limits
from qgen.errors import QgenError, at
from qgen.formulas.evaluate import BINARY, UNARY
from qgen.formulas.tree import Node

Item = TypeVar("Item")

_MANY = limits.FORMULA_NODES
# The least and most operands of each operator.
_OPERANDS = {
    **dict.fromkeys(UNARY, (1, 1)),
    **dict.fromkeys(BINARY, (2, 2)),
    **dict.fromkeys(("min", "max", "and", "or", "first"), (1, _MANY)),
    **dict.fromkeys(("up", "down", "at"), (2, _MANY)),
    "if": (3, 3),
    "pi": (0, 0),
    "root": (4, 4),
    "text": (1, 1),
}


class Stored:
    """A JSON object. A key with no default must be there."""

    def __init__(self, raw: Any) -> None:
        if not isinstance(raw, dict):
            raise QgenError("it should be an object, in { }.")
        self.raw: dict[str, Any] = raw

    def __contains__(self, key: str) -> bool:
        return self.raw.get(key) is not None

    def get(self, key: str, read: Callable[[Any], Item], default: Item | None = None) -> Item:
        if key not in self:
            if default is None:
                raise QgenError(f"'{key}' is missing.")
            return default
        try:
            return read(self.raw[key])
        except QgenError as error:
            raise QgenError(f"{key}: {error}") from None

    def each(
        self, key: str, read: Callable[[Any], Item], most: int, least: int = 0
    ) -> tuple[Item, ...]:
        listed = self.raw.get(key, [])
        if not isinstance(listed, list) or not least <= len(listed) <= most:
            raise QgenError(f"'{key}' should be a list of {least} to {most:,} items.")
        items = []
        for number, raw in enumerate(listed, 1):
            with at(f"{key} {number}"):
                items.append(read(raw))
        return tuple(items)


def text(raw: Any) -> str:
    if not isinstance(raw, str):
        raise QgenError("it should be text, in quotation marks.")
    return raw if raw.isascii() else raw.encode(errors="replace").decode()


def flag(raw: Any) -> bool:
    if not isinstance(raw, bool):
        raise QgenError("it should be true or false.")
    return raw


def number(raw: Any) -> float:
    if isinstance(raw, bool) or not isinstance(raw, int | float) or not abs(raw) < 1e100:
        raise QgenError("it should be a number.")
    return float(raw)


def between(low: float, high: float) -> Callable[[Any], float]:
    def read(raw: Any) -> float:
        if not low <= number(raw) <= high:
            raise QgenError(f"it should be from {low:g} to {high:g}.")
        return float(raw)

    return read


def one_of(*words: str) -> Callable[[Any], Any]:
    def read(raw: Any) -> Any:
        if raw not in words:
            raise QgenError(f"it should be one of {', '.join(words)}.")
        return raw

    return read


def formula(raw: Any, depth: int = 0) -> Node:
    """A tree as `formulas.tree` describes it, with every operator and its operands checked."""
    if isinstance(raw, str):
        return raw
    if not isinstance(raw, list):
        return number(raw)
    if depth > 2 * limits.FORMULA_DEPTH:  # named formulas are stored written out
        raise QgenError("the formula is nested too deeply.")
    operator, *operands = raw or [None]
    if not isinstance(operator, str) or operator not in _OPERANDS:
        raise QgenError(f"'{str(operator)[:30]}' is no operator of a formula.")
    least, most = _OPERANDS[operator]
    if not least <= len(operands) <= most:
        raise QgenError(f"'{operator}' cannot have {len(operands)} operands.")
    if operator in ("text", "root"):
        text(operands[0])
    return (operator, *[formula(each, depth + 1) for each in operands])
