"""The pieces of a part's JSON that several kinds share, written and read."""

from collections.abc import Mapping
from dataclasses import replace
from functools import partial
from typing import Any, TypeAlias, get_args

from qgen import limits
from qgen.errors import QgenError, at
from qgen.formulas.stored import stored_formula
from qgen.model.formula_tree import Node
from qgen.model.question import Bound, Misconception, Mistake, Option, Part, Unconverted
from qgen.quantities.units import unit
from qgen.storage.fields import Fields, JsonFields

CausesById: TypeAlias = Mapping[str, Misconception]


def tidy(number: float) -> float:
    """2 for 2.0."""
    return int(number) if number == int(number) and abs(number) < 1e15 else number


def value_json(part: Part) -> dict[str, Any]:
    """Of a number part, or a choice that was made from one."""
    slips = [
        {"given": each.given, "value": each.value, "with": dict(each.with_mistakes)}
        for each in part.unconverted
    ]
    return {
        "answer": {"value": part.value, "unit": part.unit},
        "tolerance": part.tolerance,
        "bound": part.bound or None,
        "central": part.central or None,
        "unconverted": slips,
        "combined": [{"id": each.id, "value": each.value} for each in part.combined],
        "mistakes": [
            {"id": each.id, "value": each.value, "feedback": each.feedback}
            for each in part.mistakes
        ],
    }


def with_value(part: Part, fields: Fields, causes: CausesById) -> Part:
    answer = fields.read("answer", JsonFields)
    with at("answer"):
        value, unit_name = answer.number("value"), unit(answer.text("unit")).name
    mistake = partial(_wrong_value, causes)
    return replace(
        part,
        value=value,
        unit=unit_name,
        tolerance=fields.number("tolerance", None, 0, 1),
        mistakes=fields.each("mistakes", mistake, limits.MISTAKES_A_PART),
        combined=fields.each("combined", mistake, limits.MISTAKES_A_PART),
        bound=fields.word("bound", get_args(Bound), ""),
        central=fields.text("central", ""),
        unconverted=fields.each("unconverted", _unconverted, limits.MISTAKES_A_PART),
    )


def _unconverted(raw: Any) -> Unconverted:
    fields = JsonFields(raw)
    both = fields.read("with", JsonFields)
    with_mistakes = tuple((name, both.number(name)) for name in both)
    return Unconverted(fields.text("given"), fields.number("value"), with_mistakes)


def _wrong_value(causes: CausesById, raw: Any) -> Mistake:
    fields = JsonFields(raw)
    return Mistake(causes_named(fields, "id", causes), fields.number("value"))


def causes_named(fields: Fields, key: str, causes: CausesById) -> tuple[Misconception, ...]:
    try:
        return tuple([causes[name] for name in fields.text(key).split("+")])
    except KeyError as missing:
        raise QgenError(f"{key}: {missing} is not among the question's misconceptions.") from None


def when_json(option: Option) -> dict[str, Any]:
    return {} if option.when is None else {"when": option.when}


def read_when(fields: Fields) -> Node | None:
    return fields.read("when", stored_formula) if "when" in fields else None
