"""The pieces of a question that the worksheet and the key both print."""

import re
from collections.abc import Callable, Sequence
from html import escape

from qgen import figures
from qgen.display import plain
from qgen.formulas.printing import is_tall, with_slashes
from qgen.model.question import Line, Question
from qgen.model.text import Math, Text
from qgen.model.us_english import in_us_exam_english
from qgen.sheets import measure
from qgen.sheets.content import Picture, QuestionSetting, WorkedLine
from qgen.sheets.running_text import levelled

_MM_A_PIXEL = 25.4 / 96
_SHORT = 40  # characters
_SHARE_BESIDE = 0.477  # of the page's width, for a figure beside the wording


def vocabulary(questions: Sequence[Question]) -> Callable[[str], str]:
    """Puts qgen's own sentences into the English of these questions."""
    is_us = sum(question.us_words for question in questions) * 2 > len(questions)
    return in_us_exam_english if is_us else str


def question_setting(
    question: Question, width: float, figure_scale: float, *, solved: bool
) -> QuestionSetting:
    numbered = enumerate(question.faulty_working, 1)
    return QuestionSetting(
        Text.of(question.stem, " ", question.data),
        _picture(question, width, figure_scale, solved),
        question.table,
        plain.faulty_working_heading(question) if question.faulty_working else "",
        tuple(worked_line(line, width, f"{number}.") for number, line in numbered),
    )


def worked_line(line: Line, width: float, number: str = "", marks: str = "") -> WorkedLine:
    why = levelled(line.why)
    is_why_above = measure.is_narrow(width) or len(why.plain) > 75 or is_tall(why.html)
    terms = [_within(each, width) for each in (line.formula, line.numbers, line.result) if each]
    level = [*map(with_slashes, terms)]
    if line.formula and not is_tall(level[0].html):  # a simple formula, so its numbers are too
        level = [_on_one_line(each) if len(each.plain) <= _SHORT else each for each in level]
    terms = terms if any(is_tall(each.html) for each in level) else level
    return WorkedLine(number, why, tuple(terms), is_why_above, marks)


def _within(term: Math, width: float) -> Math:
    """A stacked fraction cannot break, so in large print a long one is written with a slash."""
    longest = max(map(measure.breadth, term.plain.split(" / ")))
    return _on_one_line(term) if measure.is_narrow(width) and longest > 0.85 * width else term


def _on_one_line(term: Math) -> Math:
    return Math(escape(term.plain, False), term.latex, term.plain) if is_tall(term.html) else term


def _picture(question: Question, width: float, scale: float, solved: bool) -> Picture | None:
    figure = question.figure
    if figure is None or (figures.is_key_only(figure) and not solved):
        return None
    svg = figures.svg(figure, solved=solved)
    size = re.search(r'width="([\d.]+)" height="([\d.]+)"', svg)
    assert size is not None
    across, down = (float(each) * _MM_A_PIXEL for each in size.groups())
    scale = min(scale, width / across)
    is_beside = across * scale <= _SHARE_BESIDE * width and not measure.is_narrow(width)
    return Picture(figure, solved, svg, across * scale, down * scale, is_beside)
