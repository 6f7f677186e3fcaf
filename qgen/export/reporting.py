"""What the teacher is told: what was changed, what a student gets, and what is left to set."""

from collections import Counter
from collections.abc import Iterator
from typing import Any

from qgen.errors import option
from qgen.export.format import Format, Heading
from qgen.export.rendering import PARTS_IN_TURN
from qgen.model.text import counted


def notices(
    chosen: Format[Any], heading: Heading, changes: Counter[str], count: int
) -> Iterator[str]:
    for change, times in changes.items():
        if change == PARTS_IN_TURN:
            change += f" to keep to {option('count')} ({option('variants')} sets every part)"
        yield f"In {times:,} of {count:,} questions, {change}."
    if chosen.timing != "none":
        yield from _length_and_time(heading)
    if heading.minutes and chosen.timing == "by hand":
        yield f"The file carries no time limit: set {counted(heading.minutes, 'minute')}."
    if heading.instructions and not chosen.shows_instructions:
        yield f"The file has no place for the bank's instructions: {heading.instructions}"
    if chosen.advice:
        yield from chosen.advice(heading)


def _length_and_time(heading: Heading) -> Iterator[str]:
    quiz = heading.quiz
    limit = f", in {counted(heading.minutes, 'minute')}" if heading.minutes else ""
    marks = counted(round(quiz.marks, 2), "mark")
    yield f"Each student gets {counted(quiz.questions, 'question')} for {marks}{limit}."
    if heading.minutes and heading.bank_count != quiz.problems:
        yield (
            f"The bank allows {counted(heading.bank_minutes, 'minute')} for "
            f"{counted(heading.bank_count, 'question')}, and the time is in proportion. "
            f"{option('per_student')} sets the length."
        )
    if round(quiz.workload, 1) > 1:
        yield (
            f"Each part of the {counted(quiz.problems, 'problem')} is a question with its own "
            f"numbers, so students do {quiz.workload:.1f} times the work"
            f"{', and get that much more time' if heading.minutes else ''}. "
            f"With {option('variants', 1)} they share their numbers, and so do all students."
        )
