"""review.csv: where the teacher marks what qgen cannot, and overrides any other mark."""

from dataclasses import dataclass, field, replace
from pathlib import Path

from qgen import limits
from qgen.display.plain import accepted_text, key_text, mark_cell, marks_text
from qgen.errors import QgenError, at, nearest
from qgen.marking.marked import MarkedClass, MarkedPaper, MarkedPart, ReviewEntry
from qgen.marking.overrides import mark_and_comment
from qgen.notice import Notice
from qgen.rosters.columns import places, target_of
from qgen.rosters.people import folded
from qgen.rosters.register import Register
from qgen.rosters.table import SheetRow, read_table
from qgen.storage.files import read_bytes
from qgen.storage.spreadsheet import Cell

NAME = "review.csv"
_MARK, _COMMENT, _REFERENCE = "Your mark", "Comment", "Reference"
_HEADER = ("Name", "ID", "Part", "Answer", _MARK, "Out of", "Key", "Why", _REFERENCE, _COMMENT)
_NOTHING = "Nothing is waiting for a mark."
_HOW = "To change any mark, add a row with the name or ID, the part, your mark and any comment."
_CHANGED = "Changed by you."


@dataclass
class ReviewFile:
    marked: MarkedClass
    carried: list[list[Cell]] = field(default_factory=list)  # of students with no answers just now
    # What the next file will not hold.
    loses_marks: bool = False
    loses_notes: bool = False

    @property
    def rows(self) -> list[list[Cell]]:
        """Sorted by part, for marking like with like. Marks already given stay in their rows."""
        listed = [
            (each.place, _row(paper, each))
            for paper in self.marked.papers
            for each in paper.parts
            if each.review or (each.awarded is None and not paper.unmarked)
        ]
        rows = [row for _, row in sorted(listed, key=lambda pair: pair[0])] + self.carried
        return [[*_HEADER], *(rows or [[f"{_NOTHING} {_HOW}"]])]


def _row(paper: MarkedPaper, marked: MarkedPart) -> list[Cell]:
    entry = marked.review or ReviewEntry(None, "")
    rubric = (f"[{marks_text(each.marks)}: {each.text.plain}]" for each in marked.part.rubric)
    key = " ".join([accepted_text(marked.part) or key_text(marked.part).plain, *rubric])
    return [
        *(paper.student.name, paper.student.id, marked.name, marked.typed),
        *(mark_cell(entry.mark), mark_cell(marked.part.marks), key),
        *(marked.query or _CHANGED, marked.reference, entry.comment),
    ]


def reviewed(marked: MarkedClass, path: Path, encoding: str | None, notice: Notice) -> ReviewFile:
    """With the marks and comments that were typed into an earlier file."""
    if not path.exists() or _has_no_rows(path):
        return ReviewFile(marked)
    rows, others = _read(path, encoding)
    finder, review, stale = _RowFinder(marked), ReviewFile(marked), []
    entries: dict[str, ReviewEntry] = {}
    for line, row in rows:
        if not (row[_MARK] or row[_COMMENT]):
            continue
        with at(f"{path}, line {line}"):
            if found := finder.part_of(row):
                entry = _entry(row, found)
                if entries.setdefault(found.reference, entry) != entry:
                    raise QgenError("another row marks this part too. Delete one of them.")
            elif finder.has_no_answers(row):
                review.carried.append([row[heading] for heading in _HEADER])
            else:
                stale.append(f"{row['Name']} {row['Part']}: {row[_MARK] or row[_COMMENT]}")
    if stale:
        notice(f"{path}: left out, as these answers have changed or gone: {'; '.join(stale)}.")
    if review.carried:
        whose = "; ".join(dict.fromkeys(str(row[0] or row[1]) for row in review.carried))
        notice(f"{path}: kept but not used, as no answers were marked for {whose}.")
    review.marked = _with_entries(marked, entries)
    review.loses_marks, review.loses_notes = bool(stale), others or _holds_notes(rows, review.rows)
    return review


def _has_no_rows(path: Path) -> bool:
    """The teacher may delete every row, to take back their marks."""
    lines = read_bytes(path, limits.SHEET_BYTES).splitlines()
    return sum(bool(line.strip(b" ,;\t\0")) for line in lines) <= 1


def _read(path: Path, encoding: str | None) -> tuple[list[tuple[int, dict[str, str]]], bool]:
    """Each row's line and cells by heading; and whether anything is typed in another column."""
    known = [*map(folded, _HEADER)]
    table = read_table(path, lambda text: folded(text) in known, fallback=encoding or "cp1252")
    headings = [*map(folded, table.header.texts)] if table.header else []
    if not {folded(_MARK), folded(_REFERENCE)} <= set(headings):
        raise QgenError(
            f"{path} has no columns headed {_MARK} and {_REFERENCE}. "
            "Put them back, or move the file away."
        )
    columns = {
        name: headings.index(folded(name)) if folded(name) in headings else None for name in _HEADER
    }
    rows = [(row.line, {name: row[c] for name, c in columns.items()}) for row in table.rows]
    cells = (cell for row in table.rows for cell in enumerate(row.texts))
    return rows, any(text and column not in columns.values() for column, text in cells)


class _RowFinder:
    """A row that qgen wrote is known by its reference; one that the teacher added, by name."""

    def __init__(self, marked: MarkedClass) -> None:
        self.papers, self.questions = marked.papers, marked.record.questions
        self.register = Register([paper.student for paper in marked.papers])
        self.by_reference = {
            each.reference: (place, each)
            for place, paper in enumerate(marked.papers)
            for each in paper.parts
        }

    def part_of(self, row: dict[str, str]) -> MarkedPart | None:
        """None where the answer that it marked has changed or gone."""
        students, target = self._students(row), target_of(row["Part"], self.questions)
        if row[_REFERENCE]:
            place, marked = self.by_reference.get(row[_REFERENCE].upper(), (None, None))
            # A row that was copied and changed still has the first one's reference.
            is_copy = marked and (
                target not in (None, marked.place) or place not in (students or [place])
            )
            if not is_copy:
                return marked
        if len(students) != 1:
            names = nearest(row["Name"], (paper.student.name for paper in self.papers))
            problem = (
                "several students fit. Give the id." if students else f"no student fits. {names}"
            )
            raise QgenError(f"under Name and ID, {problem}")
        names_of_parts = places(self.questions)
        if target not in names_of_parts:
            known = nearest(row["Part"], names_of_parts.values())
            raise QgenError(f"'{row['Part'][:30]}' is not one part of this paper. {known}")
        parts = self.papers[min(students)].parts
        return next((each for each in parts if each.place == target), None)

    def has_no_answers(self, row: dict[str, str]) -> bool:
        return not any(self.papers[place].parts for place in self._students(row))

    def _students(self, row: dict[str, str]) -> set[int]:
        by_id, by_name = self.register.by_id([row["ID"]]), self.register.by_name(row["Name"])
        if by_id and by_name and not by_id & by_name:
            raise QgenError("the name and the id are two students'. Correct one.")
        return (by_id & by_name) or by_id or by_name


def _entry(row: dict[str, str], marked: MarkedPart) -> ReviewEntry:
    part = marked.part
    mark, comment = mark_and_comment(row[_MARK], part.marks, part.penalty)
    if row[_MARK] and mark is None:
        raise QgenError(
            f"'{row[_MARK][:30]}' is no mark for this part. Type a number from 0 to {part.marks:g}."
        )
    return ReviewEntry(mark, f"{comment} {row[_COMMENT]}".strip())


def _with_entries(marked: MarkedClass, entries: dict[str, ReviewEntry]) -> MarkedClass:
    def settled(each: MarkedPart) -> MarkedPart:
        if (entry := entries.get(each.reference)) is None:
            return each
        each = replace(each, review=entry, comment=entry.comment or each.comment)
        return each if entry.mark is None else replace(each, marks=entry.mark, by_teacher=True)

    papers = [replace(each, parts=tuple(map(settled, each.parts))) for each in marked.papers]
    return replace(marked, papers=papers)


def _holds_notes(rows: list[tuple[int, dict[str, str]]], again: list[list[Cell]]) -> bool:
    """Whether any cell beside the marks holds something that the next file will not."""
    written = {text for row in again for text in SheetRow(0, [str(each) for each in row]).texts}

    def is_note(row: dict[str, str], heading: str) -> bool:
        text = row[heading]
        is_read = (row[_MARK] or row[_COMMENT]) and heading in (*_HEADER[:3], _MARK, _COMMENT)
        return bool(text) and not (is_read or text in written or text.startswith(_NOTHING))

    return any(is_note(row, heading) for _, row in rows for heading in _HEADER)
