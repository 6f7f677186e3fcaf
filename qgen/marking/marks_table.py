"""marks.csv. A total is left empty until every part has a mark."""

from qgen.display.plain import mark_cell
from qgen.marking.marks import MarkedClass, MarkedPaper
from qgen.rosters.columns import places
from qgen.storage.spreadsheet import Cell


def status(marked_paper: MarkedPaper) -> str:
    if marked_paper.waiting:
        names = ", ".join(each.name for each in marked_paper.waiting)
        return f"to review: {names} ({mark_cell(marked_paper.so_far)} so far)"
    return marked_paper.unmarked or "marked"


def marks_rows(marked: MarkedClass) -> list[list[Cell]]:
    names, out_of = places(marked.record.questions).values(), marked.record.marks
    header = ["Name", "ID", "Paper", "Total", "Out of", "Percent", "Status"]
    rows: list[list[Cell]] = [[*header, *(f"{name} marks" for name in names)]]
    for marked_paper in marked.papers:
        percent = (
            None if marked_paper.total is None else round(100 * marked_paper.total / out_of, 1)
        )
        rows.append(
            [
                *(marked_paper.student.name, marked_paper.student.id, marked_paper.label),
                *(
                    mark_cell(marked_paper.total),
                    mark_cell(out_of),
                    mark_cell(percent),
                    status(marked_paper),
                ),
                *([mark_cell(each.marks) for each in marked_paper.parts] or [""] * len(names)),
            ]
        )
    return rows
