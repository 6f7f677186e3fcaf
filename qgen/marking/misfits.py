"""Hold a row whose answers fit another paper far better than its own.

A wrong answer often equals someone else's key in a large class. So a row is held only where
chance is unlikely to give so good a fit with any paper at all.
"""

import math
from bisect import bisect_left, bisect_right
from collections import defaultdict
from dataclasses import dataclass, replace

from qgen.errors import option
from qgen.marking.marked import MarkedClass, MarkedPaper, MarkedPart
from qgen.records.record import RecordedPaper
from qgen.rosters.people import folded

_UNLIKELY = 0.02  # papers that chance would make fit so well
_THREE_FIGURES = 0.005
# The least chance that a wrong number falls within three figures of a key, or within its range.
_CHANCE_CLOSE, _CHANCE_IN_RANGE = 0.01, 0.04
_CHANCE_EXPLAINED = 0.5  # where a known mistake on the student's own paper gives the answer
_COMPARED = 8  # papers, for each row


@dataclass(frozen=True)
class _Fit:
    chance: float  # that one paper fits so well by chance
    right: int  # answers that are right on it
    own: int  # answers that are right on the row's own paper
    answered: int


class _KeyIndex:
    """Finds the papers on which an answer would be right."""

    def __init__(self, papers: tuple[RecordedPaper, ...]) -> None:
        self.count = len(papers)
        self.numbers: dict[int, list[tuple[float, int]]] = defaultdict(list)
        self.letters: dict[tuple[int, str], list[int]] = defaultdict(list)
        for place, paper in enumerate(papers):
            for index, key in enumerate(paper.keys):
                if isinstance(key, str):
                    self.letters[index, folded(key)].append(place)
                else:
                    self.numbers[index].append((key, place))
        for keys in self.numbers.values():
            keys.sort()

    def chances(self, index: int, answer: MarkedPart) -> dict[int, float]:
        """Each paper that it fits, with the chance of so near a fit."""
        if answer.number is None:
            papers = self.letters.get((index, folded(answer.typed)), [])
            return self._share(papers, 1 / max(len(answer.part.options), 2))
        tolerance = answer.part.tolerance
        close = self._within(index, answer.number, min(tolerance, _THREE_FIGURES))
        in_range = self._within(index, answer.number, tolerance)
        return self._share(in_range, _CHANCE_IN_RANGE) | self._share(close, _CHANCE_CLOSE)

    def _within(self, index: int, number: float, tolerance: float) -> list[int]:
        keys, slack = self.numbers[index], abs(number) * (tolerance + 1e-9)
        low = bisect_left(keys, (number - slack, -1))
        return [place for _, place in keys[low : bisect_right(keys, (number + slack, self.count))]]

    def _share(self, papers: list[int], least: float) -> dict[int, float]:
        return dict.fromkeys(papers, max(least, (len(papers) - 1) / self.count))


def with_misfits_held(marked: MarkedClass) -> MarkedClass:
    recorded = marked.record.papers
    index, places = _KeyIndex(recorded), {paper.label: n for n, paper in enumerate(recorded)}
    fits = [{} if row.unmarked else _fits(row, places[row.label], index) for row in marked.papers]
    # For two rows that were swapped, each one's fit supports the other's.
    back = {
        (other, places[row.label]): fit.chance
        for row, found in zip(marked.papers, fits, strict=True)
        for other, fit in found.items()
    }
    held = {}
    for n, (row, found) in enumerate(zip(marked.papers, fits, strict=True)):
        chances = {k: fit.chance * back.get((places[row.label], k), 1) for k, fit in found.items()}
        best = min(chances, key=chances.__getitem__, default=None)
        if best is not None and chances[best] * (len(recorded) - 1) < _UNLIKELY:
            held[n] = recorded[best], found[best]
    return _with_holds(marked, held)


def _with_holds(marked: MarkedClass, held: dict[int, tuple[RecordedPaper, _Fit]]) -> MarkedClass:
    """The other half of a swap may be too weak to fit any paper, so it is held with the first."""
    claims = {
        paper.label: (marked.papers[n].student.name, fit.right)
        for n, (paper, fit) in held.items()
        if paper.student
    }
    papers, remarks = [], []
    for n, row in enumerate(marked.papers):
        rival, rivals_right = claims.get(row.label, ("", 0))
        if n in held:
            remarks.append(_remark(row, *held[n]))
            row = replace(row, unmarked=f"held: fits {_whose(held[n][0])}")
        elif not row.unmarked and 2 * sum(map(_has_full_marks, row.parts)) < rivals_right:
            remarks.append(
                f"{row.student.name}: held, since {rival}'s row fits this paper far better than "
                "this row does. The two may have been swapped."
            )
            row = replace(row, unmarked=f"held: {rival}'s row fits this paper")
        papers.append(row)
    return replace(marked, papers=papers, remarks=[*remarks, *marked.remarks])


def _has_full_marks(answer: MarkedPart) -> bool:
    return answer.marks == answer.part.marks


def _fits(row: MarkedPaper, own: int, index: _KeyIndex) -> dict[int, _Fit]:
    """The other papers on which the row would do far better."""
    answers = {n: each for n, each in enumerate(row.parts) if each.is_graders}
    right = [n for n, each in answers.items() if each.result.verdict in ("correct", "carried")]
    wrong = [n for n, each in answers.items() if each.result.verdict == "wrong"]
    gains: dict[int, list[tuple[int, float]]] = defaultdict(list)
    for n in wrong:
        is_explained = answers[n].number is not None and has_known_cause(answers[n])
        for other, chance in index.chances(n, answers[n]).items():
            gains[other].append((n, max(chance, _CHANCE_EXPLAINED) if is_explained else chance))
    gains.pop(own, None)
    if not gains:
        return {}
    kept = [index.chances(n, answers[n]) for n in right]
    fits = {}
    for other, gained in gains.items():
        lost = sum(other not in each for each in kept)
        if len(gained) > 2 * lost:
            chance = _joint_chance(row, gained) * math.comb(len(wrong), len(gained))
            there = len(right) - lost + len(gained)
            fits[other] = _Fit(min(chance, 1), there, len(right), len(right) + len(wrong))
    return dict(sorted(fits.items(), key=lambda pair: pair[1].chance)[:_COMPARED])


def has_known_cause(answer: MarkedPart) -> bool:
    """Possible causes do not count: between them they cover too many numbers."""
    return answer.result.certainty == "likely"


def _joint_chance(row: MarkedPaper, gained: list[tuple[int, float]]) -> float:
    """A question's parts go together, so each after its first counts for less."""
    seen, joint = set(), 1.0
    for n, chance in gained:
        question = row.parts[n].place[0]
        joint *= math.sqrt(chance) if question in seen else chance
        seen.add(question)
    return joint


def _whose(paper: RecordedPaper) -> str:
    if paper.student:
        return f"{paper.student.name}'s paper {paper.label}"
    return f"version {paper.label}" if paper.label.isdigit() else f"the spare paper {paper.label}"


def _remark(row: MarkedPaper, paper: RecordedPaper, fit: _Fit) -> str:
    return (
        f"{row.student.name}: held. These answers fit {_whose(paper)} better than their own "
        f"({fit.right} of {fit.answered} right, against {fit.own}). They were probably typed in "
        "the wrong row, or the label under Paper is not the one they sat. Correct that; "
        f"if the row is right, add {option('as_entered', True)}."
    )
