"""Which part a column of an answer sheet holds."""

import re
import unicodedata
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from typing import Literal, TypeAlias

from qgen.errors import QgenError
from qgen.model.question import LETTERS, Part, Question
from qgen.parts import rules_for
from qgen.quantities.units import level_powers, unit
from qgen.rosters.grid import part_name
from qgen.rosters.people import folded

PartPlace: TypeAlias = tuple[int, int]  # a question and one of its parts, counting from 0
MarkTarget: TypeAlias = tuple[int, int | None]  # a part, or with None the whole of a question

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
_TEACHERS = re.compile(
    r"(?P<part>.+?)[\s_:-]*[(\[]?(?:(?:your|my|teacher'?s?) )?"
    r"(?:(?P<comment>comments?|feedback)|(?P<score>score|points|grade|total)|marks?|(?=out of|/))"
    r"[\s(\[]*(?:(?:out of|max|/) ?(?P<most>\d{1,5}(?:[.,]\d{1,6})?))?[)\]\s]*",
    re.IGNORECASE,
)
_TEACHERS_FIRST = re.compile(r"(marks?|comments?)[\s:]+(?:(?:for|on) )?(.+)", re.IGNORECASE)
_FORMS_OWN = re.compile(r"^(points|feedback) - |\[(score|feedback)\]$", re.IGNORECASE)
_TARGET = re.compile(
    r"(?:q|qn|qu|question|problem)?[\s.]*(\d{1,3})"
    r"(?:[\s._-]*\(?([a-j])\)?|\.(\d\d?))?(?: \([^()]{1,20}\))?",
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
    unit: str = ""  # where the heading names another than the paper's


@dataclass(frozen=True)
class TeacherHeading:
    target: MarkTarget
    # A "score" may be a form's own, so it counts only where the sheet has no answers for it.
    holds: Literal["marks", "score", "comment"]
    out_of: float | None = None


def places(questions: Sequence[Question]) -> dict[PartPlace, str]:
    """Every part, with its short name."""
    return {
        (q, p): part_name(q + 1, question, p)
        for q, question in enumerate(questions)
        for p in range(len(question.parts))
    }


def target_of(name: str, questions: Sequence[Question]) -> MarkTarget | None:
    """From "Q2b", "2(b)" or "Q2", and nothing more."""
    found = _TARGET.fullmatch(name.strip())
    if not found or not 1 <= int(found[1]) <= len(questions):
        return None
    q = int(found[1]) - 1
    count = len(questions[q].parts)
    if not (found[2] or found[3]):
        return q, None if count > 1 else 0
    p = LETTERS.index(found[2].upper()) if found[2] else int(found[3]) - 1
    return (q, p) if 0 <= p < count else None


def target_name(target: MarkTarget, questions: Sequence[Question]) -> str:
    q, p = target
    return f"Q{q + 1}" if p is None else part_name(q + 1, questions[q], p)


def teacher_heading(heading: str, questions: Sequence[Question]) -> TeacherHeading | None:
    """For "Q1a marks", "Q1 (your mark out of 2)", "Q1 /2" or "Q1 comment"."""
    heading = unicodedata.normalize("NFKC", heading)
    if len(heading) > 80 or _FORMS_OWN.search(heading):
        return None
    if first := _TEACHERS_FIRST.fullmatch(heading):
        heading = f"{first[2]} {first[1]}"
    found = _TEACHERS.fullmatch(heading)
    target = found and target_of(found["part"], questions)
    if not (found and target):
        return None
    out_of = float(found["most"].replace(",", ".")) if found["most"] else None
    if found["comment"]:
        return TeacherHeading(target, "comment")
    return TeacherHeading(target, "score" if found["score"] else "marks", out_of)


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
    found = _BRACKETED.search(heading[-60:])
    spelling = found and (found[1] or found[2])
    if rules_for(part.kind).takes_number and spelling and spelling.upper() not in LETTERS:
        with suppress(QgenError):  # most words in brackets are no unit
            said, asked = unit(spelling), unit(part.unit)
            is_case_only = said.name.casefold() == asked.name.casefold()
            if said.dimension == asked.dimension and said.size != asked.size and not is_case_only:
                return AnswerColumn(index, unit=said.label)
    return AnswerColumn(index)
