"""review.csv: the answers that only a teacher can mark. The marks are typed beside them."""

from pathlib import Path

from qgen.display.plain import accepted_text, key_text, mark_cell, marks_text
from qgen.errors import QgenError
from qgen.marking.marks import MarkedClass, MarkedPart, read_mark, with_teachers_marks
from qgen.notice import Notice
from qgen.rosters.people import folded
from qgen.rosters.table import SheetRow, read_table
from qgen.storage.spreadsheet import Cell

NAME = "review.csv"
_MARK, _REFERENCE = "Your mark", "Reference"
_HEADER = ("Name", "ID", "Part", "Answer", _MARK, "Out of", "Key", "Why", _REFERENCE)
_NOTHING = "Nothing is waiting for a mark."


def review_rows(marked: MarkedClass) -> list[list[Cell]]:
    """Sorted by part, for marking like with like. Marks already given stay in their rows."""
    queries = [(s.student, each) for s in marked.papers for each in s.parts if each.reference]
    rows: list[list[Cell]] = [
        [
            *(student.name, student.id, each.name, each.typed),
            *(
                mark_cell(each.marks),
                mark_cell(each.part.marks),
                _key(each),
                each.query,
                each.reference,
            ),
        ]
        for student, each in sorted(queries, key=lambda query: query[1].place)
    ]
    return [[*_HEADER], *(rows or [[_NOTHING]])]


def _key(marked: MarkedPart) -> str:
    rubric = (f"[{marks_text(each.marks)}: {each.text.plain}]" for each in marked.part.rubric)
    return " ".join([accepted_text(marked.part) or key_text(marked.part).plain, *rubric])


def reviewed(marked: MarkedClass, path: Path, notice: Notice) -> tuple[MarkedClass, bool]:
    """With the marks typed into an earlier file, and whether all that was typed is kept."""
    if not path.exists():
        return marked, True
    wanted = (folded(_MARK), folded(_REFERENCE))
    # Only marks and references are read, and they are the same in any code page.
    table = read_table(path, lambda text: folded(text) in wanted, fallback="latin-1")
    headings = [*map(folded, table.header.texts)] if table.header else []
    if not set(wanted) <= set(headings):
        raise QgenError(
            f"{path} has no columns headed {_MARK} and {_REFERENCE}. "
            "Put them back, or move the file away."
        )
    mark_column, reference_column = map(headings.index, wanted)
    parts = {each.reference: each.part for s in marked.papers for each in s.parts if each.reference}
    marks, stale = {}, []
    for row in table.rows:
        typed, reference = row[mark_column], row[reference_column].upper()
        if typed and reference not in parts:
            stale.append(f"{row[0]} {row[2]}: {typed}")
        elif typed:
            mark = read_mark(typed, parts[reference])
            if mark is None:
                raise QgenError(
                    f"{path}, line {row.line}: '{typed[:30]}' is no mark for this part. "
                    f"Type a number from 0 to {parts[reference].marks:g}."
                )
            marks[reference] = mark
    if stale:
        notice(f"{path}: left out, as these answers have changed or gone: {'; '.join(stale)}.")
    marked = with_teachers_marks(marked, marks)
    return marked, not stale and not _holds_notes(table.rows, mark_column, review_rows(marked))


def _holds_notes(rows: list[SheetRow], mark_column: int, again: list[list[Cell]]) -> bool:
    """Whether any cell beside the marks holds something that the next file will not."""
    written = {text for row in again for text in SheetRow(0, [str(each) for each in row]).texts}
    return any(
        text and text != _NOTHING and text not in written
        for row in rows
        for column, text in enumerate(row.texts)
        if column != mark_column
    )
