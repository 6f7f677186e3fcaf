"""What the grader says of one answer."""

from dataclasses import dataclass
from typing import Literal, TypeAlias

from qgen.answers.slips import in_general, is_slip
from qgen.model.question import Misconception, Mistake, Part

DecimalMark: TypeAlias = Literal[".", ","]
Verdict: TypeAlias = Literal["correct", "carried", "wrong", "unreadable", "blank"]
Certainty: TypeAlias = Literal["likely", "possible"]

CARRIED = "This follows rightly from your earlier answer, so it earns the marks."
FREE_TEXT = "An answer in words is marked by a person, against the model answer."
SEVERAL_FIT = "More than one mistake gives this answer, so check for each."
MOST_EXPLAINED = 3


@dataclass(frozen=True, slots=True)
class Diagnosis:
    mistakes: tuple[Mistake, ...] = ()  # all that fit, the likeliest first
    certainty: Certainty | None = None
    equals: int = 0  # how many of the first are as likely as each other

    @property
    def is_named(self) -> bool:
        """A slip of units is no reason to prefer a less likely reading of what was typed."""
        return self.certainty == "likely" and not is_slip(self.mistakes[0].causes[0])

    @property
    def feedback(self) -> str:
        told = self.mistakes[: min(self.equals, MOST_EXPLAINED)]
        is_likely = self.certainty == "likely"
        first, other = (
            ("You probably", "Or you") if is_likely else ("Perhaps you", "Or perhaps you")
        )
        sentences = [
            f"{other if index else first} {each.symptom}. {each.advice}"
            for index, each in enumerate(told)
        ]
        return " ".join([SEVERAL_FIT, *sentences] if is_likely and len(told) > 1 else sentences)


@dataclass(frozen=True, slots=True)
class Result:
    name: str  # the part's
    verdict: Verdict
    marks: float = 0.0  # earned; negative for a wrong choice under negative marking
    reading: str = ""  # how the answer was read: "1.086 MN = 1086 kN"
    mistakes: tuple[Mistake, ...] = ()  # all that fit a wrong answer, the likeliest first
    feedback: str = ""  # for the student; it never holds the key
    needs_teacher: bool = False  # free text, which only a person can mark
    certainty: Certainty | None = None  # of the first mistake
    # The likely causes, for counting. Where there are several, the student showed one of them.
    likely: tuple[Misconception, ...] = ()


def wrong(part: Part, marks: float, reading: str, diagnosis: Diagnosis, feedback: str) -> Result:
    mistakes, certainty = diagnosis.mistakes, diagnosis.certainty
    equals = mistakes[: diagnosis.equals] if certainty == "likely" else ()
    likely = tuple(in_general(each.causes[0]) for each in equals)
    return Result(part.name, "wrong", marks, reading, mistakes, feedback, False, certainty, likely)
