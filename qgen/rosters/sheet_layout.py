"""What each column of an answer sheet holds. A column that is not read is named."""

import re
from dataclasses import dataclass, field

from qgen.errors import QgenError, option
from qgen.model.text import counted
from qgen.records.labels import looks_like_check
from qgen.records.record import Record
from qgen.rosters.columns import (
    AnswerColumn,
    MarkTarget,
    PartPlace,
    TeacherHeading,
    column_for,
    place_of,
    places,
    target_name,
    teacher_heading,
)
from qgen.rosters.grid import CHECK
from qgen.rosters.people import PersonColumns, find_people, folded, ranked, role_of
from qgen.rosters.table import SheetRow

# A date and a time of day, in any order of its numbers; or a spreadsheet's number for one.
_TIMESTAMP = re.compile(
    r"\d.*\d\D+\d\d?[:h]\d\d.*|\d\d?[./-]\d\d?[./-]\d+ \d\d?\.\d\d.*|[45]\d{4}[.,]\d{3,}"
)


@dataclass
class SheetLayout:
    people: PersonColumns
    label: int | None = None
    check: int | None = None
    answers: dict[PartPlace, AnswerColumn] = field(default_factory=dict)
    marks: dict[MarkTarget, int] = field(default_factory=dict)  # the teacher's own
    comments: dict[MarkTarget, int] = field(default_factory=dict)
    remarks: list[str] = field(default_factory=list)

    @property
    def read(self) -> set[int | None]:
        return {
            *(*self.people.names, *self.people.ids, self.label, self.check),
            *(column.index for column in self.answers.values()),
            *(*self.marks.values(), *self.comments.values()),
        }


def sheet_layout(
    header: SheetRow,
    rows: list[SheetRow],
    record: Record,
    name_column: str | None,
    id_column: str | None,
) -> SheetLayout:
    headings = header.texts
    if not id_column and _numbers_responses(header, rows):
        headings[0] = ""
    layout = SheetLayout(find_people(SheetRow(header.line, headings), rows, name_column, id_column))
    layout.label = next((column for _, column in ranked(header, "paper")), None)
    for index, heading in enumerate(headings):
        if folded(heading) == folded(CHECK) and any(looks_like_check(row[index]) for row in rows):
            layout.check = index
    filled = {index for index in range(len(headings)) if any(row[index] for row in rows)}
    _PartColumns(layout, header, filled, record).find()
    _check_who(record, layout, header)
    if unread := sorted(filled - layout.read):
        names = (f"'{header[c][:60]}'" if header[c] else f"column {c + 1}" for c in unread)
        layout.remarks.append(f"Not read ({counted(len(unread), 'column')}): {', '.join(names)}.")
    return layout


def _numbers_responses(header: SheetRow, rows: list[SheetRow]) -> bool:
    """Whether the first column is a form's count of its responses.

    The headings are in the form's language, so it is known by the times that follow it.
    """

    def holds_times(column: int) -> bool:
        cells = [row[column] for row in rows if row[column]]
        return bool(cells) and all(_TIMESTAMP.search(cell[:60]) for cell in cells)

    if role_of(header[0]) == ("id", 0):  # "Student number"
        return False
    if "starttime" in map(folded, header.texts) and folded(header[0]) == "id":
        return True
    if not all(re.fullmatch(r"[1-9][0-9]{0,4}(\.0)?", row[0]) for row in rows):
        return False
    numbers = [int(float(row[0])) for row in rows]
    counts_up = numbers == [*range(1, len(rows) + 1)]
    return holds_times(1) and (holds_times(2) or counts_up)


class _PartColumns:
    """Finds the columns of answers, and of the teacher's marks and comments."""

    def __init__(
        self, layout: SheetLayout, header: SheetRow, filled: set[int], record: Record
    ) -> None:
        self.layout, self.header, self.filled = layout, header, filled
        self.questions, self.names = record.questions, places(record.questions)

    def find(self) -> None:
        teachers, answers = [], dict[MarkTarget, int]()
        for index, heading in enumerate(self.header.texts):
            if role_of(heading) or index == self.layout.check:
                continue
            if found := teacher_heading(heading, self.questions):
                teachers.append((index, found))
            elif place := place_of(heading, self.questions):
                self._claim(answers, place, index, "")
        for q, p in self.names:
            if (q, p) in answers:
                self._add_answers((q, p), answers[q, p])
        for index, found in teachers:
            self._add_teachers(index, found)
        self._check_parts()

    def _claim(
        self, taken: dict[MarkTarget, int], target: MarkTarget, index: int, what: str
    ) -> None:
        if taken.get(target) not in self.filled:
            taken[target] = index
        elif index in self.filled:
            raise QgenError(
                f"line {self.header.line}: columns {taken[target] + 1} and {index + 1} both seem "
                f"to hold {what}{target_name(target, self.questions)}. "
                "Rename or remove the one that does not."
            )

    def _add_answers(self, place: PartPlace, index: int) -> None:
        part = self.questions[place[0]].parts[place[1]]
        column = self.layout.answers[place] = column_for(index, self.header[index], part)
        if column.unit:
            self.layout.remarks.append(
                f"Bare numbers under {self.names[place]} were read in {column.unit}."
            )

    def _add_teachers(self, index: int, found: TeacherHeading) -> None:
        q, p = found.target
        if found.holds == "comment":
            self._claim(self.layout.comments, found.target, index, "comments on ")
            return
        answered = (c for (n, m), c in self.layout.answers.items() if n == q and p in (m, None))
        if found.holds == "score" and any(column.index in self.filled for column in answered):
            return
        worth = self.questions[q].marks if p is None else self.questions[q].parts[p].marks
        if found.out_of is not None and abs(found.out_of - worth) > 0.006 and index in self.filled:
            raise QgenError(
                f"line {self.header.line}: '{self.header[index][:60]}' is out of "
                f"{found.out_of:g}, but the record has {worth:g} for it. Give marks out of "
                f"{worth:g}, or use the record.json that was written with these papers."
            )
        self._claim(self.layout.marks, found.target, index, "marks for ")

    def _check_parts(self) -> None:
        layout, names = self.layout, self.names
        if not (layout.answers or layout.marks):
            raise QgenError(
                "no column is headed with a part of this paper. "
                f"Head them {', '.join([*names.values()][:6])}{', ...' if len(names) > 6 else ''}, "
                "as in the blank grid, answers.csv."
            )
        headed = {*layout.answers, *layout.marks}
        if missing := [name for (q, p), name in names.items() if not headed & {(q, p), (q, None)}]:
            layout.remarks.append(
                f"No column is headed {', '.join(missing)}. Add it, or give those marks."
            )


def _check_who(record: Record, layout: SheetLayout, header: SheetRow) -> None:
    if layout.label is not None or len(record.papers) == 1:
        return
    if not record.has_roster:
        raise QgenError(
            f"line {header.line}: the record has {len(record.papers):,} versions, and no column "
            "says which one each student sat. Add a column headed Paper."
        )
    if not (layout.people.names or layout.people.ids):
        raise QgenError(
            f"line {header.line}: no column says whose each row is. Head one Name, ID or Paper, "
            f"or name it with {option('name_column')} or {option('id_column')}."
        )
