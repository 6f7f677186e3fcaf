"""What the grader says of one answer."""

from dataclasses import dataclass
from typing import Literal, TypeAlias

from qgen.model.question import Mistake

DecimalMark: TypeAlias = Literal[".", ","]
Verdict: TypeAlias = Literal["correct", "carried", "wrong", "unreadable", "blank"]

CARRIED = "This follows rightly from your earlier answer, so it earns the marks."
FREE_TEXT = "An answer in words is marked by a person, against the model answer."


@dataclass(frozen=True, slots=True)
class Result:
    name: str  # the part's
    verdict: Verdict
    marks: float = 0.0  # earned; negative for a wrong choice under negative marking
    reading: str = ""  # how the answer was read: "1.086 MN = 1086 kN"
    mistakes: tuple[Mistake, ...] = ()  # all that fit a wrong answer, the likeliest first
    feedback: str = ""  # for the student; it never holds the key
    needs_teacher: bool = False  # free text, which only a person can mark
