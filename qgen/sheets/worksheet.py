"""What a student's paper says."""

from collections.abc import Callable, Iterator
from dataclasses import replace

from qgen.display import plain
from qgen.mechanics.formulas import FORMULAS
from qgen.model.question import Paper, Part, Student
from qgen.model.text import Math, Text, counted
from qgen.parts import rules_for
from qgen.quantities.units import unit
from qgen.sheets import measure
from qgen.sheets.content import (
    AnswerBox,
    AskedPart,
    AskedQuestion,
    ListedAnswer,
    Masthead,
    WorksheetContent,
)
from qgen.sheets.fitting import MeasuredQuestion, fit
from qgen.sheets.formatted_text import TextLine, TextRun, formatted_lines
from qgen.sheets.instructions import instructions, part_note, usual_tolerance
from qgen.sheets.setting import vocabulary
from qgen.sheets.sheet import SheetOptions, time_allowed

_PRACTICE = (
    "The answers are on the last page. To learn why an answer is wrong, run qgen answer "
    "with the question's code and your answers."
)


def worksheet(sheet: SheetOptions, paper: Paper) -> WorksheetContent:
    """Where its pages are too few by estimate, it is set as tightly as it can be."""
    setup, said = sheet.page_setup(paper), vocabulary(paper.questions)
    formulas = _formulas(paper) if sheet.formula_sheet else []
    masthead = _masthead(sheet, paper, said, has_formulas=bool(formulas))
    fitted = fit(sheet, paper, masthead, len(formulas))
    if fitted is None:
        return worksheet(replace(sheet, space="none"), paper)
    masthead_height, placed = fitted
    usual = usual_tolerance(paper.questions)
    questions = (_asked(n, each, sheet.practice, usual, said) for n, each in enumerate(placed, 1))
    return WorksheetContent(
        *(setup, masthead, masthead_height, tuple(questions)),
        *("Formula sheet", tuple((said(name), formula) for name, formula in formulas)),
        *("Answers", tuple(_answers(paper)) if sheet.practice else ()),
    )


def _masthead(
    sheet: SheetOptions, paper: Paper, said: Callable[[str], str], *, has_formulas: bool
) -> Masthead:
    # Whether working counts is for a teacher's own instructions to say.
    wants_working = not sheet.instructions and sheet.space != "none"
    notes = instructions(paper.questions, ask_for_working=wants_working)
    if has_formulas:
        notes.append("A formula sheet follows the questions.")
    own = filter(None, (said(" ".join(notes)), _PRACTICE if sheet.practice else ""))
    lines = [TextLine((TextRun(words),), starts_paragraph=True) for words in own]
    facts = (
        counted(len(paper.questions), "question"),
        said(plain.marks_text(sum(question.marks for question in paper.questions))),
        time_allowed(sheet, paper),
        paper.check and f"Check {paper.check}",
    )
    return Masthead(
        *(sheet.title, paper.heading, " · ".join(filter(None, facts))),
        *(tuple(sheet.header.splitlines()), sheet.logo, paper.student or Student("")),
        (*formatted_lines(sheet.instructions), *lines),
    )


def _asked(
    number: int,
    measured: MeasuredQuestion,
    shows_code: bool,
    usual_tolerance: float,
    said: Callable[[str], str],
) -> AskedQuestion:
    question, parts = measured.question, []
    for index, part in enumerate(question.parts):
        height, space, lines = measure.divided(
            part, measured.blocks[index], measured.heights[index]
        )
        parts.append(
            AskedPart(
                label=plain.part_label(question, index),
                prompt=part.prompt,
                note=said(part_note(question, part, usual_tolerance)),
                marks=part.marks,
                options=tuple(option.text for option in part.options),
                columns=measured.columns[index],
                space=space,
                height=height,
                box=_box(part),
                ruled_lines=lines,
            )
        )
    note = said(plain.marks_text(question.marks)) + (f" · {question.code}" if shows_code else "")
    return AskedQuestion(
        measured.section,
        f"Question {number}",
        note,
        measured.setting,
        (*parts,),
        measured.may_split,
    )


def _box(part: Part) -> AnswerBox | None:
    """A currency sign stands before the box, and any other unit after it."""
    words, label = rules_for(part.kind).box_label, unit(part.unit).label
    if words is None:
        return None
    symbol = Text.of(part.symbol, " = ") if part.symbol else ""
    before = Text.of(words, symbol, "$" if label.startswith("$") else "")
    return AnswerBox(before, Text.of(label.removeprefix("$")))


def _formulas(paper: Paper) -> list[tuple[str, Math]]:
    """In the subject's order, which does not tell which question each is for."""
    used = {formula for question in paper.questions for formula in question.formulas}
    order = {formula.title: place for place, formula in reversed([*enumerate(FORMULAS.values())])}
    return sorted(used, key=lambda each: (order.get(each[0], len(FORMULAS)), each[1].html))


def _answers(paper: Paper) -> Iterator[ListedAnswer]:
    for number, question in enumerate(paper.questions, 1):
        for index, part in enumerate(question.parts):
            accepted = f"accept {plain.accepted_text(part)}"
            is_range = rules_for(part.kind).takes_number and part.tolerance
            label = f"{number}{plain.part_label(question, index)}"
            yield ListedAnswer(label, plain.key_text(part), accepted if is_range else "", "", "")
