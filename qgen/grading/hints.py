"""Help with one part, a step at a time."""

from qgen.model.question import Line, Question
from qgen.model.text import Text

_MOST_QUESTIONS = 2


def hint_lines(question: Question, index: int) -> list[Line]:
    """The reason and formula of each step that the part adds, and none of its numbers.

    A part with no steps has the questions that lead a student past its misconceptions.
    """
    # A check would give a choice away, and so would a right line beside a faulty working.
    steps = [
        Line(line.name, line.why, line.formula)
        for line in question.solution.lines
        if (index > 0 if question.faulty_working else line.part == index)
        and not line.is_check
        and (line.formula or not line.numbers)  # a trial's caption holds a guess
        and (line.why or line.formula)
    ]
    causes = question.parts[index].misconceptions[:_MOST_QUESTIONS]
    return steps or [Line(cause.id, Text.of(cause.question)) for cause in causes]
