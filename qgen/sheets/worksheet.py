"""What a student's paper says."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace

from qgen.display import plain
from qgen.mechanics.formulas import FORMULAS
from qgen.model.layout import Space
from qgen.model.question import Paper, Part, Question, Student
from qgen.model.text import Math, Text, counted
from qgen.parts import rules_for
from qgen.quantities.units import unit
from qgen.sheets import measure
from qgen.sheets.content import (
    AnswerBox,
    AnswerRow,
    AskedPart,
    AskedQuestion,
    Masthead,
    QuestionSetting,
    WorksheetContent,
)
from qgen.sheets.document import text_area
from qgen.sheets.formatted_text import TextLine, TextRun, formatted_lines
from qgen.sheets.instructions import instructions, part_note, usual_tolerance
from qgen.sheets.setting import question_setting, vocabulary
from qgen.sheets.sheet import SheetOptions, time_allowed
from qgen.sheets.spacing import Block, heights

_SPARE = 2.0  # mm at the foot of a page, for printers that round differently
_SPACE: dict[Space, float] = {"none": 0, "less": 0.5, "normal": 1, "more": 2}
_SMALL_FIGURES = 0.78  # their scale on a paper with no working space
_PRACTICE = (
    "The answers are on the last page. To learn why an answer is wrong, run qgen answer "
    "with the question's code and your answers."
)


@dataclass(frozen=True, slots=True)
class _Measured:
    question: Question
    section: str  # a heading to print above it
    setting: QuestionSetting
    blocks: list[Block]
    columns: list[int]
    may_split: bool


def most_pages(sheet: SheetOptions, paper: Paper) -> int:
    """0 for no limit. One student's large print takes the pages that it needs."""
    return sheet.pages if sheet.page_setup(paper).font_size == sheet.font_size else 0


def worksheet(sheet: SheetOptions, paper: Paper) -> WorksheetContent:
    """Where its pages are too few by estimate, it is set as tightly as it can be."""
    setup, said = sheet.page_setup(paper), vocabulary(paper.questions)
    width, page = (each / setup.scale for each in text_area(sheet.paper))
    formulas = _formulas(paper) if sheet.formula_sheet else []
    masthead = _masthead(sheet, paper, said, has_formulas=bool(formulas))
    measured = [*_measured(paper, width, sheet.space or "normal")]
    groups = [[measure.masthead_block(masthead, width)], *(each.blocks for each in measured)]
    if formulas:
        groups.append([measure.formulas_block(len(formulas))])
    found = _heights(groups, sheet, most_pages(sheet, paper), width, page - _SPARE)
    if found is None:
        return worksheet(replace(sheet, space="none"), paper)
    usual = usual_tolerance(paper.questions)
    questions = (
        _asked(number, each, own, sheet.practice, usual, said)
        for number, (each, own) in enumerate(zip(measured, found[1:], strict=False), 1)
    )
    return WorksheetContent(
        *(setup, masthead, found[0][0], tuple(questions)),
        *("Formula sheet", tuple((said(name), formula) for name, formula in formulas)),
        *("Answers", tuple(_answers(paper)) if sheet.practice else ()),
    )


def _heights(
    groups: list[list[Block]], sheet: SheetOptions, pages: int, width: float, page: float
) -> list[list[float]] | None:
    if sheet.space == "none":
        return [[0.0] * len(group) for group in groups]
    if measure.is_narrow(width):  # too little fits on a page for its room to be shared out
        return [[min(block.printed + block.working, page) for block in each] for each in groups]
    if pages and sheet.practice:  # its answers take one
        pages = max(1, pages - 1)
    return heights(groups, page, pages, fill=bool(pages) and not sheet.space)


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


def _measured(paper: Paper, width: float, space: Space) -> Iterator[_Measured]:
    figure_scale = _SMALL_FIGURES if space == "none" and not measure.is_narrow(width) else 1
    earlier_section = ""
    for question in paper.questions:
        section = "" if question.section == earlier_section else question.section
        setting = question_setting(question, width, figure_scale, solved=False)
        blocks, columns = measure.blocks(question, setting, width, opens_section=bool(section))
        # Handwriting does not grow with the type.
        share = _SPACE[space] * min(1.0, (width / text_area("a4")[0]) ** 0.5)
        blocks = [Block(block.printed, block.working * share) for block in blocks]
        yield _Measured(question, section, setting, blocks, columns, measure.is_narrow(width))
        earlier_section = question.section


def _asked(
    number: int,
    measured: _Measured,
    block_heights: list[float],
    shows_code: bool,
    usual_tolerance: float,
    said: Callable[[str], str],
) -> AskedQuestion:
    question, parts = measured.question, []
    for index, part in enumerate(question.parts):
        height, space, lines = measure.divided(part, measured.blocks[index], block_heights[index])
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


def _answers(paper: Paper) -> Iterator[AnswerRow]:
    for number, question in enumerate(paper.questions, 1):
        for index, part in enumerate(question.parts):
            accepted = f"accept {plain.accepted_text(part)}"
            is_range = rules_for(part.kind).takes_number and part.tolerance
            label = f"{number}{plain.part_label(question, index)}"
            yield AnswerRow(label, plain.key_text(part), accepted if is_range else "", "", "")
