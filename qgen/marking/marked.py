"""A class's marks, as data."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal, TypeAlias

from qgen.answers.result import Result
from qgen.model.question import Part, Student
from qgen.records.record import Record
from qgen.rosters.columns import PartPlace

# What the teacher has decided of a part for the whole class.
Ruling: TypeAlias = Literal["dropped", "credited"]
ABSENT = "absent"


@dataclass(frozen=True, slots=True)
class ReviewEntry:
    """What the teacher typed in review.csv."""

    mark: float | None
    comment: str


@dataclass(frozen=True, slots=True)
class MarkedPart:
    place: PartPlace
    name: str  # "Q2b"
    part: Part  # without its known mistakes, which would fill the memory
    typed: str
    number: float | None  # the answer in the part's unit, where it is one
    result: Result
    marks: float | None  # before any ruling; None until the teacher gives one
    reference: str  # the same while this student's cells for the part are the same
    query: str = ""  # why it takes the teacher
    ruling: Ruling | None = None
    by_teacher: bool = False
    comment: str = ""  # the teacher's, for the slip
    review: ReviewEntry | None = None

    @property
    def awarded(self) -> float | None:
        """What counts towards the total."""
        if self.ruling:
            return self.part.marks if self.ruling == "credited" else 0.0
        return self.marks

    @property
    def is_graders(self) -> bool:
        """Whether the mark is qgen's own."""
        return not (self.query or self.by_teacher)


@dataclass(frozen=True)
class MarkedPaper:
    """One student's marked work."""

    student: Student
    label: str
    parts: tuple[MarkedPart, ...] = ()
    unmarked: str = ""  # "absent", or why it has no marks
    is_checked: bool = False  # its row carries the paper's check

    @property
    def waiting(self) -> list[MarkedPart]:
        return [] if self.unmarked else [each for each in self.parts if each.awarded is None]

    @property
    def so_far(self) -> float:
        return sum(each.awarded or 0 for each in self.parts)

    @property
    def total(self) -> float | None:
        return None if self.unmarked or self.waiting else self.so_far


@dataclass(frozen=True)
class MarkedClass:
    record: Record
    papers: list[MarkedPaper]
    remarks: list[str]  # on rows and columns, for the teacher
    rulings: Mapping[PartPlace, Ruling] = field(default_factory=dict)

    @property
    def out_of(self) -> float:
        return sum(
            part.marks
            for q, question in enumerate(self.record.questions)
            for p, part in enumerate(question.parts)
            if self.rulings.get((q, p)) != "dropped"
        )

    @property
    def sat(self) -> list[MarkedPaper]:
        return [paper for paper in self.papers if not paper.unmarked]

    @property
    def absent(self) -> list[Student]:
        return [paper.student for paper in self.papers if paper.unmarked == ABSENT]

    @property
    def waiting(self) -> list[tuple[MarkedPaper, MarkedPart]]:
        return [(paper, each) for paper in self.papers for each in paper.waiting]
