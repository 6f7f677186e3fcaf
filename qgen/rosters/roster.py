"""Read a class list, from a bare list of names to a gradebook's download."""

import re
from dataclasses import replace
from pathlib import Path

from qgen import limits
from qgen.errors import QgenError, at, option
from qgen.model.question import Student
from qgen.notice import Notice, silent
from qgen.rosters.adjustments import adjusted, adjustment_text, is_adjustment_heading
from qgen.rosters.bullets import has_marker
from qgen.rosters.headerless import read_headerless
from qgen.rosters.listing import ClassListing
from qgen.rosters.mail import read_recipients
from qgen.rosters.non_students import (
    HEADING,
    classroom_details,
    is_column_details,
    is_role_heading,
    is_staff,
    only_students,
    role_column,
)
from qgen.rosters.people import (
    find_people,
    given_first,
    is_brightspace,
    is_canvas,
    name_key,
    named_in,
    role_of,
)
from qgen.rosters.table import SheetRow, SheetTable, read_content, table_of

_ROUNDED = re.compile(r"\d[.,]\d+E\+\d+", re.IGNORECASE)


def read_roster(
    path: Path,
    *,
    encoding: str | None = None,
    name_column: str | None = None,
    id_column: str | None = None,
    sheet: str | None = None,
    notice: Notice = silent,
) -> list[Student]:
    """The students in the file's order. The options settle a file that is truly ambiguous.

    `notice` is told how many were read, and which rows were left out.
    """

    def is_heading(text: str) -> bool:
        return (
            bool(role_of(text)) or is_role_heading(text) or named_in(text, name_column, id_column)
        )

    content = read_content(path, encoding, None, notice)
    with at(path):
        listing = None
        if isinstance(content, str) and not (name_column or id_column):
            listing = read_recipients(content)
        if listing is None:
            listing = _from_table(table_of(content, is_heading, sheet), name_column, id_column)
        listing = _each_once(only_students(listing))
        for message in _summary(listing):
            notice(f"{path}: {message}")
        if not 1 <= len(listing.students) <= limits.PAPERS:
            raise QgenError(
                f"it lists {len(listing.students):,} students. "
                f"A class has from 1 to {limits.PAPERS:,}."
            )
    return [replace(each, name=each.name or each.id) for _, each in listing.students]


def _from_table(table: SheetTable, name_column: str | None, id_column: str | None) -> ClassListing:
    listing, header = ClassListing(), table.header
    for row in table.skipped:
        is_above = header and row.line < header.line
        listing.leave_out(row.line, row.words, "it is above the header" if is_above else HEADING)
    # Under one heading, "Example, Ann" has no quotation marks and a pasted list has bullets.
    is_plain_list = any(len(row.cells) > 1 or has_marker(row) for row in table.rows)
    if header and (len(header.cells) > 1 or not is_plain_list):
        _read_under_header(table, header, name_column, id_column, listing)
    else:
        read_headerless(table, name_column, id_column, listing)
    return listing


def _read_under_header(
    table: SheetTable,
    header: SheetRow,
    name_column: str | None,
    id_column: str | None,
    listing: ClassListing,
) -> None:
    people = find_people(header, table.rows, name_column, id_column)
    others = [text for at_, text in enumerate(header.texts) if text and at_ not in people.ids]
    if not people.names and (not people.ids or (others and not is_brightspace(header))):
        raise QgenError(
            f"line {header.line}: no column of names was found among {', '.join(header.texts)}. "
            f"Give its heading or number with {option('name_column')}."
        )
    role, from_canvas = role_column(header, table.rows), is_canvas(header)
    details = classroom_details(people, table.rows)
    has_adjustments = any(map(is_adjustment_heading, header.texts))
    for row in details:
        listing.leave_out(row.line, row[0], HEADING)
    for row in table.rows[len(details) :]:
        if any(row.texts[len(header.cells) :]) and table.separator:
            raise QgenError(
                f"line {row.line} has more cells than the header. "
                f"Put quotation marks round a name that holds '{table.separator}'."
            )
        name = people.name(row)
        student = Student(
            given_first(name) if from_canvas else name, people.id(row), people.email(row)
        )
        if reason := _why_left_out(student, row[role], header, from_canvas):
            listing.leave_out(row.line, student.name or row.words, reason)
        else:
            listing.add(row.line, adjusted(student, header, row) if has_adjustments else student)


def _why_left_out(student: Student, role: str, header: SheetRow, from_canvas: bool) -> str:
    if not (student.name or student.id):
        return "it has no name or id"
    if from_canvas and name_key(student.name) == "test student":
        return "it is Canvas's test student"
    if len(header.cells) > 1 and is_column_details(student):
        return HEADING
    return f"the role is {role}" if is_staff(role) else ""


def _each_once(listing: ClassListing) -> ClassListing:
    kept = ClassListing(left_out=listing.left_out)
    by_id: dict[str, tuple[int, Student]] = {}
    for line, student in listing.students:
        _check(line, student)
        name, key = student.name or student.id, student.id.casefold()
        if not name:
            continue
        if not key or key not in by_id:
            by_id[key] = line, student
            kept.add(line, student)
            continue
        first, other = by_id[key]
        if name_key(other.name) != name_key(student.name):
            raise QgenError(
                f"lines {first} and {line} give {other.name} and {name} the same id, {student.id}. "
                f"Correct one, or choose another column with {option('id_column')}."
            )
        kept.leave_out(line, name, f"line {first} lists this student already")
    return kept


def _check(line: int, student: Student) -> None:
    name = student.name or student.id
    if max(len(name), len(student.id)) > limits.NAME_CHARACTERS:
        raise QgenError(f"line {line}: '{name[:30]}...' is too long for a name or an id.")
    if _ROUNDED.fullmatch(student.id):
        raise QgenError(
            f"line {line}: a spreadsheet has rounded the id to {student.id}. Download the list "
            f"again, or choose another column with {option('id_column')}."
        )


def _summary(listing: ClassListing) -> list[str]:
    names = [student.name or student.id for _, student in listing.students]
    told = listing.omissions()
    if nameless := sum(not student.name for _, student in listing.students):
        told.append(f"where there is no name ({nameless:,} of the rows), the id stands in for it.")
    for name, (_, student) in zip(names, listing.students, strict=True):
        if words := adjustment_text(student):
            told.append(f"{name} gets {words}.")
    if len(names) == 1:
        told.append(f"read 1 student, {names[0]}.")
    elif names:
        told.append(f"read {len(names):,} students, from {names[0]} to {names[-1]}.")
    return told
