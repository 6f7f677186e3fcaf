"""GIFT, Moodle's text format: one answer a question, and no pictures or marks."""

import re
from collections.abc import Iterator
from typing import BinaryIO

from qgen.export import markup, moodle_rules
from qgen.export.escaping import decimal, latex, words
from qgen.export.format import (
    PLATFORM_KINDS,
    Capabilities,
    ExportItem,
    Format,
    Heading,
)
from qgen.export.groups import Group, group_of, grouped
from qgen.model.question import Part
from qgen.parts import rules_for

_ESCAPES = str.maketrans({sign: f"\\{sign}" for sign in "\\:#={}~"})


def render(item: ExportItem) -> tuple[Group, bytes]:
    question = item.question
    labels = [f"[id:{moodle_rules.id_number(item).replace(']', '')}]"]
    labels += [f"[tag:{tag}]" for tag in moodle_rules.tags(question)]
    lines = (
        f"// {' '.join(labels)}",
        f"::{_escaped(moodle_rules.name(item))}::"
        f"[html]{_escaped(moodle_rules.wording(question))}{{{_answers(question.parts[0])}",
        f"####{_escaped(markup.solution(question, latex))}",
        "}\n\n",
    )
    return group_of(item), "\n".join(lines).encode()


def _escaped(text: str) -> str:
    return text.translate(_ESCAPES)


def _feedback(html: str) -> str:
    return html and f"#{_escaped(html)}"


def _answers(part: Part) -> str:
    if rules_for(part.kind).takes_number:
        return "#" + "".join(
            [
                f"\n=%{grade}%{value}:{margin}{_feedback(feedback)}"
                for grade, value, margin, feedback in moodle_rules.numbers(part)
            ]
        )
    wrong = f"~%{decimal(moodle_rules.wrong_grade(part))}%" if part.penalty else "~"
    return "".join(
        [
            # A per cent sign in front would be read as a grade.
            f"\n{'=' if option.correct else wrong}"
            f"{_escaped(re.sub('^%', '&#37;', latex(option.text)))}"
            f"{_feedback(words(option.feedback))}"
            for option in part.options
        ]
    )


def write(questions: Iterator[tuple[Group, bytes]], _: Heading, file: BinaryIO) -> None:
    with grouped(questions) as groups:
        for group, members in groups.items():
            file.write(f"$CATEGORY: {moodle_rules.category(group)}\n\n".encode())
            file.writelines(members)


FORMAT = Format(
    "GIFT",
    ".txt",
    render,
    write,
    Capabilities(kinds=PLATFORM_KINDS, together=(), figures=False),
    moodle_rules.clicks("GIFT format") + "\nGIFT carries no marks: set them in the quiz.",
    needs="carries no pictures",
    usual_variants=10,
    remarks=moodle_rules.remarks,
)
