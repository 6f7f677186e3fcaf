"""Where a set's papers come from: a request for new ones, or the record of an earlier set."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path

from qgen import limits
from qgen.engine.banks import Bank
from qgen.engine.plan import plan
from qgen.errors import QgenError, at, option
from qgen.model.layout import read_layout
from qgen.model.question import Student
from qgen.model.request import Request
from qgen.notice import Notice
from qgen.papers.changes import QuestionChanges, with_changes
from qgen.papers.dealing import PaperSet, deal_papers, paper_count
from qgen.papers.from_codes import CodedSet
from qgen.papers.reprint import papers_like
from qgen.records.dataclass_json import decoded, encoded
from qgen.records.heading import RecordHeading
from qgen.records.record import Record, read_record
from qgen.sheets.logo import checked_logo, read_logo
from qgen.sheets.sheet import SheetOptions


@dataclass(frozen=True)
class Recipients:
    """Whom the papers are for."""

    versions: int | None
    students: Sequence[Student] | None
    spares: int


@dataclass(frozen=True)
class SetOrigin:
    sheet: SheetOptions  # as the bank or the record has it
    units: str
    sources: tuple[str, ...]
    is_class: bool
    count: int  # of papers
    deal: Callable[[], PaperSet]  # this may be slow
    has_new_seed: bool = False  # that the teacher needs, to draw these questions again

    def heading(self, sheet: SheetOptions, dealt: PaperSet) -> RecordHeading:
        layout = encoded(sheet, SheetOptions(sheet.title, sheet.seed))
        return RecordHeading(
            *(sheet.seed, sheet.title, self.units, self.sources),
            *(layout, dealt.seat_apart, dealt.recipe),
        )


def from_request(request: Request, whom: Recipients, notice: Notice) -> SetOrigin:
    planned = plan(request, notice)
    is_class = whom.versions is not None or whom.students is not None
    whom = replace(whom, spares=whom.spares or (planned.bank.spares if is_class else 0))
    count = paper_count(whom.versions, whom.students, whom.spares)
    _check_size(len(planned.slots), count)
    deal = partial(deal_papers, planned, **vars(whom), notice=notice)
    sheet = _sheet_of(planned.bank, planned.seed)
    is_new = request.seed is None and planned.bank.seed is None
    is_new &= not all(slot.code for slot in planned.slots)
    return SetOrigin(sheet, planned.units, request.sources, is_class, count, deal, is_new)


def from_record(
    path: Path, request: Request, whom: Recipients, changes: QuestionChanges, notice: Notice
) -> SetOrigin:
    _check_request(request, changes)
    record = read_record(path)
    heading = record.heading
    with at(path):
        sheet = recorded_sheet(record)
        dealt = papers_like(record, **vars(whom), notice=notice)
    dealt = with_changes(dealt, changes, request, notice)
    if record.format == 1:
        sheet = _sheet_of(replace(CodedSet(record).bank, title=heading.title), heading.seed)
        notice(
            f"{path} is in format 1, so its questions are brought back by their codes, and any "
            "instructions and time come from the bank as it is now."
        )
    _check_size(len(record.questions), len(dealt.papers))
    is_class = bool(record.papers[0].label)
    return SetOrigin(
        sheet, heading.units, heading.sources, is_class, len(dealt.papers), lambda: dealt
    )


def _check_request(request: Request, changes: QuestionChanges) -> None:
    if changes.numbers:
        request = replace(request, seed=None, style=None)
    if changes.swap:
        request = replace(request, units=None, difficulty=None, hide_k=False)
    if given := [name for name, value in vars(request).items() if value != vars(Request())[name]]:
        what = "the sources" if given[0] == "sources" else option(given[0])
        raise QgenError(
            f"{option('like')} takes its questions from the record, so leave out {what}. "
            f"{option('redraw')} and {option('swap')} change a question."
        )


def recorded_sheet(record: Record) -> SheetOptions:
    heading = record.heading
    with at("layout"):
        sheet = decoded(SheetOptions, heading.layout, SheetOptions(heading.title, heading.seed))
        read_layout(heading.layout)  # for its checks
        with at("logo"):
            return replace(sheet, logo=sheet.logo and checked_logo(sheet.logo))


def _sheet_of(bank: Bank, seed: int) -> SheetOptions:
    with at(f"{bank.path}: logo"):
        logo = read_logo(bank.logo) if bank.logo else None
    sheet = SheetOptions(" ".join(bank.title.split()), seed, logo=logo, **bank.layout)
    return replace(sheet, minutes=bank.minutes)


def _check_size(questions: int, papers: int) -> None:
    if questions * papers > limits.QUESTIONS_PRINTED:
        raise QgenError(
            f"{papers:,} papers of {questions:,} questions are more than the limit of "
            f"{limits.QUESTIONS_PRINTED:,} questions in all. Print the class in parts."
        )
