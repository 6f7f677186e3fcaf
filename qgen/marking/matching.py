"""Whose each row of answers is, and which paper it answers."""

import difflib
from dataclasses import dataclass, field

from qgen.errors import QgenError
from qgen.model.question import Paper, Student
from qgen.records.record import Record
from qgen.rosters.answer_sheet import AnswerRow
from qgen.rosters.people import id_key, name_key
from qgen.rosters.register import Register, name_words

_SUGGESTIONS = 50  # looking for a near name is slow


@dataclass
class Submission:
    """A student, and the rows that claim to be theirs."""

    student: Student
    paper: Paper | None  # None where the row names no version that there is
    entries: list[AnswerRow] = field(default_factory=list)


class Unmatched(Exception):
    """Why a row matches no student, and the mend."""


def submissions(record: Record, entries: list[AnswerRow], remarks: list[str]) -> list[Submission]:
    """In the class list's order, else the sheet's. All that is in doubt is added to `remarks`."""
    filled = [entry for entry in entries if not entry.is_empty]
    if not filled:
        raise QgenError("it holds no answers yet. Type them in, save it, and run this again.")
    by_label = {id_key(paper.label): index for index, paper in enumerate(record.papers)}
    if record.papers[0].student is None:
        return _without_roster(record, entries, by_label, remarks)
    labels = [id_key(entry.label) for entry in filled if entry.label]
    if len(labels) > 1 and not by_label.keys() & labels:
        raise QgenError(
            "none of the labels under Paper is in this record, so the two are of different "
            "class sets. Use the record.json that was written with these papers."
        )
    matcher = _Matcher(record, by_label, remarks)
    for entry in filled:
        try:
            matcher.place(entry)
        except Unmatched as why:
            remarks.append(f"Line {entry.line}, {entry.who or 'no name'}: not marked. {why}")
    return matcher.found


class _Matcher:
    def __init__(self, record: Record, by_label: dict[str, int], remarks: list[str]) -> None:
        self.papers, self.by_label, self.remarks = record.papers, by_label, remarks
        self.found = [Submission(each.student, each) for each in record.papers if each.student]
        self.students = [each.student for each in self.found]
        self.register = Register(self.students)
        self.suggested = 0

    def place(self, entry: AnswerRow) -> None:
        labelled = self.by_label.get(id_key(entry.label)) if entry.label else None
        index = self._whose(entry, labelled)
        submission = self.found[index]
        if labelled is not None and labelled != index:
            submission.paper = self.papers[labelled]
            owner = self.students[labelled].name
            self._remark(entry, f"marked on paper {entry.label}, which was printed for {owner}.")
        elif entry.label and labelled is None:
            self._remark(entry, f"no paper is labelled {entry.label}; marked on their own.")
        submission.entries.append(entry)

    def _remark(self, entry: AnswerRow, words: str) -> None:
        self.remarks.append(f"Line {entry.line}, {entry.who}: {words}")

    def _whose(self, entry: AnswerRow, labelled: int | None) -> int:
        by_id, by_name = self.register.by_id(entry.ids), self.register.by_name(entry.name)
        if by_id and by_name and not by_id & by_name:
            owner = self.students[min(by_id)].name
            raise Unmatched(f"That id is {owner}'s. Correct the id or the name.")
        found = (by_id & by_name) or by_id or by_name
        if labelled is not None and not found:
            if not entry.who or name_words(entry.name) & name_words(self.students[labelled].name):
                found = {labelled}
        elif not found and not entry.who and len(self.students) == 1:
            found = {0}
        if labelled in found:
            found = {labelled}
        if not found:
            raise Unmatched(f"Not on the class list. {self._mend(entry)}")
        if len(found) > 1:
            raise Unmatched(f"{len(found)} students fit. Give the id, or the label under Paper.")
        (index,) = found
        student = self.students[index]
        other_id = student.id and not by_id and any("@" not in id_ for id_ in entry.ids)
        if other_id or (entry.name and not by_name):
            self._remark(entry, f"taken to be {f'{student.name} {student.id}'.strip()}.")
        return index

    def _mend(self, entry: AnswerRow) -> str:
        self.suggested += 1
        names = [each.name for each in self.students] if self.suggested <= _SUGGESTIONS else []
        close = difflib.get_close_matches(entry.name[:100], names, n=1, cutoff=0.75)
        return f"Did you mean '{close[0]}'?" if close else "Correct the name or the id."


def _without_roster(
    record: Record, entries: list[AnswerRow], by_label: dict[str, int], remarks: list[str]
) -> list[Submission]:
    found: dict[tuple[str, str], Submission] = {}
    for entry in entries:
        if entry.is_empty and not entry.who:  # a version that nobody sat
            continue
        index = 0 if len(record.papers) == 1 else by_label.get(id_key(entry.label))
        paper = None if index is None else record.papers[index]
        id_ = entry.ids[0] if entry.ids else ""
        student = Student(entry.name or id_ or f"Line {entry.line}", id_)
        key = (id_key(id_), "" if id_ else name_key(student.name))
        submission = found.setdefault(key, Submission(student, paper))
        if not entry.is_empty:
            submission.paper = paper
            submission.entries.append(entry)
            if paper is None:
                remarks.append(
                    f"Line {entry.line}, {student.name}: not marked. Under Paper, put a version "
                    f"from {record.papers[0].label} to {record.papers[-1].label}."
                )
    return [*found.values()]
