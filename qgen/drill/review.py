"""What the history keeps of one question that a student has answered."""

from dataclasses import dataclass
from datetime import datetime

from fsrs import Rating

from qgen.model.question import Misconception


@dataclass(frozen=True, slots=True)
class Review:
    at: datetime
    template: str
    concept: str
    rating: Rating | None  # None while no part is marked: free text, or an answer withdrawn
    score: float  # the share of the marks earned, from 0 to 1
    shown: tuple[Misconception, ...] = ()  # by the student's answers
    traps: frozenset[str] = frozenset()  # the misconceptions that the question could show
    variant: str = ""  # the same for two questions that pose the same problem
    is_fact: bool = False  # a recall card, scheduled apart from its template's other facts
    title: str = ""
    code: str = ""
    path: str = ""  # of the template, which may since have gone

    @property
    def card(self) -> tuple[str, str]:
        return self.template, self.variant if self.is_fact else ""


@dataclass(frozen=True, slots=True)
class Answer:
    """One try at one part."""

    part: str
    typed: str
    verdict: str  # the grader's; or "unmarked", then "self-marked", for free text
    marks: float = 0.0
