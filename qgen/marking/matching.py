"""Whose each row of answers is, and which paper it answers."""

import difflib
import re
from dataclasses import dataclass, field, replace

from qgen.errors import QgenError
from qgen.model.question import Student
from qgen.records.record import Record, RecordedPaper
from qgen.rosters.answer_sheet import AnswerRow
from qgen.rosters.people import id_key, name_key
from qgen.rosters.register import Register, is_near_name, name_words

USE_OWN_RECORD = "Use the record.json that was written with these papers."

_ANOTHER_SET = "held: another set's paper"
_SUGGESTIONS = 50  # looking for a near name is slow


@dataclass
class Submission:
    """A student, and the rows that claim to be theirs."""

    student: Student
    paper: RecordedPaper | None  # None where the row names no version that there is
    entries: list[AnswerRow] = field(default_factory=list)
    held: str = ""  # the status, where a row is not of this paper


class Unmatched(Exception):
    """Why a row matches no student, and the mend."""


def submissions(record: Record, entries: list[AnswerRow], remarks: list[str]) -> list[Submission]:
    """In the class list's order, else the sheet's. All that is in doubt is added to `remarks`."""
    filled = [entry for entry in entries if not entry.is_absent]
    if not filled:
        raise QgenError("it holds no answers yet. Type them in, save it, and run this again.")
    matcher = _Matcher(record, remarks)
    matcher.refuse_another_set(filled)
    return matcher.with_roster(filled) if record.has_roster else matcher.without_roster(entries)


class _Matcher:
    def __init__(self, record: Record, remarks: list[str]) -> None:
        self.record, self.remarks = record, remarks
        self.by_label = {id_key(paper.label): paper for paper in record.papers}
        self.checks = {paper.check for paper in record.papers}
        self.listed = [Submission(each.student, each) for each in record.papers if each.student]
        self.students = [each.student for each in self.listed]
        self.places = {each.paper.label: n for n, each in enumerate(self.listed) if each.paper}
        self.register = Register(self.students)
        self.unlisted: dict[tuple[str, str], Submission] = {}
        self.suggested = 0

    def refuse_another_set(self, filled: list[AnswerRow]) -> None:
        labels = [id_key(entry.label) for entry in filled if entry.label]
        if self.record.has_roster and len(labels) > 1 and not self.by_label.keys() & labels:
            column = "labels under Paper"
        elif all(entry.check and entry.check not in self.checks for entry in filled):
            column = "codes under Check"
        else:
            return
        raise QgenError(
            f"these are another set's answers: none of the {column} is in this record, so the "
            f"two are of different class sets. {USE_OWN_RECORD}"
        )

    def without_roster(self, entries: list[AnswerRow]) -> list[Submission]:
        papers = self.record.papers
        for entry in entries:
            if entry.is_absent and not entry.who:  # a version that nobody sat
                continue
            paper = papers[0] if len(papers) == 1 else self._labelled(entry)
            submission = self._unlisted(entry, paper)
            if entry.is_absent:
                continue
            submission.paper = paper
            self._add(submission, entry)
            if paper is None:
                span = f"from {papers[0].label} to {papers[-1].label}"
                self._remark(entry, f"not marked. Under Paper, put a version {span}.")
        return [*self.unlisted.values()]

    def with_roster(self, filled: list[AnswerRow]) -> list[Submission]:
        strangers = []
        for entry in filled:
            try:
                if (index := self._whose(entry)) is None:
                    strangers.append(entry)
                else:
                    self._place(entry, self.listed[index])
            except Unmatched as why:
                self._remark(entry, f"not marked. {why}")
        in_use = {each.paper.label for each in self.listed if each.entries and each.paper}
        for entry in strangers:
            try:
                self._place_walk_in(entry, in_use)
            except Unmatched as why:
                self._remark(entry, f"not marked. {why}")
        return [*self.listed, *self.unlisted.values()]

    def _remark(self, entry: AnswerRow, words: str) -> None:
        self.remarks.append(f"Line {entry.line}, {entry.who or 'no name'}: {words}")

    def _labelled(self, entry: AnswerRow) -> RecordedPaper | None:
        return self.by_label.get(id_key(entry.label)) if entry.label else None

    def _unlisted(self, entry: AnswerRow, paper: RecordedPaper | None) -> Submission:
        id_ = entry.ids[0] if entry.ids else ""
        student = Student(entry.name or id_ or f"Line {entry.line}", id_)
        key = (id_key(id_), "" if id_ else name_key(student.name))
        return self.unlisted.setdefault(key, Submission(student, paper))

    def _add(self, submission: Submission, entry: AnswerRow) -> None:
        """Where only the label was changed, the row keeps the check of another of these papers."""
        submission.entries.append(entry)
        if not submission.student.email:
            email = next((id_ for id_ in entry.ids if "@" in id_), "")
            submission.student = replace(submission.student, email=email)
        paper = submission.paper
        may_differ = entry.check in self.checks and self._labelled(entry) is not None
        if paper and entry.check not in ("", paper.check) and not may_differ:
            submission.held = _ANOTHER_SET
            self._remark(
                entry,
                f"held, since its check is {entry.check[:20]} and this record's paper has "
                f"{paper.check}. If the cell is mistyped, correct it. Else: {USE_OWN_RECORD}",
            )

    def _hold(self, submission: Submission, entry: AnswerRow, status: str, why: str) -> None:
        submission.held = status
        submission.entries.append(entry)
        self._remark(entry, why)

    def _place(self, entry: AnswerRow, submission: Submission) -> None:
        labelled, own = self._labelled(entry), submission.paper
        assert own is not None
        # In a grid, which has the names typed already, a new one is no nickname.
        if entry.check and entry.name and not _resemble(entry.name, submission.student.name):
            self._hold(
                submission, entry, "held: another name", f"held. {_id_of(submission.student)}"
            )
            return
        if labelled and labelled is not own:
            submission.paper = labelled
            self._remark(entry, f"marked on {_described(labelled)}.")
        elif entry.label and not labelled:
            unknown = f"no paper is labelled {entry.label[:30]}"
            if entry.check != own.check and not _is_mistyped(entry.label, own.label):
                mend = f"Theirs is {own.label}: correct the cell, if they sat that one."
                why = f"held, since {unknown}. {mend} Else: {USE_OWN_RECORD}"
                self._hold(submission, entry, _ANOTHER_SET, why)
                return
            self._remark(entry, f"{unknown}; marked on their own.")
        self._add(submission, entry)

    def _place_walk_in(self, entry: AnswerRow, in_use: set[str]) -> None:
        paper = self._labelled(entry)
        if paper is None:
            raise Unmatched(f"Not on the class list. {self._mend(entry)}")
        if not entry.who:
            raise Unmatched(f"Give the name of whoever sat {_described(paper)}.")
        if paper.student and paper.label in in_use:
            raise Unmatched(
                f"Not on the class list, and paper {paper.label} has another row. "
                "Correct the name, the id or the label."
            )
        for absentee in (each.student for each in self.listed if not each.entries):
            if not _ids_differ(entry, absentee) and is_near_name(entry.name, absentee.name):
                mend = "Correct the name, or give a walk-in an id."
                raise Unmatched(f"Did you mean '{absentee.name}'? {mend}")
        self._remark(entry, f"not on the class list; marked by that name on {_described(paper)}.")
        self._add(self._unlisted(entry, paper), entry)

    def _whose(self, entry: AnswerRow) -> int | None:
        """A place on the class list; None for someone who is not on it."""
        paper = self._labelled(entry)
        owner = self.places.get(paper.label) if paper else None
        by_id, by_name = self.register.by_id(entry.ids), self.register.by_name(entry.name)
        if by_id and by_name and not by_id & by_name:
            raise Unmatched(_id_of(self.students[min(by_id)]))
        found = (by_id & by_name) or by_id or by_name
        if owner is not None and (owner in found or (not found and self._may_be(entry, owner))):
            found = {owner}
        elif not (found or entry.who or paper) and len(self.students) == 1:
            found = {0}
        if len(found) > 1:
            raise Unmatched(f"{len(found)} students fit. Give the id, or the label under Paper.")
        for student in (self.students[index] for index in found):
            if (not by_id and _ids_differ(entry, student)) or (entry.name and not by_name):
                self._remark(entry, f"taken to be {f'{student.name} {student.id}'.strip()}.")
        return min(found, default=None)

    def _may_be(self, entry: AnswerRow, index: int) -> bool:
        """Whether an unknown name is this student's: misspelt, or with another form of one word."""
        student = self.students[index]
        if not entry.who or is_near_name(entry.name, student.name):
            return True
        words, own = name_words(entry.name), name_words(student.name)
        initials = [{word[0] for word in each} for each in (words - own, own - words)]
        is_alike = words & own and initials[0] & initials[1] and not re.search(r"\d", entry.name)
        return bool(is_alike) and not _ids_differ(entry, student)

    def _mend(self, entry: AnswerRow) -> str:
        if entry.label and entry.check and entry.check not in self.checks:
            return "If theirs is a late paper, mark with the record.json that was written with it."
        self.suggested += 1
        names = [each.name for each in self.students] if self.suggested <= _SUGGESTIONS else []
        if close := difflib.get_close_matches(entry.name[:100], names, n=1, cutoff=0.75):
            return f"Did you mean '{close[0]}'?"
        return "Correct the name or the id, or give a walk-in's label under Paper."


def _id_of(student: Student) -> str:
    return f"That id is {student.name}'s. Correct the id or the name."


def _resemble(one: str, other: str) -> bool:
    return bool(name_words(one) & name_words(other)) or is_near_name(one, other)


def _ids_differ(entry: AnswerRow, student: Student) -> bool:
    """For a row whose ids matched nobody. An address is not compared with a number."""
    return bool(student.id) and any(("@" in id_) <= ("@" in student.id) for id_ in entry.ids)


def _is_mistyped(typed: str, label: str) -> bool:
    """One character wrong, missing or added, or two swapped."""
    return difflib.SequenceMatcher(None, typed[:30].upper().replace(" ", ""), label).ratio() > 0.8


def _described(paper: RecordedPaper) -> str:
    if paper.student is None:
        return f"the spare paper {paper.label}"
    return f"paper {paper.label}, which was printed for {paper.student.name}"
