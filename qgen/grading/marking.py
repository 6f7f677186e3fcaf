"""Mark a question's parts in order, carrying wrong answers forward."""

from collections.abc import Sequence

from qgen.grading.diagnosis import (
    MAGNITUDE,
    NONE_FITS,
    SIGN,
    THREE_FIGURES,
    UNIT_SLIP,
    diagnose,
    explain,
    within,
)
from qgen.grading.follow_through import Earlier
from qgen.grading.options import read_choice, read_order
from qgen.grading.quantities import Reading, read_quantity
from qgen.grading.result import DecimalMark, Result
from qgen.grading.typed import Unreadable, is_blank
from qgen.question import LETTERS, Mistake, Part, Question, lettered

CARRIED = "This follows rightly from your earlier answer, so it earns the marks."
FREE_TEXT = "An answer in words is marked by a person, against the model answer."


def grade(
    question: Question, answers: Sequence[str], *, decimal_mark: DecimalMark = "."
) -> tuple[Result, ...]:
    """One result a part. Missing answers are blank; `decimal_mark` settles "1,086"."""
    marker = _Marker(question, decimal_mark)
    padded = [*answers, *[""] * len(question.parts)]
    return tuple([marker.mark(*each) for each in zip(question.parts, padded, strict=False)])


class _Marker:
    def __init__(self, question: Question, decimal_mark: DecimalMark) -> None:
        self.system, self.decimal_mark = question.units, decimal_mark
        self.earlier = Earlier(question)

    def mark(self, part: Part, typed: str) -> Result:
        if is_blank(typed):
            return Result(part.name, "blank")
        if part.kind == "text":
            return Result(part.name, "unreadable", 0, typed.strip(), (), FREE_TEXT, True)
        by_kind = {"number": self._number, "choice": self._choice, "order": self._order}
        try:
            return by_kind[part.kind](part, typed)
        except Unreadable as why:
            return Result(part.name, "unreadable", feedback=str(why))

    def _number(self, part: Part, typed: str) -> Result:
        assert part.value is not None
        readings = read_quantity(typed, part.unit, self.decimal_mark)
        for reading in readings:
            if within(reading.value, part.value, part.tolerance):
                self.earlier.add(part, reading.value, right=True)
                return Result(part.name, "correct", part.marks, reading.shown)
        carried = self.earlier.values(part)
        for reading in readings:
            if any(within(reading.value, each, part.tolerance) for each in carried):
                self.earlier.add(part, reading.value, right=False)
                return Result(part.name, "carried", part.marks, reading.shown, (), CARRIED)
        diagnosed = [(each, diagnose(part, each, self.system, carried)) for each in readings]
        reading, mistakes = next((each for each in diagnosed if _is_named(each[1])), diagnosed[0])
        self.earlier.add(part, reading.value, right=False)
        if mistakes:
            advice = explain(mistakes)
        elif reading.value < 0 < part.value:
            advice = MAGNITUDE
        else:
            advice = SIGN if within(-reading.value, part.value, part.tolerance) else NONE_FITS
        feedback = f"{reading.note} {advice}".strip()
        return Result(part.name, "wrong", 0, reading.shown, mistakes, feedback)

    def _choice(self, part: Part, typed: str) -> Result:
        index = read_choice(typed, part, self.decimal_mark)
        option = part.options[index]
        shown = f"{LETTERS[index]}. {option.text.plain}"
        follows = self.earlier.lead_to_option(part, index)
        if option.value is not None and part.value is not None:
            window = max(part.tolerance, THREE_FIGURES)
            follows = any(within(option.value, each, window) for each in self.earlier.values(part))
            self.earlier.add(part, option.value, right=option.correct)
        if option.correct:
            return Result(part.name, "correct", part.marks, shown)
        if follows:
            return Result(part.name, "carried", part.marks, shown, (), CARRIED)
        mistakes: tuple[Mistake, ...] = (option.mistake,) if option.mistake else ()
        if option.mistake and option.value is not None:
            alike = diagnose(part, Reading(option.value, shown, option.value), self.system, [])
            mistakes += tuple(each for each in alike if each.id != option.mistake.id)
        feedback = option.remark or explain(mistakes)
        return Result(part.name, "wrong", 0 - part.penalty, shown, mistakes, feedback)

    def _order(self, part: Part, typed: str) -> Result:
        order = read_order(typed, len(part.options))
        if order == tuple(part.order):
            return Result(part.name, "correct", part.marks, lettered(order))
        if self.earlier.lead_to_order(part, order):
            return Result(part.name, "carried", part.marks, lettered(order), (), CARRIED)
        mistakes = tuple(each for each in part.mistakes if tuple(each.order) == order)
        return Result(part.name, "wrong", 0, lettered(order), mistakes, explain(mistakes))


def _is_named(mistakes: tuple[Mistake, ...]) -> bool:
    """A unit slip is no reason to prefer a less likely reading."""
    return any(mistake.id != UNIT_SLIP.id for mistake in mistakes)
