"""Read what a class answered: the filled-in grid, or a form's download."""

import re
from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path

from qgen.answers.result import DecimalMark
from qgen.errors import at
from qgen.notice import Notice, silent
from qgen.parts import rules_for
from qgen.records.record import Record
from qgen.rosters.columns import MarkTarget, PartPlace, place_of, teacher_heading
from qgen.rosters.people import named_in, role_of
from qgen.rosters.sheet_layout import SheetLayout, sheet_layout
from qgen.rosters.table import SheetRow, read_table
from qgen.rosters.workbook import NumberCell

# A separator that cannot be one of thousands.
_DECIMAL = re.compile(r"(?<![\d.,])(?:0|\d{4,}|)([.,])\d|\d([.,])(?:\d{1,2}|\d{4,})(?![\d.,])")
_BARE = re.compile(r"[-+−]?[\d., ]*\d(?:[eE][-+]?\d+)?")
_LABEL = re.compile(
    r"^(?:paper|version|v)\W*(?=\d{1,4}$)|^(?:paper|version)\W+|\.0$", re.IGNORECASE
)
_ABSENT = re.compile(
    r"\W*(?:abs|absente?|absence|abwesend|ausente|assente|afwezig|did not (?:sit|attend)|no.?show)"
    r"\W*(?:[(,:;-][^\d]{0,40})?",
    re.IGNORECASE,
)
_NO_ANSWER = re.compile(r"'?[-–—−‐]{1,3}")


def says_absent(cell: str) -> bool:
    return len(cell) < 80 and bool(_ABSENT.fullmatch(cell))


def says_no_answer(cell: str) -> bool:
    return bool(_NO_ANSWER.fullmatch(cell))


@dataclass(frozen=True)
class AnswerRow:
    """One row."""

    line: int
    name: str
    ids: tuple[str, ...]
    label: str
    check: str
    answers: Mapping[PartPlace, str]  # as typed; a `NumberCell` where it was stored as one
    marks: Mapping[MarkTarget, str]  # the teacher's, as typed
    comments: Mapping[MarkTarget, str]
    overflows: bool = False  # it has more cells than the header

    @property
    def who(self) -> str:
        return f"{self.name} ({self.ids[0]})".strip() if self.ids else self.name

    @property
    def is_absent(self) -> bool:
        """Whether it has nothing to mark: every cell is empty, a dash, or says "absent"."""
        cells = filter(None, (*self.answers.values(), *self.marks.values()))
        return all(says_no_answer(cell) or says_absent(cell) for cell in cells)


@dataclass(frozen=True)
class AnswerSheet:
    entries: list[AnswerRow]
    layout: SheetLayout
    decimal_marks: Counter[str]  # how many cells show each for certain
    separator: str

    def typed(self, entry: AnswerRow, place: PartPlace, mark: DecimalMark) -> str:
        """A cell as the grader should read it."""
        cell = entry.answers.get(place, "")
        if says_no_answer(cell):
            return ""
        if isinstance(cell, NumberCell):
            cell = cell.replace(".", mark)
        unit = self.layout.answers[place].unit if place in self.layout.answers else ""
        return f"{cell} {unit}" if unit and _BARE.fullmatch(cell) else cell


def read_answers(
    path: Path,
    record: Record,
    *,
    encoding: str | None = None,
    name_column: str | None = None,
    id_column: str | None = None,
    sheet: str | None = None,
    notice: Notice = silent,
) -> AnswerSheet:
    def is_heading(text: str) -> bool:
        if role_of(text) or named_in(text, name_column, id_column):
            return True
        return any(map(str.isalpha, text)) and bool(
            place_of(text, record.questions) or teacher_heading(text, record.questions)
        )

    table = read_table(path, is_heading, encoding=encoding, sheet=sheet, notice=notice)
    header = table.header or table.rows[0]
    with at(path):
        layout = sheet_layout(header, table.rows, record, name_column, id_column)
    entries = [
        _entry(row, layout, bool(table.separator) and any(row.texts[len(header.cells) :]))
        for row in table.rows
    ]
    marks = Counter(
        found[1] or found[2]
        for entry in entries
        for (q, p), typed in entry.answers.items()
        if rules_for(record.questions[q].parts[p].kind).takes_number
        and not isinstance(typed, NumberCell)
        if (found := _DECIMAL.search(typed[:100]))
    )
    return AnswerSheet(entries, layout, marks, table.separator)


def _entry(row: SheetRow, layout: SheetLayout, overflows: bool) -> AnswerRow:
    def cell(index: int) -> str:
        stored = row.cells[index] if index < len(row.cells) else ""
        return stored if isinstance(stored, NumberCell) else row[index]

    return AnswerRow(
        row.line,
        layout.people.name(row),
        tuple(layout.people.all_ids(row)),
        _LABEL.sub("", row[layout.label]),
        row[layout.check].upper(),
        {place: cell(column.index) for place, column in layout.answers.items()},
        {target: row[index] for target, index in layout.marks.items() if row[index]},
        {target: row[index] for target, index in layout.comments.items() if row[index]},
        overflows,
    )
