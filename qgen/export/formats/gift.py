"""GIFT, Moodle's text format: one answer a question, and no pictures or marks."""

import re
from collections.abc import Iterator
from dataclasses import replace
from typing import BinaryIO

from qgen.export import markup
from qgen.export.escaping import decimal, latex, words
from qgen.export.format import (
    ExportItem,
    Format,
    Heading,
)
from qgen.export.moodle import rules
from qgen.model.question import Part
from qgen.parts import rules_for

_ESCAPES = str.maketrans({sign: f"\\{sign}" for sign in "\\:#={}~"})


def render(item: ExportItem) -> bytes:
    question = item.question
    labels = [f"[id:{rules.id_number(item).replace(']', '')}]"]
    labels += [f"[tag:{tag}]" for tag in rules.tags(question)]
    lines = (
        f"// {' '.join(labels)}",
        f"::{_escaped(rules.name(item))}::"
        f"[html]{_escaped(rules.wording(question))}{{{_answers(question.parts[0])}",
        f"####{_escaped(markup.solution(question, latex))}",
        "}\n\n",
    )
    return "\n".join(lines).encode()


def _escaped(text: str) -> str:
    return text.translate(_ESCAPES)


def _feedback(html: str) -> str:
    return html and f"#{_escaped(html)}"


def _answers(part: Part) -> str:
    if rules_for(part.kind).takes_number:
        return "#" + "".join(
            [
                f"\n=%{grade}%{value}:{margin}{_feedback(rules.with_unit(feedback, part))}"
                for grade, value, margin, feedback in rules.numbers(part)
            ]
        )
    wrong = f"~%{decimal(rules.wrong_grade(part))}%" if part.penalty else "~"
    return "".join(
        [
            # A per cent sign in front would be read as a grade.
            f"\n{'=' if option.correct else wrong}"
            f"{_escaped(re.sub('^%', '&#37;', latex(option.text)))}"
            f"{_feedback(words(option.feedback))}"
            for option in part.options
        ]
    )


def write(questions: Iterator[bytes], heading: Heading, file: BinaryIO) -> None:
    if text := markup.instructions(heading.instructions):
        file.write(f"$CATEGORY: {rules.category(heading)}\n\n".encode())
        file.write(f"::Instructions::[html]{_escaped(text)}\n\n".encode())
    for pool, members in heading.by_pool(questions):
        file.write(f"$CATEGORY: {rules.category(heading, pool)}\n\n".encode())
        file.writelines(members)


FORMAT = Format(
    "GIFT",
    ".txt",
    render,
    write,
    replace(rules.CAPABILITIES, together=(), figures=False),
    rules.clicks("GIFT format"),
    needs="carries no pictures",
    usual_variants=10,
    pooled=True,
    timing="by hand",
    advice=rules.advice,
)
