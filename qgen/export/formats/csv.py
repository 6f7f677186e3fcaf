"""A spreadsheet for the teacher: a row a part, with its key."""

import codecs
import io
from collections.abc import Iterator
from typing import BinaryIO

from qgen.display import plain
from qgen.export.escaping import decimal
from qgen.export.format import ExportItem, Format, Heading
from qgen.model.question import Part, part_letter
from qgen.parts import rules_for
from qgen.storage import spreadsheet

_HEADER = (
    *("code", "template", "title", "concept", "difficulty", "part", "kind", "marks", "penalty"),
    *("question", "prompt", "answer", "unit", "tolerance", "low", "high", "mistakes", "solution"),
)


def render(item: ExportItem) -> bytes:
    question = item.question
    about = (question.code, question.template, question.title, question.concept)
    setting, solution = plain.setting(question), plain.solution_text(question)
    return _csv(
        [
            (
                *(*about, question.difficulty, part_letter(index), part.kind),
                *(decimal(part.marks), decimal(part.penalty), setting),
                *(plain.part_text(question, index), *_key(part), _mistakes(part), solution),
            )
            for index, part in enumerate(question.parts)
        ]
    )


def _key(part: Part) -> tuple[str, ...]:
    if rules_for(part.kind).takes_number:
        assert part.value is not None
        low, high = map(decimal, part.accepted)
        return decimal(part.value), part.unit, decimal(part.tolerance), low, high
    rubric = [f"{plain.marks_text(each.marks)}: {each.text.plain}" for each in part.rubric]
    return "\n".join([plain.key_text(part).plain, *rubric]), "", "", "", ""


def _mistakes(part: Part) -> str:
    return "\n".join([f"{wrote}: {symptom}" for wrote, symptom in plain.known_mistakes(part)])


def _csv(rows: list[tuple[str, ...]]) -> bytes:
    text = io.StringIO(newline="")
    spreadsheet.write_rows(text, rows)
    return text.getvalue().encode()


def write(rows: Iterator[bytes], _: Heading, file: BinaryIO) -> None:
    file.write(codecs.BOM_UTF8 + _csv([_HEADER]))
    file.writelines(rows)


FORMAT = Format("CSV", ".csv", render, write, shows_instructions=False)
