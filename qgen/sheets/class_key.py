"""What a class's key says: each paper's answers, with the ranges to accept."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace

from qgen.display import plain
from qgen.model.question import Paper, Part
from qgen.model.text import counted
from qgen.parts import rules_for
from qgen.quantities.rounding import NO_BREAK, accepted_range
from qgen.records.heading import Neighbours
from qgen.sheets.content import (
    ClassKeyContent,
    ClassNote,
    ListedAnswer,
    MarkedAnswer,
    Masthead,
    PaperAnswers,
)
from qgen.sheets.instructions import penalty_text
from qgen.sheets.key import facts_for_teacher, marked_answer
from qgen.sheets.setting import vocabulary
from qgen.sheets.sheet import SheetOptions, time_allowed, whose


def class_key(
    sheet: SheetOptions,
    papers: Sequence[Paper],
    first: Paper,
    start: int,
    total: int,
    seat_apart: Sequence[Neighbours] = (),
) -> ClassKeyContent:
    """Papers from `start` on, counting from 0, of a class whose first paper is `first`."""
    said = vocabulary(first.questions)
    span = f"Papers {start + 1} to {start + len(papers)}" if len(papers) < total else ""
    setup, common = sheet.key_setup(span), _rubrics(first, said)
    listed = tuple(_paper_answers(sheet, paper, common, said) for paper in papers)
    if start:
        return ClassKeyContent(setup, None, (), listed)
    marks = said(plain.marks_text(sum(question.marks for question in first.questions)))
    facts = f"{counted(total, 'paper')} · {facts_for_teacher(sheet, f'{marks} each')}"
    notes = tuple(_notes(first, common, seat_apart, said))
    return ClassKeyContent(setup, Masthead(setup.title, "", facts), notes, listed)


def _notes(
    first: Paper,
    common: tuple[MarkedAnswer, ...],
    seat_apart: Sequence[Neighbours],
    said: Callable[[str], str],
) -> Iterator[ClassNote]:
    marks = ", ".join(
        f"{label}{NO_BREAK}[{part.marks:.4g}{f'; {penalty_text(part)}' if part.penalty else ''}]"
        for label, part in _numbered(first)
    )
    accept = "Under each number is the range to accept, in the same unit."
    yield ClassNote("", f"{accept} {said('Marks')}: {marks}.")
    if common:
        words = "These hold for every paper that has none of its own below its table."
        yield ClassNote("Written answers", words, common)
    if seat_apart:
        pairs = "; ".join(map(str, seat_apart))
        words = f"These neighbours on the class list share a near-equal answer: {pairs}."
        yield ClassNote("Seat apart", words)


def _paper_answers(
    sheet: SheetOptions, paper: Paper, common: tuple[MarkedAnswer, ...], said: Callable[[str], str]
) -> PaperAnswers:
    is_spare = not (paper.student or paper.label.isdigit())
    font_size, time = sheet.page_setup(paper).font_size, time_allowed(sheet, paper)
    notes = (
        f"Check {paper.check}",
        f"large print, {font_size:g} pt" if font_size != sheet.font_size else "",
        time if time != time_allowed(sheet, replace(paper, student=None)) else "",
    )
    return PaperAnswers(
        f"Spare · {whose(paper)}" if is_spare else whose(paper),
        " · ".join(filter(None, notes)),
        tuple(_answer(label, part) for label, part in _numbered(paper)),
        tuple(each for each in _rubrics(paper, said) if each not in common),
    )


def _answer(label: str, part: Part) -> ListedAnswer:
    rules = rules_for(part.kind)
    accepted = accepted_range(*part.accepted) if rules.takes_number else ""
    return ListedAnswer(label, rules.short_key(part), accepted, "", "", not rules.marked_by_hand)


def _numbered(paper: Paper) -> list[tuple[str, Part]]:
    return [
        (f"Q{number}{plain.part_label(question, index)}", part)
        for number, question in enumerate(paper.questions, 1)
        for index, part in enumerate(question.parts)
    ]


def _rubrics(paper: Paper, said: Callable[[str], str]) -> tuple[MarkedAnswer, ...]:
    return tuple(
        marked_answer(label, part, part.rubric, said)
        for label, part in _numbered(paper)
        if rules_for(part.kind).marked_by_hand
    )
