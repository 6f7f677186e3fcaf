"""The teacher's pages: a paper's answers and worked solutions, and a class's marking table."""

from collections.abc import Sequence
from dataclasses import replace

from qgen.display import plain
from qgen.model.question import Paper, Part, Question
from qgen.model.text import Text
from qgen.parts import rules_for
from qgen.quantities.rounding import accepted_range
from qgen.records.heading import Neighbours
from qgen.sheets.document import Document
from qgen.sheets.instructions import penalty_text
from qgen.sheets.markup import picture, render
from qgen.sheets.sheet import SheetOptions, whose


def key(sheet: SheetOptions, paper: Paper) -> Document:
    body = render(
        "key.html",
        sheet=sheet,
        paper=paper,
        whose=whose(paper),
        picture=picture,
        mistakes=merged_mistakes,
        to_find=_to_find,
        conclusion=_conclusion,
        penalty=penalty_text,
    )
    return sheet.document(body, whose(paper), is_key=True)


def marking_table(
    sheet: SheetOptions,
    papers: Sequence[Paper],
    first: Paper,
    start: int,
    total: int,
    seat_apart: Sequence[Neighbours] = (),
) -> Document:
    """Papers from `start` on, counting from 0, of a class whose first paper is `first`."""
    common = {_rubric(part) for _, part in _written(first)}
    body = render(
        "marking.html",
        sheet=sheet,
        papers=papers,
        total=total,
        seat_apart=seat_apart,
        first=None if start else first,
        whose=whose,
        numbered=numbered_parts,
        written=_written,
        penalty=penalty_text,
        is_common=lambda part: _rubric(part) in common,
        accepted=lambda part: accepted_range(*part.accepted),
    )
    span = f"Papers {start + 1} to {start + len(papers)}" if len(papers) < total else ""
    return sheet.document(body, span, is_key=True)


def merged_mistakes(part: Part) -> list[tuple[str, str]]:
    """As `plain.known_mistakes`, with one entry for each thing that a student might write."""
    symptoms: dict[str, list[str]] = {}
    ascending = tuple(sorted(part.mistakes, key=lambda each: each.value))  # for looking one up
    for written, symptom in plain.known_mistakes(replace(part, mistakes=ascending)):
        symptoms.setdefault(written, []).append(symptom)
    return [(written, "; or ".join(dict.fromkeys(each))) for written, each in symptoms.items()]


def numbered_parts(paper: Paper) -> list[tuple[str, Part]]:
    return [
        (f"Q{number}{plain.part_label(question, index)}", part)
        for number, question in enumerate(paper.questions, 1)
        for index, part in enumerate(question.parts)
    ]


def _written(paper: Paper) -> list[tuple[str, Part]]:
    return [
        (label, part)
        for label, part in numbered_parts(paper)
        if rules_for(part.kind).marked_by_hand
    ]


def _rubric(part: Part) -> object:
    return part.key, part.rubric


def _conclusion(question: Question) -> Text:
    """Nothing where it only repeats the answers, which follow it."""
    left = question.solution.conclusion.plain
    for part in question.parts:
        left = left.replace(part.key.plain, "", 1)
        left = left.replace(f"{part.symbol.plain} =", "", 1) if part.symbol else left
    return question.solution.conclusion if left.strip(" ;.") else Text()


def _to_find(question: Question) -> Text:
    return Text.of(", ").join([Text.of(part.symbol) for part in question.parts if part.symbol])
