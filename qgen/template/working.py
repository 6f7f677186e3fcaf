"""The steps compiled to functions, as written or as a mistaken student works them."""

import math
from collections.abc import Iterable, Mapping

from qgen.formulas.cost import within_budget
from qgen.formulas.evaluate import NO_VALUE, Function, Values, compiled_once
from qgen.model.formula_tree import Node, names


def needed_for(wanted: Iterable[str], formulas: Mapping[str, Node]) -> set[str]:
    """The wanted names, and every given and step that they depend on."""
    needed = set(wanted)
    for name in reversed(list(formulas)):
        if name in needed:
            needed.update(names(formulas[name]))
    return needed


def depending_on(changed: Iterable[str], formulas: Mapping[str, Node]) -> set[str]:
    """The steps whose values follow from any of the changed names."""
    moved, leaning = set(changed), set()
    for name, node in formulas.items():
        if moved.intersection(each for each in names(node) if each != name):
            moved.add(name)
            leaning.add(name)
    return leaning


class Rework:
    """The solution with some givens or steps changed. Only what they move is worked again."""

    def __init__(
        self, changed: Mapping[str, Node], right: Mapping[str, Node], wanted: Iterable[str]
    ) -> None:
        givens = {name: node for name, node in changed.items() if name not in right}
        self.changed = changed
        self.formulas = givens | {name: changed.get(name, node) for name, node in right.items()}
        moved = depending_on(changed, self.formulas).union(changed)
        self.moved = moved & needed_for(wanted, self.formulas)
        redone = {name: node for name, node in self.formulas.items() if name in self.moved}
        within_budget(redone.values())
        self._steps: list[tuple[str, Function]] = [
            (name, compiled_once(node)) for name, node in redone.items()
        ]

    def __call__(self, right: Values) -> Values:
        """Where a step has no value, it and what follows from it are not numbers."""
        values = right.copy()
        for name, function in self._steps:
            try:
                values[name] = function(values)
            except NO_VALUE:
                values[name] = math.nan
        return values
