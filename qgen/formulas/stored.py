"""Read a formula from JSON that anyone may have edited."""

from typing import Any

from qgen import limits
from qgen.errors import QgenError
from qgen.formulas.evaluate import BINARY, UNARY
from qgen.model.formula_tree import Node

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


def stored_formula(raw: Any, depth: int = 0) -> Node:
    """A tree as `model.formula_tree` describes it, with every operator and its operands checked."""
    if isinstance(raw, str):
        return raw
    if not isinstance(raw, list):
        if type(raw) not in (int, float) or not abs(raw) < 1e100:
            raise QgenError("a formula holds only numbers, names and lists.")
        return float(raw)
    if depth > 2 * limits.FORMULA_DEPTH:  # named formulas are stored written out
        raise QgenError("the formula is nested too deeply.")
    operator, *operands = raw or [None]
    if not isinstance(operator, str) or operator not in _OPERANDS:
        raise QgenError(f"'{str(operator)[:30]}' is no operator of a formula.")
    least, most = _OPERANDS[operator]
    if not least <= len(operands) <= most:
        raise QgenError(f"'{operator}' cannot have {len(operands)} operands.")
    if operator in ("text", "root") and not isinstance(operands[0], str):
        raise QgenError(f"'{operator}' must be followed by text, in quotation marks.")
    return (operator, *[stored_formula(each, depth + 1) for each in operands])
