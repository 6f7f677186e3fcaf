"""A part that is answered by picking one option."""

from dataclasses import replace
from functools import partial
from typing import Any

from qgen import limits
from qgen.answers.diagnosis import (
    DOES_NOT_FOLLOW,
    THREE_FIGURES,
    diagnose_option,
)
from qgen.answers.options import read_choice
from qgen.answers.result import CARRIED, Result, wrong
from qgen.answers.slips import within
from qgen.errors import QgenError, at
from qgen.formulas.evaluate import NO_VALUE, Values, compiled, compiled_once
from qgen.mechanics.formulas import inline
from qgen.model.formula_tree import Node
from qgen.model.question import LETTERS, Mistake, Option, Part
from qgen.model.random_stream import RandomStream
from qgen.model.text import Text
from qgen.parts.ask_fields import bare_ask, two_or_more
from qgen.parts.json_fields import (
    CausesById,
    causes_named,
    read_when,
    tidy,
    value_json,
    when_json,
    with_value,
)
from qgen.parts.rules import ComparableAnswer, DrawCheck, KindRules, MarkingContext
from qgen.parts.writer import PartWriter
from qgen.storage.fields import Fields, JsonFields
from qgen.template.asks import Ask, AskContext, OptionRule
from qgen.template.steps import MARGIN
from qgen.template.variant import Rejected
from qgen.template.wording import Wording

_ALWAYS: Node = ("eq", 0.0, 0.0)
_NEVER: Node = ("ne", 0.0, 0.0)


class ChoiceRules(KindRules):
    description = "a choice"
    takes_number = False
    takes_option = True
    marked_by_hand = False
    template_keys = ("options", "name", "mistakes", "margin")
    box_label = None

    def read_ask(self, fields: Fields, context: AskContext, usual_name: str) -> Ask:
        ask = bare_ask(fields.text("name", usual_name), "choice", 1.0, fields, context)
        with at("options"):
            items = tuple(_option_rule(raw, context) for raw in two_or_more(fields, "options"))
            if all(item.node == _NEVER for item in items):
                raise QgenError("none is right. Give one correct = true, or give each a 'when'.")
            return replace(ask, items=items, margin=fields.number("margin", MARGIN, 0, 0.5))

    def draw_check(self, ask: Ask, strict: bool) -> DrawCheck:
        conditions = [compiled(item.node, ask.margin if strict else 0) for item in ask.items]

        def check(values: Values, _rough: Values) -> None:
            right = sum([holds(values) for holds in conditions])
            if right != 1:
                raise Rejected(f"part '{ask.name}' has {right} right options")

        return check

    def comparable_answer(self, ask: Ask, values: Values) -> ComparableAnswer:
        return tuple(index for index, item in enumerate(ask.items) if _holds(item.node, values))

    def write(self, writer: PartWriter, index: int, ask: Ask) -> Part:
        fill, mistaken = writer.formatter.fill, list(writer.mistaken(index, pairs=True))
        follows = writer.follows_earlier_part(index)
        options = []
        for item in ask.items:
            correct, mistake = _holds(item.node, writer.formatter.values), None
            if not correct:
                leading = (causes for causes, values in mistaken if _holds(item.node, values))
                causes = (item.mistake.misconception,) if item.mistake else next(leading, None)
                mistake = Mistake(causes) if causes else None
            remark = fill(item.remark).plain if item.remark and not correct else ""
            when = item.node if follows else None
            options.append(Option(fill(item.text), correct, None, mistake, remark, when))
        options = writer.stream(ask).shuffled(options)
        key = next(option.text for option in options if option.correct)
        return Part(ask.name, "choice", fill(ask.prompt), ask.marks, key, options=tuple(options))

    def as_choice(self, part: Part, stream: RandomStream) -> Part:
        return part

    def mark(self, part: Part, typed: str, context: MarkingContext) -> Result:
        earlier = context.earlier
        index = read_choice(typed, part, context.decimal_mark)
        option = part.options[index]
        shown = f"{LETTERS[index]}. {option.text.plain}"
        follows = earlier.lead_to_option(part, index)
        if option.value is not None:
            window = max(part.tolerance, THREE_FIGURES)
            follows = any(within(option.value, each, window) for each in earlier.values(part))
        if option.correct:
            earlier.add_right(part)
            return Result(part.name, "correct", part.marks, shown)
        if follows and part.follows_through:
            earlier.add_carried(part, option.value)
            return Result(part.name, "carried", part.marks, shown, (), CARRIED)
        diagnosis = diagnose_option(part, option, earlier)
        earlier.add_wrong(part, option.value, diagnosis.mistakes, offered=True)
        ruled_out = DOES_NOT_FOLLOW if option.mistake else ""
        feedback = option.remark or diagnosis.feedback or ruled_out
        return wrong(part, 0 - part.penalty, shown, diagnosis, feedback)

    def how_to_answer(self, part: Part) -> str:
        return ""

    def key_text(self, part: Part) -> Text:
        return Text.of(f"{LETTERS[part.right_option]}. ", part.key)

    def short_key(self, part: Part) -> Text:
        return Text.of(LETTERS[part.right_option])

    def accepted_text(self, part: Part) -> str:
        return ""

    def known_mistakes(self, part: Part) -> list[tuple[str, str]]:
        lettered_options = zip(LETTERS, part.options, strict=False)
        return [(letter, each.mistake.symptom) for letter, each in lettered_options if each.mistake]

    def column_hint(self, part: Part) -> str:
        return "letter"

    def working_space(self, part: Part, steps: float) -> float:
        return space_beside_options(part, steps)

    def to_json(self, part: Part) -> dict[str, Any]:
        data = {} if part.value is None else value_json(part)
        data |= {"options": [*map(_option_json, part.options)], "penalty": tidy(part.penalty)}
        if not part.follows_through:
            data["no_follow_through"] = True
        if part.keeps_order:
            data["keep_order"] = True
        return data

    def from_json(self, part: Part, fields: Fields, causes: CausesById) -> Part:
        if "answer" in fields:
            part = with_value(part, fields, causes)
        options = fields.each("options", partial(_read_option, causes), limits.OPTIONS, 2)
        if sum(option.correct for option in options) != 1:
            raise QgenError("exactly one option should be correct.")
        return replace(
            part,
            options=options,
            penalty=fields.number("penalty", 0.0, 0, 10_000),
            follows_through=not fields.flag("no_follow_through"),
            keeps_order=fields.flag("keep_order"),
        )


def space_beside_options(part: Part, steps: float) -> float:
    """A part with many marks takes some working, even where its solution prints no step."""
    return 2 + max(5 * steps, min(20 * (part.marks - 2), 60))


def _option_rule(raw: Any, context: AskContext) -> OptionRule:
    option, scope = Fields(raw, ("text", "when", "correct", "mistake", "feedback")), context.scope
    node = _ALWAYS if option.flag("correct") else _NEVER
    if "when" in option:
        node = inline(scope.condition(option.text("when")))
    mistake = context.mistakes[option.text("mistake")] if "mistake" in option else None
    text = Wording(option.text("text"), scope)
    return OptionRule(text, node, mistake, Wording(option.text("feedback", ""), scope))


def _holds(condition: Node, values: Values) -> bool:
    try:
        return bool(compiled_once(condition)(values))
    except NO_VALUE:
        return False


def _option_json(option: Option) -> dict[str, Any]:
    return {
        "text": option.text.plain,
        **({} if option.value is None else {"value": option.value}),
        "correct": option.correct,
        "mistake": option.mistake.id if option.mistake else None,
        "feedback": option.feedback,
        **when_json(option),
    }


def _read_option(causes: CausesById, raw: Any) -> Option:
    fields = JsonFields(raw)
    value = fields.number("value") if "value" in fields else None
    named = causes_named(fields, "mistake", causes) if "mistake" in fields else ()
    mistake = Mistake(named, value or 0.0) if named else None
    feedback = fields.text("feedback", "")
    # Feedback that ends with the mistake's own correction is not the author's remark.
    remark = "" if named and feedback.endswith(named[-1].correction) else feedback
    text = Text.of(fields.text("text"))
    return Option(text, fields.flag("correct"), value, mistake, remark, read_when(fields))
