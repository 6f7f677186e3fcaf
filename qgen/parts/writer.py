"""What each kind needs to write its part: the variant, as it is and under each known mistake."""

import math
from collections.abc import Iterator
from functools import cached_property, lru_cache

from qgen.formulas.evaluate import Values
from qgen.model.formula_tree import Node, names
from qgen.model.question import Misconception
from qgen.model.random_stream import RandomStream
from qgen.quantities.units import NUMBER, unit
from qgen.template.asks import Ask
from qgen.template.formatter import VariantFormatter
from qgen.template.template import Template
from qgen.template.working import Rework, needed_for

Causes = tuple[Misconception, ...]


@lru_cache(maxsize=2048)
def _reworks_for(template: Template, index: int, pairs: bool) -> list[tuple[Causes, Rework]]:
    """A part's own mistakes, those carried from earlier parts, then each pair of them."""
    asks = template.asks
    mistakes = [rule for ask in (asks[index], *asks[:index]) for rule in ask.mistakes]
    known = {
        rule.misconception.id: rule.misconception
        for rule in mistakes
        if template.reworks[rule.misconception.id].moved.intersection(asks[index].uses)
    }
    found: list[tuple[Causes, Rework]] = [
        ((known[name],), template.reworks[name]) for name in known
    ]
    for (a, b), rework in template.pairs.items() if pairs else ():
        if a in known and b in known:
            found.append(((known[a], known[b]), rework))
    return found


@lru_cache(maxsize=2048)
def _from_given(template: Template, name: str) -> Rework:
    """Works again all that depends on one given."""
    return Rework({name: name}, template.formulas, template.wanted)


class PartWriter:
    def __init__(self, formatter: VariantFormatter, *, pairs: bool, slips: bool) -> None:
        self.wants_slips = slips  # whether a number lists what each unconverted given leads to
        self.formatter, self.template = formatter, formatter.template
        self.wants_pairs = pairs  # whether a number lists what two mistakes give together
        self._reworked: dict[Rework, Values] = {}

    def mistaken(self, index: int, *, pairs: bool) -> Iterator[tuple[Causes, Values]]:
        """Each mistake that bears on this part, with the values that it leads to."""
        for causes, rework in _reworks_for(self.template, index, pairs):
            values = self._reworked.get(rework)
            if values is None:
                values = self._reworked[rework] = rework(self.formatter.values)
            yield causes, values

    @cached_property
    def unconverted(self) -> list[tuple[str, Values, dict[str, Values]]]:
        """For each given that needs converting: its words, and the values if that is not done.

        Those are given with no other mistake, then with each known one as well.
        """
        template, formatter, found = self.template, self.formatter, []
        for name in template.printed_givens if self.wants_slips else ():
            amount = formatter.amount(name)
            printed_in = unit(amount.unit)
            needs_none = math.isclose(printed_in.scale(template.system), 1)
            if needs_none or printed_in.dimension == NUMBER or formatter.is_mass_or_money(name):
                continue
            values = _from_given(template, name)(formatter.values | {name: amount.value})
            words = f"{template.scope.symbol(name).plain} in {printed_in.label.removeprefix('× ')}"
            found.append((words, values, {each: f(values) for each, f in template.reworks.items()}))
        return found

    def stream(self, ask: Ask) -> RandomStream:
        template = self.template
        return RandomStream(template.id, template.system, self.formatter.variant.number, ask.name)

    def follows_earlier_part(self, index: int) -> bool:
        items = self.template.asks[index].items
        return any(depends_on_earlier_part(self.template, index, item.node) for item in items)


@lru_cache(maxsize=4096)
def depends_on_earlier_part(template: Template, index: int, node: Node) -> bool:
    earlier = {ask.quantity for ask in template.asks[:index] if ask.quantity}
    return bool(earlier & needed_for(names(node), template.formulas))
