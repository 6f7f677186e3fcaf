"""Mark a class's answers. What only the teacher can settle is left open, never scored zero."""

import re
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace

from qgen.answers.quantities import read_quantity
from qgen.answers.result import DecimalMark, Result
from qgen.answers.typed import Unreadable
from qgen.errors import option
from qgen.grading import grade
from qgen.marking.marked import ABSENT, MarkedClass, MarkedPaper, MarkedPart, Ruling
from qgen.marking.matching import Submission, submissions
from qgen.marking.overrides import commented, mark_and_comment, with_part_mark, with_question_mark
from qgen.model.question import Part, Question
from qgen.model.random_stream import hashed
from qgen.parts import rules_for
from qgen.records.record import Record
from qgen.rosters.answer_sheet import AnswerRow, AnswerSheet, says_absent, says_no_answer
from qgen.rosters.columns import PartPlace, places

_MONTH = "(?:jan|feb|m[aä]r|a[pv]r|ma[iy]|ju[inl]|aug|sep|o[ck]t|nov|de[cz])[a-z]*"
_DATE = re.compile(
    rf"\d{{4}}-\d\d-\d\d.*|\d\d?([/.-])\d\d?\1\d\d(\d\d)?( .*)?|\d\d?:\d\d:\d\d.*"
    rf"|\d\d?[-. ]+{_MONTH}([-. ]+\d+)?\.?|{_MONTH}[-. ]+\d+",
    re.IGNORECASE,
)
_TWO_WAYS = re.compile(r"(?<![\d.,])[1-9]\d{0,2}[.,]\d{3}(?![\d.,])")
_WORDS = "An answer in words: mark it against the model answer."
_OTHER: dict[DecimalMark, DecimalMark] = {".": ",", ",": "."}


def mark_class(
    record: Record,
    sheet: AnswerSheet,
    decimal_mark: DecimalMark | None = None,
    rulings: Mapping[PartPlace, Ruling] | None = None,
) -> MarkedClass:
    unmarked = MarkedClass(record, [], [*sheet.layout.remarks], rulings or {})
    found = submissions(record, sheet.entries, unmarked.remarks)
    votes = sheet.decimal_marks
    if decimal_mark or votes["."] != votes[","]:
        mark = decimal_mark or ("," if votes[","] > votes["."] else ".")
        mixed = not decimal_mark and len(votes) > 1
        return _ClassMarker(unmarked, sheet, mark, mixed).mark(found)
    usual: DecimalMark = "," if sheet.separator == ";" else "."
    marked = _ClassMarker(unmarked, sheet, usual, bool(votes)).mark(found)
    cells = (typed for entry in sheet.entries for typed in entry.answers.values())
    example = next((typed for typed in cells if "," in typed and _TWO_WAYS.search(typed)), None)
    if example is None or votes:
        return marked
    # No cell shows the decimal mark, so take the reading that makes more answers right.
    other = _ClassMarker(unmarked, sheet, _OTHER[usual], False).mark(found)
    best = max(marked, other, key=lambda each: sum(paper.so_far for paper in each.papers))
    is_decimal = (usual == ",") == (best is marked)
    best.remarks.append(
        f"The comma in '{example[:30]}' and its like was read as "
        f"{'the decimal mark' if is_decimal else 'a thousands separator'}. "
        f"If that is wrong, use {option('decimal_mark')}."
    )
    return best


class _ClassMarker:
    def __init__(
        self, unmarked: MarkedClass, sheet: AnswerSheet, mark: DecimalMark, mixed: bool
    ) -> None:
        self.unmarked, self.sheet, self.decimal_mark, self.mixed = unmarked, sheet, mark, mixed
        self.remarks, self.names = [*unmarked.remarks], places(unmarked.record.questions)

    def mark(self, found: list[Submission]) -> MarkedClass:
        papers = [self._marked_paper(each) for each in found]
        return replace(self.unmarked, papers=papers, remarks=self.remarks)

    def _marked_paper(self, submission: Submission) -> MarkedPaper:
        student, paper = submission.student, submission.paper
        marked = MarkedPaper(student, paper.label if paper else "")
        if unmarked := self._why_unmarked(submission):
            return replace(marked, unmarked=unmarked)
        assert paper is not None
        entry, whose = submission.entries[0], (student.id or student.name, paper.label)
        parts = [
            each
            for q, question in enumerate(paper.read().questions)
            for each in self._marked_question(q, question, entry, whose)
        ]
        return replace(marked, parts=tuple(parts), is_checked=bool(entry.check))

    def _why_unmarked(self, submission: Submission) -> str:
        name, entries = submission.student.name, submission.entries
        if not entries:
            return ABSENT
        if submission.held:
            return submission.held
        entry, lines = entries[0], " and ".join(str(each.line) for each in entries)
        content = (entry.answers, entry.marks, entry.label)
        if any((each.answers, each.marks, each.label) != content for each in entries):
            self.remarks.append(
                f"Lines {lines}, {name}: not marked, since these rows differ. Delete "
                "those that should not count; if they are namesakes, give each an id."
            )
            return "repeated"
        if len(entries) > 1:
            self.remarks.append(f"Lines {lines}, {name}: the same answers, marked once.")
        if entry.overflows:
            self.remarks.append(
                f"Line {entry.line}, {name}: not marked, since it has more cells than the "
                f"header. Put quotation marks round an answer that holds '{self.sheet.separator}'."
            )
            return "too many cells"
        return "" if submission.paper else "unknown paper"

    def _marked_question(
        self, q: int, question: Question, entry: AnswerRow, whose: tuple[str, str]
    ) -> list[MarkedPart]:
        results = others = self._graded(question, entry, q, self.decimal_mark)
        if self.mixed and any(each.verdict == "wrong" for each in results):
            others = self._graded(question, entry, q, _OTHER[self.decimal_mark])
        marked, whole = [], entry.marks.get((q, None), "")
        for p, (part, result) in enumerate(zip(question.parts, results, strict=True)):
            typed, mark = self._cells(entry, (q, p), part)
            cells = hashed(question.code, *whose, q, p, typed, *filter(None, (mark, whole)))
            each = MarkedPart(
                (q, p),
                self.names[q, p],
                replace(part, mistakes=(), combined=()),
                typed,
                self._number(entry, (q, p), part),
                result,
                result.marks,
                f"R{cells % 16**10:010X}",
                ruling=self.unmarked.rulings.get((q, p)),
            )
            if query := self._query(each, others[p]):
                each = replace(each, marks=None, query=query)
            each = with_part_mark(each, mark) if mark else each
            marked.append(commented(each, entry.comments.get((q, p), "")))
        if whole and not says_no_answer(whole):
            marked = with_question_mark(marked, whole, f"Q{q + 1}")
        return [*marked[:-1], commented(marked[-1], entry.comments.get((q, None), ""))]

    def _cells(self, entry: AnswerRow, place: PartPlace, part: Part) -> tuple[str, str]:
        """The student's answer, and the teacher's mark."""
        typed, mark = entry.answers.get(place, ""), entry.marks.get(place, "")
        if place in self.sheet.layout.answers:
            return typed, "" if says_no_answer(mark) else mark
        if says_no_answer(mark):
            return "", "0"
        if rules_for(part.kind).marked_by_hand and mark_and_comment(mark, part.marks)[0] is None:
            return mark, ""  # the student's words were typed in place of a mark
        return "", mark

    def _graded(
        self, question: Question, entry: AnswerRow, q: int, mark: DecimalMark
    ) -> tuple[Result, ...]:
        cells = [self.sheet.typed(entry, (q, p), mark) for p in range(len(question.parts))]
        return grade(question, [*map(_unless_date, cells)], decimal_mark=mark)

    def _number(self, entry: AnswerRow, place: PartPlace, part: Part) -> float | None:
        cell = _unless_date(self.sheet.typed(entry, place, self.decimal_mark))
        if cell and rules_for(part.kind).takes_number:
            with suppress(Unreadable):
                return read_quantity(cell, part.unit, self.decimal_mark)[0].value
        return None

    def _query(self, marked: MarkedPart, otherwise: Result) -> str:
        result, layout = marked.result, self.sheet.layout
        if says_no_answer(marked.typed):
            return ""
        if says_absent(marked.typed):
            return "This says absent, but the row has other answers. Clear one or the other."
        if rules_for(marked.part.kind).marked_by_hand:
            return _WORDS
        if marked.place not in layout.answers:
            has_marks = layout.marks.keys() & {marked.place, (marked.place[0], None)}
            return "Its mark is missing." if has_marks else "The sheet has no column for this part."
        if _DATE.fullmatch(marked.typed):
            return "A spreadsheet has turned this into a date. Type it again after an apostrophe."
        if result.verdict == "unreadable":
            return f"Unreadable. {result.feedback}"
        if otherwise.marks > result.marks:
            return "The sheet mixes decimal commas and points, and this is right only one way."
        return ""


def _unless_date(cell: str) -> str:
    return "" if _DATE.fullmatch(cell) else cell
