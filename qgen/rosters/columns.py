"""Which part a column of an answer sheet holds."""

import re
import unicodedata
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from typing import TypeAlias

from qgen.errors import QgenError
from qgen.model.question import LETTERS, Part, Question
from qgen.parts import rules_for
from qgen.quantities.units import level_powers, unit
from qgen.rosters.grid import part_name
from qgen.rosters.people import folded

PartPlace: TypeAlias = tuple[int, int]  # a question and one of its parts, counting from 0

_NUMBERED = re.compile(
    r"\W*(?:(?:your )?(?:answer|response)s?(?: to| for)?\W*)?"
    r"(?:q|qn|qu|question|problem|exercise|task|no|frage|aufgabe|pregunta)?[\W_]*([0-9]{1,3})"
    r"(?![0-9])(.*)",
    re.IGNORECASE,
)
_NOT_ANSWERS = re.compile(
    r"^(points|feedback) - |\[(score|feedback)\]$"  # a form's own marking
    r"|^\w*\W*\d+\W*[a-j]?\W* (total|marks?|score|points|comments?|feedback)$",
    re.IGNORECASE,
)
_LETTER = re.compile(
    r"[._-]?([a-jA-J])(?![^\W_])|[\s.,:_-]*(?:\(([a-jA-J])\)|([a-j])(?![^\W_])|([A-J])\))"
    r"|[\s.,:_-]*(?i:part)\W*([a-jA-J])\b"
)
_LATER_LETTER = re.compile(r"\(([a-j])\)|^\s*([A-J])\s*(?:$|\()")
_SUBNUMBER = re.compile(r"(?:[._-]|\W*(?i:part)\W*)([0-9]{1,2})(?![0-9])")
_BRACKETED = re.compile(r"(?:[(\[](?:in )?([^()\[\]]{1,20})[)\]]|\bin (\S{1,12}?))[.?:*\s]*$")


@dataclass(frozen=True)
class AnswerColumn:
    index: int
    takes_marks: bool = False  # a free-text part, for which the teacher types a mark
    unit: str = ""  # where the heading names another than the paper's


def places(questions: Sequence[Question]) -> dict[PartPlace, str]:
    """Every part, with its short name."""
    return {
        (q, p): part_name(q + 1, question, p)
        for q, question in enumerate(questions)
        for p in range(len(question.parts))
    }


def is_numbered(heading: str) -> bool:
    return bool(_NUMBERED.match(heading) and not _NOT_ANSWERS.search(heading))


def place_of(heading: str, questions: Sequence[Question]) -> PartPlace | None:
    heading = unicodedata.normalize("NFKC", heading[:2000])
    if not heading or _NOT_ANSWERS.search(heading):
        return None
    if numbered := _NUMBERED.match(heading):
        q = int(numbered[1]) - 1
        p = _part_of(numbered[2], questions[q].parts) if 0 <= q < len(questions) else None
        return None if p is None else (q, p)
    if len(questions) == 1:
        if folded(re.sub(r"\(.*", "", heading)) in ("answer", "youranswer", "response"):
            return (0, 0) if len(questions[0].parts) == 1 else None
        lettered = _LETTER.match(heading)
        if lettered and len(questions[0].parts) > 1 and not _named(heading, questions[0].parts):
            p = _lettered(lettered)
            return (0, p) if p < len(questions[0].parts) else None
    found = [(q, p) for q, each in enumerate(questions) for p in _named(heading, each.parts)]
    return found[0] if len(found) == 1 else None


def _lettered(found: re.Match[str]) -> int:
    return LETTERS.index(next(filter(None, found.groups())).upper())


def _part_of(rest: str, parts: Sequence[Part]) -> int | None:
    """From what follows the question's number. In "1. A steel rod", A is no part."""
    named = _named(rest, parts)
    if letter := _LETTER.match(rest):
        index = _lettered(letter)
        if (len(parts) == 1 or index >= len(parts)) and letter[3] and len(named) == 1:
            return named[0]  # "Q1 d (mm)"
    elif subnumber := _SUBNUMBER.match(rest):
        index = int(subnumber[1]) - 1
    elif len(parts) == 1:
        return 0
    elif len(named) == 1:
        return named[0]
    elif later := _LATER_LETTER.search(rest):
        index = _lettered(later)
    else:
        return None
    return index if 0 <= index < len(parts) else None


def _named(words: str, parts: Sequence[Part]) -> list[int]:
    """The parts whose name the words are, or else whose prompt they hold."""
    bare = re.sub(r"[(\[].*", "", words).strip(" .:-_")
    by_name = [p for p, part in enumerate(parts) if bare == part.name] or [
        p for p, part in enumerate(parts) if len(bare) > 1 and folded(bare) == folded(part.name)
    ]
    said, prompts = folded(words), (folded(part.prompt.plain) for part in parts)
    return by_name or [p for p, prompt in enumerate(prompts) if prompt and prompt in said]


def column_for(index: int, heading: str, part: Part) -> AnswerColumn:
    heading = unicodedata.normalize("NFKC", level_powers(heading))
    if rules_for(part.kind).marked_by_hand:
        return AnswerColumn(
            index, takes_marks=bool(re.search(r"\(your mark\b", heading, re.IGNORECASE))
        )
    found = _BRACKETED.search(heading[-60:])
    spelling = found and (found[1] or found[2])
    if rules_for(part.kind).takes_number and spelling and spelling.upper() not in LETTERS:
        with suppress(QgenError):  # most words in brackets are no unit
            said, asked = unit(spelling), unit(part.unit)
            is_case_only = said.name.casefold() == asked.name.casefold()
            if said.dimension == asked.dimension and said.size != asked.size and not is_case_only:
                return AnswerColumn(index, unit=said.label)
    return AnswerColumn(index)
