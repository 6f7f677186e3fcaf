"""Tell from the answers alone that a sheet belongs to another set.

A form's download or an early grid has no Check column, so nothing else can show it.
"""

import math
import statistics
from collections import Counter, defaultdict
from dataclasses import dataclass

from qgen.errors import QgenError, option
from qgen.marking.marked import MarkedClass, MarkedPaper, MarkedPart
from qgen.marking.matching import USE_OWN_RECORD
from qgen.marking.misfits import has_known_cause
from qgen.model.text import counted

_CHECK_RECORD = "Check that this is the record.json written with these papers."
# The chance that a class which sat these papers would give such answers: to refuse, and to warn.
_REFUSED, _DOUBTED = 0.005, 0.05
_STUDENTS_TO_REFUSE = 3
_NUMBERS_TO_DOUBT, _CHOICES_TO_DOUBT = 6, 20
_RIGHT_BY_LUCK, _EXPLAINED_BY_LUCK = 1 / 10, 1 / 3


@dataclass
class _Tally:
    """Of typed numbers."""

    read: int = 0
    right: int = 0
    explained: int = 0  # right, followed through, or a known mistake

    def add(self, answer: MarkedPart) -> None:
        self.read += 1
        self.right += answer.result.verdict == "correct"
        self.explained += answer.result.verdict != "wrong" or has_known_cause(answer)

    @property
    def is_luck(self) -> bool:
        """Whether another set's answers would do as well."""
        few_right = self.right <= self.read * _RIGHT_BY_LUCK
        return few_right and self.explained <= self.read * _EXPLAINED_BY_LUCK


def refuse_wrong_record(marked: MarkedClass) -> None:
    rows = [paper for paper in marked.sat if not paper.is_checked]
    if doubt := _doubt(rows, _REFUSED, _STUDENTS_TO_REFUSE, excuse_shared=True):
        raise QgenError(
            f"these seem to be another set's answers. {doubt} {USE_OWN_RECORD} "
            f"If this is that record, add {option('as_entered', True)}."
        )


def doubts_of_record(marked: MarkedClass) -> list[str]:
    """For the teacher, where the answers are odd but are marked all the same."""
    doubt = _doubt(marked.sat, _DOUBTED, 1, excuse_shared=False) or _doubt_of_choices(marked.sat)
    return [f"{doubt} {_CHECK_RECORD}"] if doubt else []


def _doubt(rows: list[MarkedPaper], unlikely: float, students: int, *, excuse_shared: bool) -> str:
    whole, questions = _Tally(), defaultdict[int, _Tally](_Tally)
    answers = defaultdict[int, list[MarkedPart]](list)
    answering = Counter[int]()
    for row in rows:
        own = [each for each in row.parts if each.is_graders and not each.ruling]
        own = [each for each in own if each.number is not None]
        answering.update({each.place[0] for each in own})
        for each in own:
            whole.add(each)
            questions[each.place[0]].add(each)
            answers[each.place[0]].append(each)
    odd = [
        q
        for q, tally in sorted(questions.items())
        if tally.is_luck and answering[q] >= students
        if not (excuse_shared and _is_one_mistake(answers[q]))
    ]
    if odd and whole.read >= _NUMBERS_TO_DOUBT and whole.is_luck:
        return "Most numbers match neither the key nor a known mistake."
    sound = [tally for q, tally in questions.items() if q not in odd]
    # How often this class's answers to the other questions have no explanation.
    usual = (1 + sum(t.read - t.explained for t in sound)) / (2 + sum(t.read for t in sound))
    for q in odd:
        tally, count = questions[q], answering[q]
        if _at_least(round(count * (1 - tally.explained / tally.read)), count, usual) < unlikely:
            return (
                f"Of {counted(tally.read, 'answer')} to Q{q + 1}, {tally.right or 'none'} "
                "fit the key, and few or none a known mistake."
            )
    return ""


def _is_one_mistake(answers: list[MarkedPart]) -> bool:
    """Whether students with different keys mostly gave one number, or one multiple of their key.

    Another set's answers would do neither.
    """
    first = [each for each in answers if each.place == answers[0].place]
    if len({each.part.value for each in first}) == 1:
        return False
    numbers = [each.number or 0 for each in first]
    multiples = [(each.number or 0) / (each.part.value or 1) for each in first]

    def is_shared(values: list[float]) -> bool:
        middle = statistics.median_low(values)
        return sum(math.isclose(each, middle, rel_tol=0.01) for each in values) > 0.7 * len(values)

    return is_shared(numbers) or is_shared(multiples)


def _at_least(hits: int, tries: int, chance: float) -> float:
    """The binomial tail."""
    return sum(
        math.exp(
            math.lgamma(tries + 1)
            - math.lgamma(count + 1)
            - math.lgamma(tries - count + 1)
            + count * math.log(chance)
            + (tries - count) * math.log(1 - chance)
        )
        for count in range(hits, tries + 1)
    )


def _doubt_of_choices(rows: list[MarkedPaper]) -> str:
    picks = [
        each
        for row in rows
        for each in row.parts
        if each.is_graders and each.part.options and each.result.verdict != "blank"
    ]
    right = sum(each.result.verdict == "correct" for each in picks)
    guessed = sum(1 / len(each.part.options) for each in picks)
    if len(picks) >= _CHOICES_TO_DOUBT and right < 1.3 * guessed:
        return "The class's choices are about as often right as guesses would be."
    return ""
