"""marks.csv. A total is left empty until every part has a mark."""

from qgen.display.plain import mark_cell
from qgen.marking.marked import MarkedClass, MarkedPaper
from qgen.model.question import Student
from qgen.rosters.columns import places
from qgen.storage.spreadsheet import Cell


def status(paper: MarkedPaper) -> str:
    if paper.waiting:
        names = ", ".join(each.name for each in paper.waiting)
        return f"to review: {names} ({mark_cell(paper.so_far)} so far)"
    return paper.unmarked or "marked"


def email_of(student: Student) -> str:
    """In an early record, the address is the id of a student who had no number."""
    return student.email or (student.id if "@" in student.id else "")


def marks_rows(marked: MarkedClass) -> list[list[Cell]]:
    names, out_of = places(marked.record.questions).values(), marked.out_of
    header = ["Name", "ID", "Paper", "Total", "Out of", "Percent", "Status"]
    rows: list[list[Cell]] = [[*header, *(f"{name} marks" for name in names)]]
    for paper in marked.papers:
        percent = None if paper.total is None else round(100 * paper.total / out_of, 1)
        parts = [None if each.ruling == "dropped" else each.awarded for each in paper.parts]
        rows.append(
            [
                *(paper.student.name, paper.student.id, paper.label),
                *(mark_cell(paper.total), mark_cell(out_of), mark_cell(percent), status(paper)),
                *([""] * len(names) if paper.unmarked else map(mark_cell, parts)),
            ]
        )
    emails = [email_of(paper.student) for paper in marked.papers]
    if any(emails):  # Moodle refuses the whole file if it cannot find one student by their ID
        for row, email in zip(rows, ["Email address", *emails], strict=True):
            row.append(email)
    return rows
