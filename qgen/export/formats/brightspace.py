"""Brightspace's question CSV: a block of rows a question. It has no numeric type."""

import codecs
import csv
from collections.abc import Iterator
from itertools import count
from typing import BinaryIO

from qgen.export import markup
from qgen.export.escaping import decimal, no_formula, unicode
from qgen.export.format import Capabilities, ExportItem, Format, Heading
from qgen.parts import rules_for

CsvRows = list[list[str]]

_COLUMNS = 5  # as in D2L's sample file


def render(item: ExportItem) -> CsvRows:
    question, (part,) = item.question, item.question.parts
    rows = [
        ["NewQuestion", "MC" if rules_for(part.kind).takes_option else "WR"],
        ["QuestionText", markup.whole(question, unicode), "HTML"],
        ["Points", decimal(part.marks)],
    ]
    for option in part.options:
        text = no_formula(unicode(option.text))
        grade = "100" if option.correct else "0"
        rows.append(["Option", grade, text, "HTML", _plain(option.feedback)])
    if rules_for(part.kind).marked_by_hand:
        guide = markup.model_answer(part, unicode)
        rows.append(["AnswerKey", guide, "HTML"])
    return [*rows, ["Feedback", markup.solution(question, unicode), "HTML"], []]


def _plain(feedback: str) -> str:
    """The last column has none after it to mark it as HTML."""
    line = " ".join(feedback.split())
    return line if no_formula(line) == line else f"Note: {line}"


def write(questions: Iterator[CsvRows], heading: Heading, file: BinaryIO) -> None:
    writer, serials = csv.writer(codecs.getwriter("utf-8-sig")(file)), count(1)
    quiz = f"{_plain(heading.title[:100])} {heading.quiz.tag}"
    for pool, members in heading.by_pool(questions):
        for variant, rows in enumerate(members, 1):
            rows[1:1] = [
                ["ID", f"QGEN{heading.quiz.tag.upper()}-{next(serials)}"],
                ["Title", f"{quiz}, problem {pool.number} ({pool.worth}), variant {variant:02}"],
            ]
            writer.writerows(row + [""] * (_COLUMNS - len(row)) for row in rows)


FORMAT = Format(
    "Brightspace",
    ".csv",
    render,
    write,
    Capabilities(kinds=("choice", "text"), together=(), figures=False, penalties=False),
    "To import: Quizzes > Question Library > Import > Upload a File, pick the file, Import All.\n"
    "Then in a quiz, Create New > Question Pool for each problem, and add its variants by title.",
    needs="takes only choices and written answers, with no pictures",
    usual_variants=10,
    pooled=True,
    timing="by hand",
    shows_instructions=False,
)
