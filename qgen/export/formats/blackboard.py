"""Blackboard's upload file: a question a line, with tabs between the fields."""

from collections.abc import Iterator
from typing import BinaryIO, assert_never

from qgen.export import markup, ranges
from qgen.export.escaping import no_formula, unicode
from qgen.export.format import (
    PLATFORM_KINDS,
    Capabilities,
    ExportItem,
    Format,
    Heading,
    platform_kind,
)
from qgen.parts import rules_for


def render(item: ExportItem) -> bytes:
    question, (part,) = item.question, item.question.parts
    wording = markup.whole(question, unicode, even=True)
    match platform_kind(part):
        case "number":
            fields = ["NUM", wording, *ranges.key_and_margin(part)]
        case "text":
            fields = ["ESS", wording, markup.model_answer(part, unicode)]
        case "choice":
            fields = ["MC", wording]
            for option in part.options:
                verdict = "correct" if option.correct else "incorrect"
                fields += [no_formula(unicode(option.text)), verdict]
        case other:
            assert_never(other)
    # Blackboard names no encoding for the file, and an entity is the same in all of them.
    return "\t".join(fields).encode("ascii", "xmlcharrefreplace") + b"\r\n"


def remarks(item: ExportItem) -> list[str]:
    (part,) = item.question.parts
    if rules_for(part.kind).takes_number and ranges.is_lopsided(part):
        return ["the narrower side of the accepted range was used for both sides"]
    return []


def write(lines: Iterator[bytes], _: Heading, file: BinaryIO) -> None:
    file.writelines(lines)


def advice(heading: Heading) -> list[str]:
    """The file cannot name its pools."""
    runs, last = [], 0
    for pool in heading.quiz.pools:
        first, last = last + 1, last + pool.size
        runs.append(f"{f'{first}-{last}' if first < last else first} ({pool.worth})")
    pooled = heading.quiz.questions < last
    words = "Make a pool, from which the test draws one, of each run of" if pooled else "The"
    return [f"{words} questions, counted from the top of the file: {', '.join(runs)}."]


FORMAT = Format(
    "Blackboard",
    ".txt",
    render,
    write,
    Capabilities(kinds=PLATFORM_KINDS, together=(), figures=False, penalties=False),
    "To import: in a test that students cannot see, + > Upload questions from file. In the real "
    "test, + > Add question pool, and pick from them.\n(Original view: Upload Questions, in a "
    "pool; then Reuse Question > Create Question Set.) The file carries no marks or feedback.",
    needs="carries no pictures",
    most=250,
    usual_variants=10,
    remarks=remarks,
    pooled=True,
    timing="by hand",
    shows_instructions=False,
    advice=advice,
)
