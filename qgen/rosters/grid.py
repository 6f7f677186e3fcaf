"""The blank answer grid: a row for each paper, a column for each part."""

import filecmp
import tempfile
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from qgen.model.question import Part, Question, Student, part_letter
from qgen.parts import rules_for
from qgen.storage.spreadsheet import save_workbook, set_text, write_csv

GRID_NAMES = ("answers.csv", "answers.xlsx")
CHECK = "Check"


class GridRow(NamedTuple):
    label: str
    student: Student | None
    check: str


def part_name(number: int, question: Question, index: int) -> str:
    """ "Q2b", or "Q2" where the question has one part."""
    return f"Q{number}{part_letter(index)}" if len(question.parts) > 1 else f"Q{number}"


def _heading(name: str, part: Part) -> str:
    hint = rules_for(part.kind).column_hint(part)
    return f"{name} ({hint})" if hint else name


def grid_rows(questions: Sequence[Question], papers: Sequence[GridRow]) -> list[list[str]]:
    """Every paper of a set asks in the same units, so any one's questions give the headings."""
    headings = [
        _heading(part_name(number, question, index), part)
        for number, question in enumerate(questions, 1)
        for index, part in enumerate(question.parts)
    ]
    blanks = [""] * len(headings)
    if not papers[0].label:
        return [["Name", "ID", *headings]]
    rows = [
        [*((who.name, who.id) if who else ("", "")), label, *blanks, check]
        for label, who, check in papers
    ]
    return [["Name", "ID", "Paper", *headings, CHECK], *rows]


def write_grid(folder: Path, rows: list[list[str]]) -> list[Path]:
    """Write answers.csv and answers.xlsx."""
    paths = [folder / name for name in GRID_NAMES]
    write_csv(paths[0], rows)
    _write_workbook(paths[1], rows)
    return paths


def holds_just(path: Path, rows: list[list[str]]) -> bool:
    """Whether the file is byte for byte what `write_grid` makes of these rows."""
    with tempfile.TemporaryDirectory() as folder:
        blank = Path(folder, path.name)
        (write_csv if path.suffix == ".csv" else _write_workbook)(blank, rows)
        return filecmp.cmp(path, blank, shallow=False)


def _write_workbook(path: Path, rows: list[list[str]]) -> None:
    from openpyxl import Workbook
    from openpyxl.styles import Font

    book = Workbook()
    sheet = book.active
    sheet.title, sheet.freeze_panes = "Answers", "B2"
    for column, heading in enumerate(rows[0], 1):
        top = sheet.cell(1, column)
        top.font = Font(bold=True)
        # Whole columns are text, so that 3/4 does not become a date nor 007 a 7.
        whole = sheet.column_dimensions[top.column_letter]
        whole.number_format = "@"
        whole.width = 28 if column == 1 else max(12, len(heading) + 2)
    for line, row in enumerate(rows, 1):
        for column, text in enumerate(row, 1):
            if text:
                set_text(sheet.cell(line, column), text)
    save_workbook(book, path)
