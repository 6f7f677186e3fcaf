"""Mark a class's answers. What only the teacher can settle is left open, never scored zero."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, replace

from qgen.answers.result import DecimalMark, Result
from qgen.errors import option
from qgen.grading import grade
from qgen.marking.matching import Submission, submissions
from qgen.model.question import Paper, Part, Student
from qgen.model.random_stream import hashed
from qgen.parts import rules_for
from qgen.records.record import Record
from qgen.rosters.answer_sheet import AnswerRow, AnswerSheet
from qgen.rosters.columns import PartPlace, places

_MONTH = "(?:jan|feb|m[aä]r|a[pv]r|ma[iy]|ju[inl]|aug|sep|o[ck]t|nov|de[cz])[a-z]*"
_DATE = re.compile(
    rf"\d{{4}}-\d\d-\d\d.*|\d\d?([/.-])\d\d?\1\d\d(\d\d)?( .*)?|\d\d?:\d\d:\d\d.*"
    rf"|\d\d?[-. ]+{_MONTH}([-. ]+\d+)?\.?|{_MONTH}[-. ]+\d+",
    re.IGNORECASE,
)
_TWO_WAYS = re.compile(r"(?<![\d.,])[1-9]\d{0,2}[.,]\d{3}(?![\d.,])")
_MARK = re.compile(r"(-?\d{0,4}[.,]?\d{1,4})(?: ?/ ?([\d.,]+))?(?: marks?)?", re.ASCII)
_WORDS = "An answer in words: mark it against the model answer."
_OTHER: dict[DecimalMark, DecimalMark] = {".": ",", ",": "."}


@dataclass(frozen=True)
class MarkedPart:
    place: PartPlace
    name: str  # "Q2b"
    part: Part
    typed: str
    result: Result
    marks: float | None  # None until the teacher gives one
    query: str = ""  # why it takes the teacher
    reference: str = ""  # of a query: the same while this student's answer to it is the same


@dataclass(frozen=True)
class MarkedPaper:
    """One student's marked work."""

    student: Student
    label: str
    parts: tuple[MarkedPart, ...] = ()
    unmarked: str = ""  # "absent", or why there are no parts

    @property
    def waiting(self) -> list[MarkedPart]:
        return [each for each in self.parts if each.marks is None]

    @property
    def so_far(self) -> float:
        return sum(each.marks or 0 for each in self.parts)

    @property
    def total(self) -> float | None:
        return None if self.unmarked or self.waiting else self.so_far


@dataclass(frozen=True)
class MarkedClass:
    record: Record
    papers: list[MarkedPaper]
    remarks: list[str]  # on rows and columns, for the teacher

    @property
    def sat(self) -> list[MarkedPaper]:
        return [marked_paper for marked_paper in self.papers if marked_paper.parts]

    @property
    def absent(self) -> list[Student]:
        return [
            marked_paper.student
            for marked_paper in self.papers
            if marked_paper.unmarked == "absent"
        ]

    @property
    def waiting(self) -> list[tuple[MarkedPaper, MarkedPart]]:
        return [
            (marked_paper, each) for marked_paper in self.papers for each in marked_paper.waiting
        ]


def read_mark(typed: str, part: Part) -> float | None:
    """A teacher's "1.5", "1,5" or "1.5/2"; None where it is no mark that the part can earn."""
    found = _MARK.fullmatch(typed)
    if not found or (found[2] and found[2].replace(",", ".") != f"{part.marks:g}"):
        return None
    mark = float(found[1].replace(",", "."))
    return min(mark, part.marks) if -part.penalty - 0.005 <= mark <= part.marks + 0.005 else None


def mark_class(
    record: Record, sheet: AnswerSheet, decimal_mark: DecimalMark | None = None
) -> MarkedClass:
    remarks = [*sheet.remarks]
    found = submissions(record, sheet.entries, remarks)
    votes = sheet.decimal_marks
    if decimal_mark or votes["."] != votes[","]:
        mark = decimal_mark or ("," if votes[","] > votes["."] else ".")
        mixed = not decimal_mark and len(votes) > 1
        return _ClassMarker(record, sheet, mark, mixed, remarks).mark(found)
    usual: DecimalMark = "," if sheet.separator == ";" else "."
    marked = _ClassMarker(record, sheet, usual, bool(votes), remarks).mark(found)
    cells = (typed for entry in sheet.entries for typed in entry.answers.values())
    example = next((typed for typed in cells if "," in typed and _TWO_WAYS.search(typed)), None)
    if example is None or votes:
        return marked
    # No cell shows the decimal mark, so take the reading that makes more answers right.
    other = _ClassMarker(record, sheet, _OTHER[usual], False, remarks).mark(found)
    best = max(
        marked, other, key=lambda each: sum(marked_paper.so_far for marked_paper in each.papers)
    )
    is_decimal = (usual == ",") == (best is marked)
    best.remarks.append(
        f"The comma in '{example[:30]}' and its like was read as "
        f"{'the decimal mark' if is_decimal else 'a thousands separator'}. "
        f"If that is wrong, use {option('decimal_mark')}."
    )
    return best


class _ClassMarker:
    def __init__(
        self, record: Record, sheet: AnswerSheet, mark: DecimalMark, mixed: bool, remarks: list[str]
    ) -> None:
        self.record, self.sheet, self.decimal_mark, self.mixed = record, sheet, mark, mixed
        self.remarks, self.names = [*remarks], places(record.questions)

    def mark(self, found: list[Submission]) -> MarkedClass:
        return MarkedClass(self.record, [self._marked_paper(each) for each in found], self.remarks)

    def _marked_paper(self, submission: Submission) -> MarkedPaper:
        student, paper, entries = submission.student, submission.paper, submission.entries
        marked_paper = MarkedPaper(student, paper.label if paper else "")
        if not entries:
            return replace(marked_paper, unmarked="absent")
        entry = entries[0]
        lines = " and ".join(str(each.line) for each in entries)
        if any((e.answers, e.label) != (entry.answers, entry.label) for e in entries):
            self.remarks.append(
                f"Lines {lines}, {student.name}: not marked, since these rows differ. Delete "
                "those that should not count; if they are namesakes, give each an id."
            )
            return replace(marked_paper, unmarked="repeated")
        if len(entries) > 1:
            self.remarks.append(f"Lines {lines}, {student.name}: the same answers, marked once.")
        if entry.overflows:
            self.remarks.append(
                f"Line {entry.line}, {student.name}: not marked, since it has more cells than the "
                f"header. Put quotation marks round an answer that holds '{self.sheet.separator}'."
            )
            return replace(marked_paper, unmarked="too many cells")
        if paper is None:
            return replace(marked_paper, unmarked="unknown paper")
        return replace(marked_paper, parts=tuple(self._parts(student, paper, entry)))

    def _parts(self, student: Student, paper: Paper, entry: AnswerRow) -> list[MarkedPart]:
        marked = []
        for q, question in enumerate(paper.questions):
            results = others = self._graded(paper, entry, q, self.decimal_mark)
            if self.mixed and any(each.verdict == "wrong" for each in results):
                others = self._graded(paper, entry, q, _OTHER[self.decimal_mark])
            for p, (part, result) in enumerate(zip(question.parts, results, strict=True)):
                typed = entry.answers.get((q, p), "")
                each = MarkedPart((q, p), self.names[q, p], part, typed, result, result.marks)
                if query := self._query(each, others[p]):
                    whose = (student.id or student.name, paper.label)
                    reference = f"R{hashed(question.code, *whose, q, p, typed) % 16**10:010X}"
                    each = replace(each, marks=None, query=query, reference=reference)
                column = self.sheet.columns.get((q, p))
                if column and column.takes_marks and (given := read_mark(typed, part)) is not None:
                    each = replace(each, typed="", marks=given, reference="")
                marked.append(each)
        return marked

    def _graded(
        self, paper: Paper, entry: AnswerRow, q: int, mark: DecimalMark
    ) -> tuple[Result, ...]:
        question = paper.questions[q]
        cells = [self.sheet.typed(entry, (q, p), mark) for p in range(len(question.parts))]
        return grade(question, [*map(_unless_date, cells)], decimal_mark=mark)

    def _query(self, marked: MarkedPart, otherwise: Result) -> str:
        result = marked.result
        if rules_for(marked.part.kind).marked_by_hand:
            return _WORDS
        if marked.place not in self.sheet.columns:
            return "The sheet has no column for this part."
        if _DATE.fullmatch(marked.typed):
            return "A spreadsheet has turned this into a date. Type it again after an apostrophe."
        if result.verdict == "unreadable":
            return f"Unreadable. {result.feedback}"
        if otherwise.marks > result.marks:
            return "The sheet mixes decimal commas and points, and this is right only one way."
        return ""


def _unless_date(cell: str) -> str:
    return "" if _DATE.fullmatch(cell) else cell


def with_teachers_marks(marked: MarkedClass, marks: Mapping[str, float]) -> MarkedClass:
    """`marks` holds a mark for each query's reference."""

    def settled(each: MarkedPart) -> MarkedPart:
        return replace(each, marks=marks[each.reference]) if each.reference in marks else each

    papers = [replace(each, parts=tuple(map(settled, each.parts))) for each in marked.papers]
    return replace(marked, papers=papers)
