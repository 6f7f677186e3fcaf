"""Kahoot's spreadsheet: short multiple-choice questions."""

from collections.abc import Iterator
from typing import BinaryIO

from qgen.display import plain
from qgen.export.format import Capabilities, ExportItem, Format, Heading
from qgen.model.question import Question
from qgen.storage import spreadsheet

KahootRow = tuple[list[str], int, int]  # the question and its answers, seconds, the right answer

_QUESTION, _ANSWER, _ANSWERS = 95, 60, 4
_HEADER_ROW = 8
_HEADERS = (
    f"Question - max {_QUESTION} characters",
    *(f"Answer {number} - max {_ANSWER} characters" for number in range(1, _ANSWERS + 1)),
    "Time limit (sec) – 5, 10, 20, 30, 60, 90, 120, or 240 secs",
    "Correct answer(s) - choose at least one",
)


def _texts(question: Question) -> list[str]:
    (part,) = question.parts
    wording = f"{plain.setting(question)} {part.prompt.plain}"
    texts = (wording, *(option.text.plain for option in part.options))
    return [" ".join(text.split()) for text in texts]


def fits(question: Question) -> bool:
    wording, *answers = [len(text.encode("utf-16-le")) // 2 for text in _texts(question)]
    in_lines = question.table or question.faulty_working
    return (
        not in_lines
        and wording <= _QUESTION
        and len(answers) <= _ANSWERS
        and max(answers) <= _ANSWER
    )


def render(item: ExportItem) -> KahootRow:
    (part,) = item.question.parts
    return _texts(item.question), 30 if part.value is None else 120, part.right_option + 1


def write(rows: Iterator[KahootRow], heading: Heading, file: BinaryIO) -> None:
    from openpyxl import Workbook

    book = Workbook()
    sheet = book.worksheets[0]
    spreadsheet.set_text(sheet["B2"], heading.title)
    for column, header in enumerate(_HEADERS, 2):
        cell = sheet.cell(_HEADER_ROW, column, header)
        sheet.column_dimensions[cell.column_letter].width = 90 if column == 2 else 32
    for number, (texts, seconds, right) in enumerate(rows, 1):
        row = _HEADER_ROW + number
        for column, value in ((1, number), (7, seconds), (8, right)):
            sheet.cell(row, column, value)
        for column, text in enumerate(texts, 2):
            spreadsheet.set_text(sheet.cell(row, column), text)
    spreadsheet.save_workbook(book, file)


FORMAT = Format(
    "Kahoot",
    ".xlsx",
    render,
    write,
    Capabilities(kinds=("choice",), together=(), figures=False, penalties=False, fits=fits),
    "To import: Create > Kahoot, Add question > Import spreadsheet, pick the file, Upload.",
    needs=f"takes only a question of {_QUESTION} characters with up to {_ANSWERS} short answers",
    most=200,
    shows_instructions=False,
)
