"""A recorded set again, with any papers that are added to it."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from itertools import islice

from qgen.errors import QgenError, option
from qgen.model.question import Paper, Question, Student
from qgen.notice import Notice, silent
from qgen.papers.dealing import (
    DealtPaper,
    PaperSet,
    RosterDealer,
    for_versions,
    paper_count,
    tell_of_neighbours,
)
from qgen.papers.from_codes import CodedSet
from qgen.papers.late_arrivals import updated_class
from qgen.papers.recipe import marked_like, model_from
from qgen.records.heading import Neighbours, Recipe
from qgen.records.record import Record, RecordedPaper


@dataclass(frozen=True)
class _Reprinted:
    recorded: RecordedPaper
    student: Student | None
    read: Callable[[RecordedPaper], Paper]

    def paper(self, *, pairs: bool = True) -> Paper:
        return replace(self.read(self.recorded), student=self.student)


@dataclass(frozen=True)
class _Added:
    dealt: DealtPaper
    model: tuple[Question, ...]  # the record's first paper

    @property
    def student(self) -> Student | None:
        return self.dealt.student

    def paper(self, *, pairs: bool = True) -> Paper:
        paper = self.dealt.paper(pairs=pairs)
        if _shape(paper.questions) != _shape(self.model):
            raise QgenError(
                "The record's templates no longer give a paper with the same parts and units. "
                "Give a late arrival an absentee's paper, or print a new set."
            )
        return replace(paper, questions=tuple(map(marked_like, paper.questions, self.model)))


def papers_like(
    record: Record,
    *,
    versions: int | None = None,
    students: Sequence[Student] | None = None,
    spares: int = 0,
    notice: Notice = silent,
) -> PaperSet:
    """Every recorded paper as it was; then new students or versions; then `spares` more."""
    _check(record, versions, students)
    coded = CodedSet(record) if record.format == 1 else None
    recipe = coded.recipe if coded else record.heading.recipe

    def read(recorded: RecordedPaper) -> Paper:
        return coded.whole(recorded.read()) if coded else recorded.read(whole=True)

    earlier, late = [each.student for each in record.papers if each.student], list[Student]()
    if students is not None:
        earlier, late = updated_class(earlier, students, notice)
    names = iter(earlier)
    kept = [_Reprinted(each, each.student and next(names), read) for each in record.papers]
    if record.has_roster:
        added, pairs = _more_students(record, recipe, earlier, late, spares, notice)
    else:
        added, pairs = _more_versions(record, recipe, versions, spares, notice), ()
    new = [_Added(each, record.questions) for each in added]
    return PaperSet([*kept, *new], recipe, record.heading.seat_apart + pairs)


def _check(record: Record, versions: int | None, students: Sequence[Student] | None) -> None:
    if students is not None and not record.has_roster:
        raise QgenError(
            f"The record's papers have no names, so {option('students')} cannot add to them."
        )
    if versions is not None and (record.has_roster or not record.papers[0].label):
        raise QgenError(f"The record has no versions, so {option('versions')} cannot add to them.")
    if versions is not None and versions < len(record.papers):
        raise QgenError(
            f"The record has {len(record.papers):,} versions, so {option('versions')} must be "
            "at least that."
        )


def _more_students(
    record: Record,
    recipe: Recipe,
    earlier: list[Student],
    late: list[Student],
    spares: int,
    notice: Notice,
) -> tuple[list[DealtPaper], tuple[Neighbours, ...]]:
    size = paper_count(len(record.papers) + len(late), None, spares)
    if not (late or spares):
        return [], ()
    used = [each.label for each in record.papers]
    dealer = RosterDealer(record.heading.seed, model_from(recipe), size, notice, used)
    papers, pairs = dealer.for_students([*earlier, *late], len(earlier))
    tell_of_neighbours(pairs, notice)
    return papers + dealer.spares(len(record.papers) - len(earlier), spares), pairs


def _more_versions(
    record: Record, recipe: Recipe, versions: int | None, spares: int, notice: Notice
) -> list[DealtPaper]:
    had = len(record.papers)
    count = paper_count(versions or (had if record.papers[0].label else None), None, spares)
    if count == had:
        return []
    dealt = for_versions(record.heading.seed, model_from(recipe), count, notice)
    return [*islice(dealt, had, None)]


def _shape(questions: Sequence[Question]) -> list[list[tuple[str, str]]]:
    return [[(part.kind, part.unit) for part in each.parts] for each in questions]
