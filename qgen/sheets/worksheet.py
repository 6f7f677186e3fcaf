"""A student's paper."""

from dataclasses import dataclass

from qgen.mechanics.formulas import FORMULAS
from qgen.model.question import Paper, Part, Question
from qgen.model.text import Math, Text
from qgen.quantities.units import unit
from qgen.sheets import measure
from qgen.sheets.document import Document, text_area
from qgen.sheets.instructions import instructions, part_note, usual_tolerance
from qgen.sheets.markup import picture, render
from qgen.sheets.measure import Picture
from qgen.sheets.sheet import SheetOptions, whose
from qgen.sheets.spacing import Block, heights

_SPARE = 2.0  # mm at the foot of a page, for printers that round differently
_FORMULA_ROW = 14.0
_PRACTICE = (
    "The answers are on the last page. To learn why an answer is wrong, run qgen answer "
    "with the question's code and your answers."
)


@dataclass(frozen=True, slots=True)
class _Placed:
    question: Question
    section: str  # a heading to print above it
    picture: Picture | None
    blocks: list[Block]
    columns: list[int]


def worksheet(sheet: SheetOptions, paper: Paper) -> Document:
    questions, (width, page) = paper.questions, text_area(sheet.paper)
    formulas = _formulas(paper) if sheet.formula_sheet else []
    # Whether working counts is for a bank with its own instructions to say.
    notes = instructions(questions, ask_for_working=not sheet.instructions)
    if formulas:
        notes.append("A formula sheet follows the questions.")
    paragraphs = [*filter(None, (sheet.instructions, " ".join(notes)))]
    if sheet.practice:
        paragraphs.append(_PRACTICE)
    placed = [
        _place(question, questions[index - 1].section if index else "", width)
        for index, question in enumerate(questions)
    ]
    groups = [[_heading(sheet, paragraphs, width)], *(each.blocks for each in placed)]
    if formulas:
        groups.append([Block(16 + _FORMULA_ROW * ((len(formulas) + 1) // 2))])
    (heading_height,), *question_heights = heights(groups, page - _SPARE)
    usual = usual_tolerance(questions)
    body = render(
        "worksheet.html",
        sheet=sheet,
        paper=paper,
        marks=sum(question.marks for question in questions),
        paragraphs=paragraphs,
        heading_height=heading_height,
        questions=list(zip(placed, question_heights, strict=False)),
        formulas=formulas,
        note=lambda question, part: part_note(question, part, usual),
        divided=measure.divided,
        around_box=_around_box,
    )
    return sheet.document(body, whose(paper))


def _place(question: Question, earlier_section: str, width: float) -> _Placed:
    section = "" if question.section == earlier_section else question.section
    drawn = picture(question, solved=False)
    blocks, columns = measure.blocks(question, drawn, width, opens_section=bool(section))
    return _Placed(question, section, drawn, blocks, columns)


def _heading(sheet: SheetOptions, paragraphs: list[str], width: float) -> Block:
    title = 1.5 * measure.text_height(sheet.title, width / 2)
    notes = sum(0.9 * measure.text_height(each, width / 0.9) + 1 for each in paragraphs)
    return Block(title + notes + 23)


def _formulas(paper: Paper) -> list[tuple[str, Math]]:
    """In the subject's order, which does not tell which question each is for."""
    used = {formula for question in paper.questions for formula in question.formulas}
    order = {formula.title: place for place, formula in reversed([*enumerate(FORMULAS.values())])}
    return sorted(used, key=lambda each: (order.get(each[0], len(FORMULAS)), each[1].html))


def _around_box(part: Part) -> tuple[str, Text]:
    """The unit: a currency sign before the box, anything else after it."""
    label = unit(part.unit).label
    return "$" if label.startswith("$") else "", Text.of(label.removeprefix("$"))
