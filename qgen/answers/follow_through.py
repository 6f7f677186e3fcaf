"""What a later part comes to when a student's own earlier answers are put in."""

import math
from collections.abc import Iterator
from itertools import combinations, pairwise
from typing import Any

from qgen.formulas.evaluate import NO_VALUE, Values, compiled_once
from qgen.model.formula_tree import Node
from qgen.model.question import Part, Question
from qgen.quantities.units import unit


class Earlier:
    """The numbers that a student has given so far, in working units."""

    def __init__(self, question: Question) -> None:
        self._question = question
        self._right: Values = {}
        self._wrong: Values = {}

    def add(self, part: Part, value: float, *, right: bool) -> None:
        assert part.value is not None
        if right:
            self._right[part.name] = part.value * self._scale(part)
        elif value:  # a zero is not carried, since every later zero would then earn marks
            self._wrong[part.name] = value * self._scale(part)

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


def _number(value: object) -> float:
    return value if isinstance(value, float | int) else math.nan


def _worked(node: Node, values: Values) -> Any:
    """NaN where it has no value, or needs a step that has none."""
    try:
        return compiled_once(node)(values)
    except (*NO_VALUE, LookupError, TypeError):  # a record may have been edited by hand
        return math.nan
