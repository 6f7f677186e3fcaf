"""Put a class's totals into a gradebook's own download."""

from collections.abc import Sequence
from pathlib import Path

from qgen.display.plain import mark_cell
from qgen.errors import QgenError, at
from qgen.model.question import Student
from qgen.notice import Notice
from qgen.rosters.people import find_people, folded, role_of
from qgen.rosters.register import Register
from qgen.rosters.table import read_table
from qgen.storage.spreadsheet import Cell

# Beside names and ids, Canvas wants these back.
_KEPT = ("section", "integrationid", "rootaccount")


def upload_rows(
    path: Path,
    title: str,
    out_of: float,
    totals: Sequence[tuple[Student, float | None]],
    notice: Notice,
    *,
    column: str | None = None,
) -> list[list[Cell]]:
    """A gradebook's own download, cut to the columns that it knows students by, with the totals."""
    table = read_table(path, lambda text: role_of(text) is not None, notice=notice)
    if table.header is None:
        raise QgenError(f"{path} has no column of names or ids. Give the gradebook's download.")
    with at(path):
        people = find_people(table.header, table.rows, None, None)
    headings = table.header.texts
    kept = [c for c, text in enumerate(headings) if role_of(text) or folded(text) in _KEPT]
    rows: list[list[Cell]] = [[*(headings[c] for c in kept), column or title]]
    register = Register([student for student, _ in totals])
    left = {place for place, (_, total) in enumerate(totals) if total is not None}
    for row in table.rows:
        name, ids, cells = people.name(row), people.all_ids(row), [row[c] for c in kept]
        by_id, by_name = register.by_id(ids), register.by_name(name)
        # One id column's number may be another student's in the next, so the name decides too.
        agreed = next(filter(None, (register.by_id([id_]) & by_name for id_ in ids)), None)
        found = agreed or (set() if by_name else by_id)
        if not found and sum(people.name(other) == name for other in table.rows) == 1:
            found = {place for place in by_name if not totals[place][0].id}
        if folded(name) == "pointspossible":
            rows.append([*cells, mark_cell(out_of)])
        elif len(found) == 1 and found <= left:
            left -= found
            rows.append([*cells, mark_cell(totals[min(found)][1])])
    if left:
        names = ", ".join(totals[place][0].name for place in sorted(left))
        notice(f"{path} has no one row for {names}. Enter their marks by hand.")
    return rows
