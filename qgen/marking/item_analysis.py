"""How each part worked: how hard it was, and whether it told strong students from weak."""

import math
import statistics
from collections import Counter
from dataclasses import dataclass

from qgen.marking.marked import MarkedClass, MarkedPaper, MarkedPart, Ruling
from qgen.model.question import Part, Question
from qgen.rosters.columns import places

OUTCOMES = ("right", "followed through", "part marks", "wrong", "blank", "to review")
FEWEST_STUDENTS = 6  # for discrimination

_STRONG = 1 / 3  # of the class
_MISSED = 0.5  # the strong students' share of the marks, below which a part is pointed out
_STANDARD_ERRORS = 2  # or how far below zero its discrimination must be, to be more than chance


@dataclass(frozen=True)
class Success:
    name: str
    question: Question
    part: Part
    ruling: Ruling | None
    outcomes: Counter[str]
    share: float | None  # of the marks, among the answers that have one: the difficulty
    discrimination: float | None  # correlation with the marks on the rest of the paper
    groups: tuple[float, float] | None  # the share earned by the strongest third, and the weakest

    @property
    def strong_missed(self) -> bool:
        strong, weak = self.groups or (1, 0)
        errors = (self.discrimination or 0) * math.sqrt(self.outcomes.total())
        return strong < _MISSED or (strong < weak and errors <= -_STANDARD_ERRORS)


def outcome(marked: MarkedPart) -> str:
    if marked.marks is None:
        return "to review"
    if marked.is_graders:
        verdict = marked.result.verdict
        return {"correct": "right", "carried": "followed through"}.get(verdict, verdict)
    if marked.marks >= marked.part.marks:
        return "right"
    return "part marks" if marked.marks > 0 else "wrong"


def successes(marked: MarkedClass) -> list[Success]:
    """A part that was dropped or credited is shown as it was answered."""
    found, sat = [], marked.sat
    totals = [*map(_earned, sat)]
    for index, ((q, p), name) in enumerate(places(marked.record.questions).items()):
        question, answers = marked.record.questions[q], [paper.parts[index] for paper in sat]
        pairs = [
            (total - (0 if each.ruling else each.marks), max(each.marks, 0) / each.part.marks)
            for total, each in zip(totals, answers, strict=True)
            if each.marks is not None
        ]
        rests, shares = [round(rest, 6) for rest, _ in pairs], [share for _, share in pairs]
        is_enough = len(pairs) >= FEWEST_STUDENTS
        found.append(
            Success(
                *(name, question, question.parts[p], marked.rulings.get((q, p))),
                outcomes=Counter(map(outcome, answers)),
                share=statistics.fmean(shares) if shares else None,
                discrimination=_correlation(rests, shares) if is_enough else None,
                groups=_groups(rests, shares)
                if is_enough and len(marked.record.papers[0].keys) > 1
                else None,
            )
        )
    return found


def _earned(paper: MarkedPaper) -> float:
    return sum(each.marks or 0 for each in paper.parts if not each.ruling)


def _correlation(rests: list[float], shares: list[float]) -> float | None:
    varies = len(set(rests)) > 1 and len(set(shares)) > 1
    return statistics.correlation(rests, shares) if varies else None


def _groups(rests: list[float], shares: list[float]) -> tuple[float, float]:
    """Students who tie with the last of a third are counted in it."""
    ranked, size = sorted(rests), round(len(rests) * _STRONG)
    pairs = [*zip(rests, shares, strict=True)]
    strong = statistics.fmean(share for rest, share in pairs if rest >= ranked[-size])
    weak = statistics.fmean(share for rest, share in pairs if rest <= ranked[size - 1])
    return strong, weak
