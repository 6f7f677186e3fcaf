"""Read a class list, from a bare list of names to a gradebook's download."""

import re
from pathlib import Path

from qgen import limits
from qgen.errors import QgenError, at, option
from qgen.model.question import Student
from qgen.notice import Notice, silent
from qgen.rosters.people import (
    PersonColumns,
    chosen_columns,
    find_people,
    given_first,
    name_key,
    named_in,
    role_of,
)
from qgen.rosters.table import SheetRow, SheetTable, read_table

_TITLE = re.compile(
    r"^#|:$|\b(class|roster|list|students|section|course|group|term|semester|export(ed)?|report)\b",
    re.IGNORECASE,
)
_FOOTER = re.compile(
    r"(grand |overall |class )?(total|average|mean|count|sum)( students)?\b[\W\d]*(students|rows)?"
    r"|\d+ (students|rows|records)|(generated|exported|printed) (on|by|at)\b.*|[-=_ ]+|# .*",
    re.IGNORECASE,
)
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
    """The students in the file's order. The options settle a file that is truly ambiguous."""

    def is_heading(text: str) -> bool:
        return role_of(text) is not None or named_in(text, name_column, id_column)

    def tell(message: str) -> None:
        notice(f"{path}: {message}")

    table = read_table(path, is_heading, encoding=encoding, sheet=sheet, notice=notice)
    with at(path):
        if table.header:
            listed = _under_header(table, table.header, name_column, id_column, tell)
        else:
            listed = _without_header(table, name_column, id_column, tell)
        return _checked(listed, tell)


def _is_no_student(name: str, id_: str) -> bool:
    """Blackboard's preview user, or a line of totals."""
    words = f"{name} {id_}".strip()
    return "_previewuser" in words.casefold() or bool(_FOOTER.fullmatch(words))


def _under_header(
    table: SheetTable,
    header: SheetRow,
    name_column: str | None,
    id_column: str | None,
    tell: Notice,
) -> list[tuple[int, Student]]:
    if len(header.cells) == 1 and any(len(row.cells) > 1 for row in table.rows):
        return _without_header(table, name_column, id_column, tell)  # "Lovelace, Ada", unquoted
    people = find_people(header, table.rows, name_column, id_column)
    others = [text for at_, text in enumerate(header.texts) if text and at_ not in people.ids]
    if not people.names and (others or not people.ids):
        raise QgenError(
            f"line {header.line}: no column of names was found among {', '.join(header.texts)}. "
            f"Give its heading or number with {option('name_column')}."
        )
    is_canvas = any(text.casefold().startswith("sis ") for text in header.texts)
    listed = []
    for row in table.rows:
        name, id_ = people.name(row), people.id(row)
        if any(row.texts[len(header.cells) :]) and table.separator:
            raise QgenError(
                f"line {row.line} has more cells than the header. "
                f"Put quotation marks round a name that holds '{table.separator}'."
            )
        if is_canvas and name_key(name) == "test student":
            tell(f"line {row.line}: left out Canvas's test student.")
        elif name or id_:
            listed.append((row.line, Student(given_first(name) if is_canvas else name, id_)))
        elif not is_canvas:  # whose row of posting policies has neither
            tell(f"line {row.line}: left out, since it has no name or id.")
    return listed


def _without_header(
    table: SheetTable, name_column: str | None, id_column: str | None, tell: Notice
) -> list[tuple[int, Student]]:
    rows = table.rows
    while len(rows) > 1 and not table.header and _is_title(rows[0], rows[1:]):
        tell(f"line {rows[0].line}: left out '{' '.join(rows[0].texts).strip()}' as a heading.")
        rows = rows[1:]
        if len(table.rows) - len(rows) == 5:
            break
    widest = max(rows, key=lambda row: len(row.cells))
    columns = [c for c in range(len(widest.cells)) if any(row[c] for row in rows)]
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
    people = PersonColumns(tuple(names), tuple(ids))

    def name(row: SheetRow) -> str:
        if table.separator == "," and _after_comma(row) and not (ids or name_column):
            return ", ".join(filter(None, row.texts))
        return people.name(row)

    return [(row.line, Student(name(row), people.id(row))) for row in rows]


def _after_comma(row: SheetRow) -> bool:
    return all(cell.startswith(" ") for cell in row.cells[1:] if cell)


def _are_ids(cells: list[str]) -> bool:
    filled = [cell for cell in cells if cell]
    return 2 * len(set(filled)) > len(filled) and all(
        " " not in cell and re.search(r"[\d@]", cell) for cell in filled
    )


def _is_title(row: SheetRow, below: list[SheetRow]) -> bool:
    """Also true of a header in words that are not known: it has none where the rest have ids."""
    words = " ".join(row.texts).strip()
    if _TITLE.search(words) and not any(_TITLE.search(each[0]) for each in below[3:]):
        return True
    if len(below) < 2 or re.search(r"[\d@]", words):
        return False
    return any(
        row[column] and _are_ids([each[column] or " " for each in below])
        for column in range(len(row.cells))
    )


def _checked(listed: list[tuple[int, Student]], tell: Notice) -> list[Student]:
    students: list[Student] = []
    nameless = 0
    by_id: dict[str, tuple[int, Student]] = {}
    for line, student in listed:
        name, id_ = student.name or student.id, student.id
        if max(len(name), len(id_)) > limits.NAME_CHARACTERS:
            raise QgenError(f"line {line}: '{name[:30]}...' is too long for a name or an id.")
        if _ROUNDED.fullmatch(id_):
            raise QgenError(
                f"line {line}: a spreadsheet has rounded the id to {id_}. Download the list "
                f"again, or choose another column with {option('id_column')}."
            )
        if not name or name_key(name) == "points possible":
            continue
        nameless += not student.name
        if _is_no_student(student.name, id_):
            tell(f"line {line}: left out '{name}', which is no student.")
            continue
        first, other = by_id.setdefault(id_.casefold(), (line, student))
        if not id_ or first == line:
            students.append(Student(name, id_))
        elif name_key(other.name) == name_key(student.name):
            tell(f"lines {first} and {line} both list {name} ({id_}), who gets one paper.")
        else:
            raise QgenError(
                f"lines {first} and {line} give {other.name} and {name} the same id, {id_}. "
                f"Correct one, or choose another column with {option('id_column')}."
            )
    if not 1 <= len(students) <= limits.PAPERS:
        raise QgenError(
            f"it lists {len(students):,} students. A class has from 1 to {limits.PAPERS:,}."
        )
    if nameless:
        tell(f"where there is no name ({nameless:,} of the rows), the id stands in for it.")
    return students
