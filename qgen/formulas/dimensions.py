"""Work out what a formula measures, and refuse one that adds a length to a force."""

from collections.abc import Callable
from typing import Literal, TypeAlias

from qgen.errors import QgenError
from qgen.formulas.evaluate import NO_VALUE, compiled
from qgen.model.formula_tree import COMPARISONS, Node, names, operands
from qgen.quantities.units import NUMBER, Dimension, dimension_name

ValueKind: TypeAlias = Dimension | Literal["words", "a condition"]


def kind_name(kind: ValueKind) -> str:
    return kind if isinstance(kind, str) else dimension_name(kind)


def kind_of(
    node: Node, kind_of_name: Callable[[str], ValueKind], *, loose: bool = False
) -> ValueKind:
    """`loose` lets unlike dimensions meet, as they do in a student's mistake."""
    if isinstance(node, str):
        return kind_of_name(node)
    if not isinstance(node, tuple) or node[0] == "pi":
        return NUMBER
    op, parts = node[0], operands(node)
    kinds = [kind_of(each, kind_of_name, loose=loose) for each in parts]
    if op == "text":
        return "words"
    if op in ("and", "or", "not", "first", "if"):
        for kind in kinds[:1] if op == "if" else kinds:
            expect_condition(kind)
        if op != "if":
            return NUMBER if op == "first" else "a condition"
    if op in ("eq", "ne") and kinds == ["words", "words"]:
        return "a condition"
    if op in ("if", "at", "root"):
        parts, kinds = parts[1:], kinds[1:]
    dimensions = [expect_number(kind) for kind in kinds]
    if loose:
        return "a condition" if op in COMPARISONS else NUMBER
    if op in COMPARISONS:
        _alike(parts, dimensions, "compares")
        return "a condition"
    return _measured(op, parts, dimensions)


def expect_condition(kind: ValueKind) -> None:
    if kind != "a condition":
        raise QgenError(f"a condition is needed, not {kind_name(kind)}. Write one like lam > 100.")


def expect_number(kind: ValueKind) -> Dimension:
    if isinstance(kind, str):
        raise QgenError(f"a number is needed, not {kind}. Use a number or a row's field.")
    return kind


def _measured(op: str, parts: tuple[Node, ...], dimensions: list[Dimension]) -> Dimension:
    first = dimensions[0]
    if op in ("mul", "div"):
        sign = 1 if op == "mul" else -1
        return _tidy([a + sign * b for a, b in zip(first, dimensions[1], strict=True)])
    if op in ("sqrt", "cbrt"):
        return _tidy([power / (2 if op == "sqrt" else 3) for power in first])
    if op == "pow" and dimensions[1] == NUMBER:
        return NUMBER if first == NUMBER else _tidy([p * _exponent(parts[1]) for p in first])
    if op in ("up", "down", "neg", "abs"):
        return first
    if op in ("add", "sub", "min", "max", "if", "at", "root"):
        return _alike(parts, dimensions, "adds or chooses between")
    if dimensions[-1] != NUMBER:
        raise QgenError(
            f"{'a power' if op == 'pow' else op} takes a pure number, "
            f"not {dimension_name(dimensions[-1])}. Divide by a like quantity first."
        )
    return NUMBER


def _exponent(node: Node) -> float:
    try:
        if not names(node):
            return float(compiled(node)({}))
    except NO_VALUE:
        pass
    raise QgenError("a quantity with a unit can only be raised to a fixed power, such as 2 or 1/4.")


def _tidy(powers: list[float]) -> Dimension:
    if any(not abs(power) <= 24 for power in powers):
        raise QgenError("the formula raises a unit past the power 24. Check its exponents.")
    return tuple(round(power * 5040) / 5040 for power in powers)


def _alike(parts: tuple[Node, ...], dimensions: list[Dimension], does: str) -> Dimension:
    measured = [each for part, each in zip(parts, dimensions, strict=True) if part != 0.0]
    for other in measured[1:]:
        if other != measured[0]:
            raise QgenError(
                f"the formula {does} {dimension_name(measured[0])} and {dimension_name(other)}. "
                "Check it, and write a fixed quantity with its unit in quotes, as in '5 kN'."
            )
    return measured[0] if measured else NUMBER
