"""Read a class list that has no header, by what its columns hold."""

import re

from qgen.errors import QgenError, option
from qgen.model.question import Student
from qgen.rosters.bullets import without_markers
from qgen.rosters.listing import ClassListing
from qgen.rosters.mail import names_on_one_line
from qgen.rosters.non_students import (
    HEADING,
    is_staff,
    is_staff_heading,
    is_subheading,
    role_column,
)
from qgen.rosters.people import PersonColumns, chosen_columns
from qgen.rosters.table import SheetRow, SheetTable

_TITLE = re.compile(
    r"^#|:$|\b(class|roster|list|students|section|course|group|term|semester|export(ed)?|report)\b",
    re.IGNORECASE,
)
_MOST_TITLES = 5


def read_headerless(
    table: SheetTable, name_column: str | None, id_column: str | None, listing: ClassListing
) -> None:
    rows = table.rows if name_column or id_column else without_markers(table.rows, listing)
    if not table.header:
        rows = _below_titles(rows, listing)
    if not rows:
        return
    if (
        len(rows) == 1
        and not name_column
        and (names := names_on_one_line(rows[0], table.separator))
    ):
        listing.students.extend((rows[0].line, Student(name)) for name in names)
        return
    role = role_column(None, rows)
    details = [row for row in rows if not is_subheading(row.words)] or rows
    people = _people(details, role, name_column, id_column)
    has_one_column = table.separator == "," and not (people.ids or name_column or role)
    for row in rows:
        name = people.name(row)
        if has_one_column and _after_comma(row):
            name = ", ".join(filter(None, row.texts))
        if is_staff(row[role]):
            listing.leave_out(row.line, name, f"the role is {row[role]}")
        else:
            listing.add(row.line, Student(name, people.id(row), people.email(row)))


def _below_titles(rows: list[SheetRow], listing: ClassListing) -> list[SheetRow]:
    for _ in range(_MOST_TITLES):
        if len(rows) < 2 or not _is_title(rows[0], rows[1:]):
            break
        listing.leave_out(rows[0].line, rows[0].words, HEADING)
        rows = rows[1:]
    return rows


def _people(
    rows: list[SheetRow], role: int | None, name_column: str | None, id_column: str | None
) -> PersonColumns:
    widest = max(rows, key=lambda row: len(row.cells))
    columns = [c for c in range(len(widest.cells)) if c != role and any(row[c] for row in rows)]
    ids = [c for c in columns if len(columns) > 1 and _are_ids([row[c] for row in rows])]
    names = [c for c in columns if c not in ids]
    if len(ids) > 1:  # a count down the side is not an id
        count = [str(number) for number in range(1, len(rows) + 1)]
        ids = [c for c in ids if [row[c].rstrip(".") for row in rows] != count]
        ids = [c for c in ids if "@" not in rows[0][c]] or ids
    if name_column:
        names = [*chosen_columns(widest, name_column, option("name_column"))]
    if id_column:
        ids = [*chosen_columns(widest, id_column, option("id_column"))]
        names = [c for c in names if c not in ids]
    unsure = len(names) > 2 and not all(_after_comma(row) for row in rows if len(row.cells) > 2)
    if (not name_column and (unsure or not names)) or (not id_column and len(ids) > 1):
        raise QgenError(
            f"it has no header to say which of its {len(columns)} columns hold names and ids. "
            f"Add one, or give their numbers, as in {option('name_column', '2+3')} "
            f"{option('id_column', '1')}."
        )
    return PersonColumns(tuple(names), tuple(ids), tuple(columns))


def _after_comma(row: SheetRow) -> bool:
    return all(cell.startswith(" ") for cell in row.cells[1:] if cell)


def _are_ids(cells: list[str]) -> bool:
    filled = [cell for cell in cells if cell]
    return 2 * len(set(filled)) > len(filled) and all(
        " " not in cell and re.search(r"[\d@]", cell) for cell in filled
    )


def _is_title(row: SheetRow, below: list[SheetRow]) -> bool:
    """Also true of a header in words that are not known: it has none where the rest have ids."""
    words = row.words
    if is_staff_heading(words):  # it stays, to tell who is listed under it
        return False
    if any(_TITLE.search(row[c]) and _TITLE.search(below[0][c]) for c in range(1, len(row.cells))):
        return False  # a column of groups or sections
    if _TITLE.search(words) and not any(_TITLE.search(each[0]) for each in below[3:]):
        return True
    if len(below) < 2 or re.search(r"[\d@]", words):
        return False
    return any(
        row[column] and _are_ids([each[column] or " " for each in below])
        for column in range(len(row.cells))
    )
