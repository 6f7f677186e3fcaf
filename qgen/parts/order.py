"""A part that is answered by putting items in order."""

import math
from dataclasses import replace
from functools import partial
from itertools import islice, pairwise, permutations
from typing import Any

from qgen import limits
from qgen.answers.diagnosis import (
    among,
)
from qgen.answers.options import read_order
from qgen.answers.result import CARRIED, Result, wrong
from qgen.errors import QgenError, at
from qgen.formulas.evaluate import NO_VALUE, Values, apart, compiled, compiled_once
from qgen.mechanics.formulas import inline
from qgen.model.question import Mistake, Option, Part, lettered
from qgen.model.random_stream import RandomStream
from qgen.model.text import Text
from qgen.parts.ask_fields import bare_ask, central_in, two_or_more
from qgen.parts.choice import space_beside_options
from qgen.parts.json_fields import (
    CausesById,
    causes_named,
    read_when,
    when_json,
)
from qgen.parts.rules import ComparableAnswer, DrawCheck, KindRules, MarkingContext
from qgen.parts.writer import PartWriter
from qgen.quantities.rounding import rounded
from qgen.storage.fields import Fields, JsonFields
from qgen.template.asks import Ask, AskContext, OptionRule
from qgen.template.steps import MARGIN
from qgen.template.variant import Rejected
from qgen.template.wording import Wording


class OrderRules(KindRules):
    description = "a ranking"
    takes_number = False
    takes_option = False
    marked_by_hand = False
    template_keys = ("order", "name", "descending", "mistakes", "central")
    box_label = "Letters, in order "

    def read_ask(self, fields: Fields, context: AskContext, usual_name: str) -> Ask:
        ask = bare_ask(fields.text("name", usual_name), "order", 2.0, fields, context)
        scope, items = context.scope, []
        with at("order"):
            for raw in two_or_more(fields, "order"):
                item = Fields(raw, ("text", "by"))
                node = inline(scope.number(item.text("by"))[0])
                text = Wording(item.text("text"), scope, steps_allowed=False)
                items.append(OptionRule(text, ("neg", node) if fields.flag("descending") else node))
            scope.measure(("min", *(item.node for item in items)))  # refuses unlike units
        return replace(ask, items=tuple(items))

    def draw_check(self, ask: Ask, strict: bool) -> DrawCheck:
        measures = [compiled(item.node, ask.margin if strict else 0) for item in ask.items]
        gap = MARGIN if strict else 1e-6

        def check(values: Values, _rough: Values) -> None:
            ascending = sorted([measure(values) for measure in measures])
            if not all(apart(*two, gap) for two in pairwise(ascending)):
                raise Rejected(f"two items of '{ask.name}' are too close to rank")

        return check

    def comparable_answer(self, ask: Ask, values: Values) -> ComparableAnswer:
        return _ranking(ask, values)

    def write(self, writer: PartWriter, index: int, ask: Ask) -> Part:
        fill, follows = writer.formatter.fill, writer.follows_earlier_part(index)
        options = [
            Option(fill(item.text), when=item.node if follows else None) for item in ask.items
        ]
        right = _ranking(ask, writer.formatter.values)
        mistakes = [
            Mistake(causes, order=order)
            for causes, values in writer.mistaken(index, pairs=False)
            if (order := _ranking(ask, values)) and order != right
        ]
        part = Part(ask.name, "order", fill(ask.prompt), ask.marks, Text.of(lettered(right)))
        return replace(
            part,
            mistakes=tuple(mistakes),
            options=tuple(options),
            order=right,
            central=central_in(ask, mistakes),
        )

    def as_choice(self, part: Part, stream: RandomStream) -> Part:
        wrong = _wrong_orders(part, stream)
        return as_choice_among(part, wrong, stream)

    def mark(self, part: Part, typed: str, context: MarkingContext) -> Result:
        earlier = context.earlier
        order = read_order(typed, len(part.options))
        if order == tuple(part.order):
            return Result(part.name, "correct", part.marks, lettered(order))
        if earlier.lead_to_order(part, order):
            return Result(part.name, "carried", part.marks, lettered(order), (), CARRIED)
        diagnosis = among([each for each in part.mistakes if each.order == order], earlier)
        return wrong(part, 0, lettered(order), diagnosis, diagnosis.feedback)

    def how_to_answer(self, part: Part) -> str:
        return "Write the letters in order."

    def key_text(self, part: Part) -> Text:
        return part.key

    def short_key(self, part: Part) -> Text:
        return part.key

    def accepted_text(self, part: Part) -> str:
        return ""

    def known_mistakes(self, part: Part) -> list[tuple[str, str]]:
        return [(lettered(mistake.order), mistake.symptom) for mistake in part.mistakes]

    def column_hint(self, part: Part) -> str:
        return "letters in order"

    def working_space(self, part: Part, steps: float) -> float:
        return space_beside_options(part, steps)

    def to_json(self, part: Part) -> dict[str, Any]:
        return {
            "mistakes": [
                {"id": each.id, "order": each.order, "feedback": each.feedback}
                for each in part.mistakes
            ],
            "items": [{"text": item.text.plain, **when_json(item)} for item in part.options],
            "order": part.order,
        }

    def from_json(self, part: Part, fields: Fields, causes: CausesById) -> Part:
        items, order = fields.each("items", _read_item, limits.OPTIONS, 2), _read_order(fields)
        if sorted(order) != [*range(len(items))]:
            raise QgenError("'order' should list each item once, counting from 0.")
        mistakes = fields.each("mistakes", partial(_read_mistake, causes), limits.MISTAKES_A_PART)
        return replace(part, options=items, order=order, mistakes=mistakes)


def _wrong_orders(part: Part, stream: RandomStream) -> dict[tuple[int, ...], Mistake | None]:
    """The key and one other order, each with its reverse, so that no option stands out."""
    known = {each.order: each for each in stream.shuffled(part.mistakes)}
    central = [each.order for each in part.mistakes if each.id == part.central]
    others = stream.shuffled(islice(permutations(part.order), 1, 120))
    backwards = part.order[::-1]
    second = next((each for each in (*central, *known, *others) if each != backwards), backwards)
    return {
        each: known.get(each) for each in (backwards, second, second[::-1]) if each != part.order
    }


def as_choice_among(
    part: Part, wrong: dict[tuple[int, ...], Mistake | None], stream: RandomStream
) -> Part:
    options = [Option(part.key, correct=True)] + [
        Option(Text.of(lettered(order)), mistake=mistake) for order, mistake in wrong.items()
    ]
    items = [Text.of(f"\n{lettered((i,))}: ", item.text) for i, item in enumerate(part.options)]
    return replace(
        part,
        kind="choice",
        prompt=Text.of(part.prompt, *items),
        options=tuple(stream.shuffled(options)),
        order=(),
        mistakes=(),
    )


def _ranking(ask: Ask, values: Values) -> tuple[int, ...]:
    """Empty where two items tie, since a student would then have no one order to give."""
    try:
        measures = [rounded(compiled_once(item.node)(values), 9) for item in ask.items]
    except NO_VALUE:
        return ()
    if len(set(measures)) < len(measures) or any(map(math.isnan, measures)):
        return ()
    return tuple(sorted(range(len(measures)), key=measures.__getitem__))


def _read_item(raw: Any) -> Option:
    fields = JsonFields(raw)
    return Option(Text.of(fields.text("text")), when=read_when(fields))


def _read_order(fields: Fields) -> tuple[int, ...]:
    def index(raw: Any) -> int:
        return JsonFields({"item": raw}).whole("item", None, 0, limits.OPTIONS - 1)

    return fields.each("order", index, limits.OPTIONS)


def _read_mistake(causes: CausesById, raw: Any) -> Mistake:
    fields = JsonFields(raw)
    return Mistake(causes_named(fields, "id", causes), order=_read_order(fields))
