"""A part that is answered in words, and marked by a person against a rubric."""

from dataclasses import replace
from typing import Any

from qgen import limits
from qgen.answers.result import FREE_TEXT, Result
from qgen.errors import at
from qgen.formulas.evaluate import Values
from qgen.model.question import Criterion, Part
from qgen.model.random_stream import RandomStream
from qgen.model.text import Text
from qgen.parts.ask_fields import bare_ask
from qgen.parts.json_fields import CausesById, tidy
from qgen.parts.rules import DrawCheck, KindRules, MarkingContext
from qgen.parts.writer import PartWriter
from qgen.storage.fields import Fields, JsonFields
from qgen.template.asks import Ask, AskContext
from qgen.template.wording import Wording


class TextRules(KindRules):
    description = "a written answer"
    takes_number = False
    takes_option = False
    marked_by_hand = True
    template_keys = ("answer", "name", "rubric")
    box_label = None

    def read_ask(self, fields: Fields, context: AskContext, usual_name: str) -> Ask:
        ask = bare_ask(fields.text("name", usual_name), "text", 1.0, fields, context)
        rubric = []
        with at("answer"):
            for raw in fields.items("rubric", limits.OPTIONS):
                line = Fields(raw if isinstance(raw, dict) else {"text": raw}, ("text", "marks"))
                wording = Wording(line.text("text"), context.scope)
                rubric.append((wording, line.number("marks", 1, 0.25, 50)))
            answer = Wording(fields.text("answer"), context.scope)
        marks = sum(marks for _, marks in rubric) or ask.marks
        return replace(ask, marks=marks, answer=answer, rubric=tuple(rubric))

    def draw_check(self, ask: Ask, strict: bool) -> DrawCheck:
        return lambda _values, _rough: None

    def comparable_answer(self, ask: Ask, values: Values) -> None:
        return None

    def write(self, writer: PartWriter, index: int, ask: Ask) -> Part:
        fill = writer.formatter.fill
        assert ask.answer is not None
        rubric = tuple(Criterion(fill(line), marks) for line, marks in ask.rubric)
        return Part(ask.name, "text", fill(ask.prompt), ask.marks, fill(ask.answer), rubric=rubric)

    def as_choice(self, part: Part, stream: RandomStream) -> Part:
        return part

    def mark(self, part: Part, typed: str, context: MarkingContext) -> Result:
        return Result(part.name, "unreadable", 0, typed.strip(), (), FREE_TEXT, needs_teacher=True)

    def how_to_answer(self, part: Part) -> str:
        return ""

    def key_text(self, part: Part) -> Text:
        return part.key

    def short_key(self, part: Part) -> Text:
        return Text.of("by the rubric")

    def accepted_text(self, part: Part) -> str:
        return ""

    def known_mistakes(self, part: Part) -> list[tuple[str, str]]:
        return []

    def column_hint(self, part: Part) -> str:
        return f"your mark out of {part.marks:g}"

    def working_space(self, part: Part, steps: float) -> float:
        return min(5 + 0.14 * len(part.key.plain) + 8 * steps, 104)

    def to_json(self, part: Part) -> dict[str, Any]:
        return {"rubric": [{"text": c.text.plain, "marks": tidy(c.marks)} for c in part.rubric]}

    def from_json(self, part: Part, fields: Fields, causes: CausesById) -> Part:
        return replace(part, rubric=fields.each("rubric", _read_criterion, limits.OPTIONS))


def _read_criterion(raw: Any) -> Criterion:
    fields = JsonFields(raw)
    return Criterion(Text.of(fields.text("text")), fields.number("marks", None, 0, 10_000))
