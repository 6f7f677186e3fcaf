"""A part that is answered with a number."""

import re
from dataclasses import replace
from typing import Any, get_args

from qgen.answers.diagnosis import accepts, advice_without_mistake, diagnose
from qgen.answers.quantities import read_quantity
from qgen.answers.result import CARRIED, Result, wrong
from qgen.errors import QgenError, at
from qgen.formulas.dimensions import expect_number
from qgen.formulas.evaluate import Values
from qgen.model.question import UNSAFE_TOLERANCE, Bound, Part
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
from qgen.parts.wrong_options import OptionBalance, numbers_as_choices
from qgen.parts.wrong_values import with_wrong_values
from qgen.quantities.rounding import NO_BREAK, accepted_range, digits, quantity, rounded, with_unit
from qgen.quantities.units import unit
from qgen.storage.fields import Fields
from qgen.template.asks import Ask, AskContext, OptionRule
from qgen.template.scope import unit_of
from qgen.template.variant import Rejected
from qgen.template.wording import Wording
from qgen.template.work import work_by_part

# A student who keeps three figures must land within this share of the tolerance.
_ROUNDING_SHARE = 0.8
_UNIT_WORDS = {"°": "degrees", "in": "inches", "$": "dollars", "%": "per cent"}


class NumberRules(KindRules):
    description = "a number"
    takes_number = True
    takes_option = False
    marked_by_hand = False
    template_keys = ("find", "unit", "tolerance", "exact", "mistakes", "central", "bound")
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
                shows_working=True,
                bound=fields.word("bound", get_args(Bound), ""),
                unit=unit_of(fields.text("unit"), dimension) if "unit" in fields else None,
                tolerance=0.0
                if exact
                else fields.number("tolerance", context.tolerance, 0.001, 0.25),
            )

    def draw_check(self, ask: Ask, strict: bool) -> DrawCheck:
        name = ask.name

        def check(values: Values, rough: Values) -> None:
            key = values[name]
            if ask.tolerance and abs(key) < 1e-100:
                raise Rejected(f"'{name}' is zero, which a tolerance cannot mark")
            error = rough[name] - key
            is_unsafe = ask.bound == ("least" if error < 0 else "greatest")
            tolerance = min(ask.tolerance, UNSAFE_TOLERANCE) if is_unsafe else ask.tolerance
            if abs(error) > (tolerance * _ROUNDING_SHARE or 1e-9) * abs(key):
                raise Rejected(f"keeping three figures puts '{name}' outside its tolerance")

        return check

    def comparable_answer(self, ask: Ask, values: Values) -> ComparableAnswer:
        return rounded(values[ask.name], 9)

    def write(self, writer: PartWriter, index: int, ask: Ask) -> Part:
        formatter = writer.formatter
        shown = formatter.amount(ask.name, ask.unit)
        scale, key = unit(shown.unit).scale(writer.template.system), rounded(shown.value, 12)
        part = Part(
            ask.name,
            "number",
            formatter.fill(ask.prompt),
            ask.marks,
            Text((with_unit(shown.written, shown.unit),)),
            formatter.scope.symbol(ask.name),
            key,
            shown.unit,
            ask.tolerance,
            bound=ask.bound,
            work=work_by_part(writer.template)[ask.name],
        )
        return with_wrong_values(part, writer, index, scale)

    def as_choice(self, part: Part, stream: RandomStream) -> Part:
        return numbers_as_choices([part], stream, OptionBalance())[0]

    def mark(self, part: Part, typed: str, context: MarkingContext) -> Result:
        assert part.value is not None
        earlier, readings = context.earlier, read_quantity(typed, part.unit, context.decimal_mark)
        for reading in readings:
            if accepts(part, part.value, reading.value):
                earlier.add_right(part)
                return Result(part.name, "correct", part.marks, reading.shown)
        carried = earlier.values(part)
        for reading in readings:
            if any(accepts(part, each, reading.value) for each in carried):
                earlier.add_carried(part, reading.value)
                return Result(part.name, "carried", part.marks, reading.shown, (), CARRIED)
        found = [(each, diagnose(part, each, context.system, earlier)) for each in readings]
        reading, diagnosis = next((each for each in found if each[1].is_named), found[0])
        earlier.add_wrong(part, reading.value, diagnosis.mistakes)
        advice = diagnosis.feedback or advice_without_mistake(part, reading.value, carried)
        return wrong(part, 0, reading.shown, diagnosis, f"{reading.note} {advice}".strip())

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


def percent(tolerance: float) -> str:
    return f"{digits(100 * tolerance)}{NO_BREAK}%"


def tolerance_text(part: Part) -> str:
    """ "within ±2 %", "within 1 % below or 2 % above", or "exact answer"."""
    assert part.value is not None
    if not part.tolerance:
        return "exact answer"
    below, above = (percent(abs(end / part.value - 1)) for end in part.accepted)
    return f"within ±{below}" if below == above else f"within {below} below or {above} above"


def wrong_number_text(part: Part, value: float) -> str:
    """As a student would write it: three figures, unless the part is exact."""
    return quantity(value, part.unit, 3 if part.tolerance else 6)
