"""Marks as a gradebook takes them. A total is left empty until every part has a mark."""

from pathlib import Path

from qgen.classes.columns import places
from qgen.classes.marking import MarkedClass, Script
from qgen.classes.matching import Register
from qgen.classes.people import find_people, folded, role_of
from qgen.classes.table import read_table
from qgen.errors import QgenError, at
from qgen.notice import Notice
from qgen.spreadsheet import Cell

# Beside names and ids, Canvas wants these back.
_KEPT = ("section", "integrationid", "rootaccount")


def shown(marks: float | None) -> str:
    return "" if marks is None else f"{round(marks, 2) + 0.0:g}"


def status(script: Script) -> str:
    if script.waiting:
        names = ", ".join(each.name for each in script.waiting)
        return f"to review: {names} ({shown(script.so_far)} so far)"
    return script.unmarked or "marked"


def marks_rows(marked: MarkedClass) -> list[list[Cell]]:
    names, out_of = places(marked.record.questions).values(), marked.record.marks
    header = ["Name", "ID", "Paper", "Total", "Out of", "Percent", "Status"]
    rows: list[list[Cell]] = [[*header, *(f"{name} marks" for name in names)]]
    for script in marked.scripts:
        percent = None if script.total is None else round(100 * script.total / out_of, 1)
        rows.append(
            [
                *(script.student.name, script.student.id, script.label),
                *(shown(script.total), shown(out_of), shown(percent), status(script)),
                *([shown(each.marks) for each in script.parts] or [""] * len(names)),
            ]
        )
    return rows


def upload_rows(marked: MarkedClass, path: Path, notice: Notice) -> list[list[Cell]]:
    """A gradebook's own download, cut to the columns that it knows students by, with the totals."""
    table = read_table(path, lambda text: role_of(text) is not None, notice=notice)
    if table.header is None:
        raise QgenError(f"{path} has no column of names or ids. Give the gradebook's download.")
    with at(path):
        people = find_people(table.header, table.rows, None, None)
    headings = table.header.texts
    kept = [c for c, text in enumerate(headings) if role_of(text) or folded(text) in _KEPT]
    rows: list[list[Cell]] = [[*(headings[c] for c in kept), marked.record.title]]
    register = Register([script.student for script in marked.scripts])
    left = {place for place, script in enumerate(marked.scripts) if script.total is not None}
    for row in table.rows:
        name, ids, cells = people.name(row), people.all_ids(row), [row[c] for c in kept]
        by_id, by_name = register.by_id(ids), register.by_name(name)
        # One id column's number may be another student's in the next, so the name decides too.
        agreed = next(filter(None, (register.by_id([id_]) & by_name for id_ in ids)), None)
        found = agreed or (set() if by_name else by_id)
        if not found and sum(people.name(other) == name for other in table.rows) == 1:
            found = {place for place in by_name if not marked.scripts[place].student.id}
        if folded(name) == "pointspossible":
            rows.append([*cells, shown(marked.record.marks)])
        elif len(found) == 1 and found <= left:
            left -= found
            rows.append([*cells, shown(marked.scripts[min(found)].total)])
    if left:
        names = ", ".join(marked.scripts[place].student.name for place in sorted(left))
        notice(f"{path} has no one row for {names}. Enter their marks by hand.")
    return rows
