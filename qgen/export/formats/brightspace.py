"""Brightspace's question CSV: a block of rows a question. It has no numeric type."""

import codecs
import csv
from collections.abc import Iterator
from typing import BinaryIO

from qgen.export import markup
from qgen.export.escaping import decimal, no_formula, unicode, words
from qgen.export.format import Capabilities, ExportItem, Format, Heading
from qgen.export.groups import Group, group_of, grouped
from qgen.parts import rules_for

CsvRows = list[list[str]]

_COLUMNS = 6


def render(item: ExportItem) -> tuple[Group, CsvRows]:
    question, (part,) = item.question, item.question.parts
    rows = [
        ["NewQuestion", "MC" if rules_for(part.kind).takes_option else "WR"],
        ["ID", item.id],
        ["QuestionText", markup.whole(question, unicode), "HTML"],
        ["Points", decimal(part.marks)],
    ]
    for option in part.options:
        text, feedback = no_formula(unicode(option.text)), no_formula(words(option.feedback))
        grade = "100" if option.correct else "0"
        rows.append(["Option", grade, text, "HTML", feedback, feedback and "HTML"])
    if rules_for(part.kind).marked_by_hand:
        guide = markup.model_answer(part, unicode)
        rows.append(["AnswerKey", guide, "HTML"])
    return group_of(item), [*rows, ["Feedback", markup.solution(question, unicode), "HTML"], []]


def write(questions: Iterator[tuple[Group, CsvRows]], _: Heading, file: BinaryIO) -> None:
    writer = csv.writer(codecs.getwriter("utf-8-sig")(file))
    with grouped(questions) as groups:
        for problem, members in enumerate(groups.values(), 1):
            for variant, rows in enumerate(members, 1):
                rows.insert(2, ["Title", f"Problem {problem:02} variant {variant:02}"])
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
)
