"""Blackboard's upload file: a question a line, with tabs between the fields."""

from collections.abc import Iterator
from typing import BinaryIO, assert_never

from qgen.export import markup
from qgen.export.escaping import no_formula, unicode
from qgen.export.format import (
    PLATFORM_KINDS,
    Capabilities,
    ExportItem,
    Format,
    Heading,
    platform_kind,
)
from qgen.export.groups import Group, group_of, grouped


def render(item: ExportItem) -> tuple[Group, bytes]:
    question, (part,) = item.question, item.question.parts
    wording = markup.whole(question, unicode)
    match platform_kind(part):
        case "number":
            fields = ["NUM", wording, *markup.key_and_margin(part)]
        case "text":
            fields = ["ESS", wording, markup.model_answer(part, unicode)]
        case "choice":
            fields = ["MC", wording]
            for option in part.options:
                verdict = "correct" if option.correct else "incorrect"
                fields += [no_formula(unicode(option.text)), verdict]
        case other:
            assert_never(other)
    return group_of(item), "\t".join(fields).encode() + b"\r\n"


def write(lines: Iterator[tuple[Group, bytes]], _: Heading, file: BinaryIO) -> None:
    with grouped(lines) as groups:
        for members in groups.values():
            file.writelines(members)


FORMAT = Format(
    "Blackboard",
    ".txt",
    render,
    write,
    Capabilities(kinds=PLATFORM_KINDS, together=(), figures=False, penalties=False),
    "To import: in a test, + > Upload questions from file (Original view: Upload Questions, in a "
    "test or a pool).\nThe file carries no marks or feedback: set the points after uploading. "
    "Each template's variants stand together, ready to be put in a pool.",
    needs="carries no pictures",
    most=250,
)
