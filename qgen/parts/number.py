"""A part that is answered with a number."""

import math
import re
from dataclasses import replace
from typing import Any

from qgen.answers.diagnosis import (
    MAGNITUDE,
    NONE_FITS,
    SIGN,
    UNIT_SLIP,
    diagnose,
    explain,
    within,
)
from qgen.answers.quantities import read_quantity
from qgen.answers.result import CARRIED, Result
from qgen.errors import QgenError, at
from qgen.formulas.dimensions import expect_number
from qgen.formulas.evaluate import Values
from qgen.model.question import Mistake, Part
from qgen.model.random_stream import RandomStream
from qgen.model.text import Text
from qgen.parts.ask_fields import bare_ask
from qgen.parts.json_fields import (
    CausesById,
    value_json,
    with_value,
)
from qgen.parts.rules import ComparableAnswer, DrawCheck, KindRules, MarkingContext
from qgen.parts.writer import PartWriter
from qgen.parts.wrong_options import number_as_choice
from qgen.quantities.rounding import accepted_range, quantity, rounded, with_unit
from qgen.quantities.units import unit
from qgen.storage.fields import Fields
from qgen.template.asks import Ask, AskContext, OptionRule
from qgen.template.scope import unit_of
from qgen.template.variant import Rejected
from qgen.template.wording import Wording

# A student who keeps three figures must land within this share of the tolerance.
_ROUNDING_SHARE = 0.8
_UNIT_WORDS = {"°": "degrees", "in": "inches", "$": "dollars", "%": "per cent"}


class NumberRules(KindRules):
    description = "a number"
    takes_number = True
    takes_option = False
    marked_by_hand = False
    template_keys = ("find", "unit", "tolerance", "exact", "mistakes")
    box_label = ""

    def read_ask(self, fields: Fields, context: AskContext, usual_name: str) -> Ask:
        name = fields.text("find")
        why = context.steps[name].why if name in context.steps else None
        prompt = f"Find `{name}` ({why.source})." if why and not why.names else f"Find `{name}`."
        ask = bare_ask(name, "number", 2.0, fields, context, prompt)
        with at("find"):
            meaning = context.scope[name]
            if not meaning.is_step:
                raise QgenError(f"'{name}' is a given. Ask for one of the steps.")
            if meaning.rows:  # the step picks a row of a table, so the rows are the options
                texts = [Wording.of(row.words["text"], context.scope) for row in meaning.rows]
                items = [OptionRule(text, ("eq", name, float(n))) for n, text in enumerate(texts)]
                return replace(ask, kind="choice", items=tuple(items))
            dimension = expect_number(meaning.kind)
            exact = fields.flag("exact") if "exact" in fields else context.steps[name].exact
            return replace(
                ask,
                quantity=name,
                unit=unit_of(fields.text("unit"), dimension) if "unit" in fields else None,
                tolerance=0.0
                if exact
                else fields.number("tolerance", context.tolerance, 0.001, 0.25),
            )

    def draw_check(self, ask: Ask, strict: bool) -> DrawCheck:
        name, slack = ask.name, ask.tolerance * _ROUNDING_SHARE or 1e-9

        def check(values: Values, rough: Values) -> None:
            key = values[name]
            if ask.tolerance and abs(key) < 1e-100:
                raise Rejected(f"'{name}' is zero, which a tolerance cannot mark")
            if abs(rough[name] - key) > slack * abs(key):
                raise Rejected(f"keeping three figures puts '{name}' outside its tolerance")

        return check

    def comparable_answer(self, ask: Ask, values: Values) -> ComparableAnswer:
        return rounded(values[ask.name], 9)

    def write(self, writer: PartWriter, index: int, ask: Ask) -> Part:
        formatter = writer.formatter
        shown = formatter.amount(ask.name, ask.unit)
        scale, key = unit(shown.unit).scale(writer.template.system), rounded(shown.value, 12)
        # Nearer than two tolerances, a mistake could not be told from a rounded right answer.
        near = 2 * ask.tolerance + 1e-9
        alone: dict[str, float] = {}
        single, combined = [], []
        for causes, values in writer.mistaken(index, pairs=writer.wants_pairs):
            value = values[ask.name] / scale
            if len(causes) == 1:
                alone[causes[0].id] = value
            if not abs(value) < 1e15 or abs(value - key) <= near * max(abs(key), abs(value)):
                continue
            if len(causes) == 1:
                single.append(Mistake(causes, rounded(value, 12)))
            elif not any(math.isclose(value, alone[each.id], rel_tol=near) for each in causes):
                combined.append(Mistake(causes, rounded(value, 12)))
        return Part(
            ask.name,
            "number",
            formatter.fill(ask.prompt),
            ask.marks,
            Text((with_unit(shown.written, shown.unit),)),
            formatter.scope.symbol(ask.name),
            key,
            shown.unit,
            ask.tolerance,
            tuple(single),
            tuple(combined),
        )

    def as_choice(self, part: Part, stream: RandomStream) -> Part:
        return number_as_choice(part, stream)

    def mark(self, part: Part, typed: str, context: MarkingContext) -> Result:
        earlier = context.earlier
        assert part.value is not None
        readings = read_quantity(typed, part.unit, context.decimal_mark)
        for reading in readings:
            if within(reading.value, part.value, part.tolerance):
                earlier.add(part, reading.value, right=True)
                return Result(part.name, "correct", part.marks, reading.shown)
        carried = earlier.values(part)
        for reading in readings:
            if any(within(reading.value, each, part.tolerance) for each in carried):
                earlier.add(part, reading.value, right=False)
                return Result(part.name, "carried", part.marks, reading.shown, (), CARRIED)
        diagnosed = [(each, diagnose(part, each, context.system, carried)) for each in readings]
        reading, mistakes = next((each for each in diagnosed if _is_named(each[1])), diagnosed[0])
        earlier.add(part, reading.value, right=False)
        if mistakes:
            advice = explain(mistakes)
        elif reading.value < 0 < part.value:
            advice = MAGNITUDE
        else:
            advice = SIGN if within(-reading.value, part.value, part.tolerance) else NONE_FITS
        feedback = f"{reading.note} {advice}".strip()
        return Result(part.name, "wrong", 0, reading.shown, mistakes, feedback)

    def how_to_answer(self, part: Part) -> str:
        label = re.sub(r"^× |^(?=in.)", "units of ", unit(part.unit).label)
        return f"Answer in {_UNIT_WORDS.get(label, label)}." if label else ""

    def key_text(self, part: Part) -> Text:
        return part.key

    def short_key(self, part: Part) -> Text:
        return part.key

    def accepted_text(self, part: Part) -> str:
        return with_unit(accepted_range(*part.accepted), part.unit)

    def known_mistakes(self, part: Part) -> list[tuple[str, str]]:
        return [(wrong_number_text(part, each.value), each.symptom) for each in part.mistakes]

    def column_hint(self, part: Part) -> str:
        return unit(part.unit).label

    def working_space(self, part: Part, steps: float) -> float:
        return 6 + 9 * steps

    def to_json(self, part: Part) -> dict[str, Any]:
        return value_json(part)

    def from_json(self, part: Part, fields: Fields, causes: CausesById) -> Part:
        return with_value(part, fields, causes)


def wrong_number_text(part: Part, value: float) -> str:
    """As a student would write it: three figures, unless the part is exact."""
    return quantity(value, part.unit, 3 if part.tolerance else 6)


def _is_named(mistakes: tuple[Mistake, ...]) -> bool:
    """A unit slip is no reason to prefer a less likely reading."""
    return any(mistake.id != UNIT_SLIP.id for mistake in mistakes)
