"""Mark a question's parts in order, carrying wrong answers forward."""

from collections.abc import Sequence

from qgen.answers.follow_through import Earlier
from qgen.answers.result import DecimalMark, Result
from qgen.answers.typed import Unreadable, is_blank
from qgen.model.question import Part, Question
from qgen.parts import rules_for
from qgen.parts.rules import MarkingContext


def grade(
    question: Question, answers: Sequence[str] | str, *, decimal_mark: DecimalMark = "."
) -> tuple[Result, ...]:
    """One result for each part. Missing answers are blank; `decimal_mark` settles "1,086".

    One string alone is the answer to the first part.
    """
    context = MarkingContext(question.units, decimal_mark, Earlier(question))
    typed = [answers] if isinstance(answers, str) else list(answers)
    typed += [""] * len(question.parts)
    return tuple([_mark(*each, context) for each in zip(question.parts, typed, strict=False)])


def _mark(part: Part, typed: str, context: MarkingContext) -> Result:
    if is_blank(typed):
        return Result(part.name, "blank")
    try:
        return rules_for(part.kind).mark(part, typed, context)
    except Unreadable as why:
        return Result(part.name, "unreadable", feedback=str(why))
