"""A student's earlier answers: what later parts come to from them, and what they rule out."""

import math
from collections.abc import Iterator
from itertools import combinations, pairwise
from typing import Any

from qgen.answers.slips import within
from qgen.formulas.evaluate import NO_VALUE, Values, compiled_once
from qgen.model.formula_tree import Node
from qgen.model.question import Mistake, Part, Question
from qgen.quantities.units import unit

ABSURD = 10  # times too large or too small, with no known mistake to explain it


class Earlier:
    """What a student has answered so far. Numbers are in working units."""

    def __init__(self, question: Question) -> None:
        self._question = question
        self._right: Values = {}
        self._wrong: Values = {}
        # Mistakes by id, and unconverted givens by their words.
        self._ruled_out: set[str] = set()  # would have given another number than the student's
        self._tested: set[str] = set()  # would have shown in some earlier answer
        self._shown: set[str] = set()  # fit some earlier answer

    def add_right(self, part: Part) -> None:
        self._note_sound(part)
        if part.value is not None:
            self._right[part.name] = part.value * self._scale(part)

    def add_carried(self, part: Part, value: float | None) -> None:
        self._note_sound(part)
        if value:
            self._wrong[part.name] = value * self._scale(part)

    def add_wrong(
        self,
        part: Part,
        value: float | None,
        fitting: tuple[Mistake, ...],
        *,
        offered: bool = False,
    ) -> None:
        """`offered` is for an option, which is never absurd."""
        self._tested.update(_could_show_in(part))
        self._shown.update(cause.id for each in fitting for cause in each.causes)
        if not value or part.value is None:  # from a zero, every later zero would earn marks
            return
        self._shown.update(
            each.given for each in part.unconverted if within(value, each.value, 0.01)
        )
        replay, ratio = self._question.replay, part.value / value
        is_explained = offered or any(len(each.causes) == 1 for each in fitting)
        if is_explained:
            self._ruled_out.update(_could_show_in(part) - self._shown)
        if is_explained or 1 / ABSURD <= ratio <= ABSURD or (replay and replay.carries_absurd):
            self._wrong[part.name] = value * self._scale(part)

    def _note_sound(self, part: Part) -> None:
        names = _could_show_in(part)
        self._tested.update(names)
        if part.value is not None:  # a choice of words may be a guess, so it only raises a doubt
            self._ruled_out.update(names - self._shown)

    def allows(self, mistake: Mistake) -> bool:
        return not any(cause.id in self._ruled_out for cause in mistake.causes)

    def allows_leaving(self, given: str) -> bool:
        return given not in self._ruled_out

    def could_show(self, mistake: Mistake) -> bool:
        return mistake.id in self._tested

    def showed(self, mistake: Mistake) -> bool:
        return mistake.id in self._shown and mistake.id in self._tested

    def doubts(self, mistake: Mistake) -> bool:
        return self.could_show(mistake) and not self.showed(mistake)

    def _scale(self, part: Part) -> float:
        return unit(part.unit).scale(self._question.units)

    def _workings(self) -> Iterator[Values]:
        """One for each set of wrong answers that could have been carried, the largest first."""
        replay = self._question.replay
        if not replay:
            return
        for size in range(len(self._wrong), 0, -1):
            for carried in combinations(self._wrong.items(), size):
                kept = {**self._right, **dict(carried)}
                values = {**replay.values, **kept}
                for name, node in replay.steps:
                    if name not in kept:
                        value = values[name] = _worked(node, values)
                        if isinstance(value, float) and not math.isfinite(value):
                            del values[name]
                yield values

    def values(self, part: Part) -> list[float]:
        """What a number part could come to, other than its key."""
        found = [_number(values.get(part.name)) / self._scale(part) for values in self._workings()]
        key = part.value or 0
        return [each for each in found if math.isfinite(each) and not math.isclose(each, key)]

    def lead_to_option(self, part: Part, index: int) -> bool:
        when = part.options[index].when
        return when is not None and any(_worked(when, each) is True for each in self._workings())

    def lead_to_order(self, part: Part, order: tuple[int, ...]) -> bool:
        nodes = [node for index in order if (node := part.options[index].when) is not None]
        for values in self._workings() if len(nodes) == len(order) else ():
            ranks = [_number(_worked(node, values)) for node in nodes]
            if all(low <= high for low, high in pairwise(ranks)):
                return True
        return False


def _could_show_in(part: Part) -> set[str]:
    if part.value is None:
        return {each.mistake.id for each in part.options if each.mistake}
    # Rounding could bring a nearer mistake within the tolerance.
    clear = (
        each for each in part.mistakes if not within(each.value, part.value, 2 * part.tolerance)
    )
    return {*(each.id for each in clear), *(each.given for each in part.unconverted)}


def _number(value: object) -> float:
    return value if isinstance(value, float | int) else math.nan


def _worked(node: Node, values: Values) -> Any:
    """NaN where it has no value, or needs a step that has none."""
    try:
        return compiled_once(node)(values)
    except (*NO_VALUE, LookupError, TypeError):  # a record may have been edited by hand
        return math.nan
