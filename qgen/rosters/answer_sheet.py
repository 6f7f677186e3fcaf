"""Read what a class answered: the filled-in grid, or a form's download."""

import re
from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path

from qgen.answers.result import DecimalMark
from qgen.errors import QgenError, at, option
from qgen.notice import Notice, silent
from qgen.parts import rules_for
from qgen.records.record import Record
from qgen.rosters.columns import AnswerColumn, PartPlace, column_for, is_numbered, place_of, places
from qgen.rosters.people import PersonColumns, find_people, folded, named_in, ranked, role_of
from qgen.rosters.table import SheetRow, read_table
from qgen.rosters.workbook import NumberCell

# A separator that cannot be one of thousands.
_DECIMAL = re.compile(r"(?<![\d.,])(?:0|\d{4,}|)([.,])\d|\d([.,])(?:\d{1,2}|\d{4,})(?![\d.,])")
_BARE = re.compile(r"[-+−]?[\d., ]*\d(?:[eE][-+]?\d+)?")
_LABEL = re.compile(
    r"^(?:paper|version|v)\W*(?=\d{1,4}$)|^(?:paper|version)\W+|\.0$", re.IGNORECASE
)


@dataclass(frozen=True)
class AnswerRow:
    """One row."""

    line: int
    name: str
    ids: tuple[str, ...]
    label: str
    answers: Mapping[PartPlace, str]  # as typed; a `Number` where it was stored as one
    overflows: bool = False  # it has more cells than the header

    @property
    def who(self) -> str:
        return f"{self.name} ({self.ids[0]})".strip() if self.ids else self.name

    @property
    def is_empty(self) -> bool:
        return not any(self.answers.values())


@dataclass(frozen=True)
class AnswerSheet:
    entries: list[AnswerRow]
    columns: Mapping[PartPlace, AnswerColumn]
    decimal_marks: Counter[str]  # how many cells show each for certain
    separator: str
    remarks: list[str]

    def typed(self, entry: AnswerRow, place: PartPlace, mark: DecimalMark) -> str:
        """A cell as the grader should read it."""
        cell = entry.answers.get(place, "")
        if isinstance(cell, NumberCell):
            cell = cell.replace(".", mark)
        unit = self.columns[place].unit if place in self.columns else ""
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
        return any(map(str.isalpha, text)) and place_of(text, record.questions) is not None

    table = read_table(path, is_heading, encoding=encoding, sheet=sheet, notice=notice)
    header, rows, remarks = table.header or table.rows[0], table.rows, list[str]()
    with at(path):
        columns = _columns(header, rows, record, remarks)
        people = _people(header, rows, name_column, id_column)
        label = next((column for _, column in ranked(header, "paper")), None)
        _check_who(record, people, label, header)

    def cell(row: SheetRow, index: int) -> str:
        stored = row.cells[index] if index < len(row.cells) else ""
        return stored if isinstance(stored, NumberCell) else row[index]

    entries = [
        AnswerRow(
            row.line,
            people.name(row),
            tuple(people.all_ids(row)),
            _LABEL.sub("", row[label]),
            {place: cell(row, column.index) for place, column in columns.items()},
            bool(table.separator) and any(row.texts[len(header.cells) :]),
        )
        for row in rows
    ]
    marks = Counter(
        found[1] or found[2]
        for entry in entries
        for (q, p), typed in entry.answers.items()
        if rules_for(record.questions[q].parts[p].kind).takes_number
        and not isinstance(typed, NumberCell)
        if (found := _DECIMAL.search(typed[:100]))
    )
    return AnswerSheet(entries, columns, marks, table.separator, remarks)


def _columns(
    header: SheetRow, rows: list[SheetRow], record: Record, remarks: list[str]
) -> dict[PartPlace, AnswerColumn]:
    names, columns = places(record.questions), dict[PartPlace, AnswerColumn]()

    def is_filled(index: int) -> bool:
        return any(row[index] for row in rows)

    for index, heading in enumerate(header.texts):
        place = None if role_of(heading) else place_of(heading, record.questions)
        if place is None:
            if is_numbered(heading) and is_filled(index):
                remarks.append(f"The column '{heading[:60]}' is no part of this paper: not read.")
        elif place not in columns or not is_filled(columns[place].index):
            q, p = place
            column = columns[place] = column_for(index, heading, record.questions[q].parts[p])
            if column.unit:
                remarks.append(f"Bare numbers under {names[place]} were read in {column.unit}.")
        elif is_filled(index):
            raise QgenError(
                f"line {header.line}: columns {columns[place].index + 1} and {index + 1} both "
                f"seem to hold {names[place]}. Rename or remove the one that does not."
            )
    if not columns:
        some = ", ".join([*names.values()][:6])
        raise QgenError(
            f"no column is headed with a part of this paper. Head them {some}"
            f"{', ...' if len(names) > 6 else ''}, as in the blank grid, answers.csv."
        )
    if missing := [name for place, name in names.items() if place not in columns]:
        remarks.append(f"No column is headed {', '.join(missing)}. Add it, or give those marks.")
    return columns


def _people(
    header: SheetRow, rows: list[SheetRow], name_column: str | None, id_column: str | None
) -> PersonColumns:
    if "starttime" in map(folded, header.texts) and not id_column:
        # Microsoft Forms numbers its responses under "ID".
        header = SheetRow(
            header.line, ["" if folded(text) == "id" else text for text in header.texts]
        )
    return find_people(header, rows, name_column, id_column)


def _check_who(record: Record, people: PersonColumns, label: int | None, header: SheetRow) -> None:
    if label is not None or len(record.papers) == 1:
        return
    if record.papers[0].student is None:
        raise QgenError(
            f"line {header.line}: the record has {len(record.papers):,} versions, and no column "
            "says which one each student sat. Add a column headed Paper."
        )
    if not (people.names or people.ids):
        raise QgenError(
            f"line {header.line}: no column says whose each row is. Head one Name, ID or Paper, "
            f"or name it with {option('name_column')} or {option('id_column')}."
        )
