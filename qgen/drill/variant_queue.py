"""The variants that a drill may set: none twice, and none from earlier drills while others last."""

from collections.abc import Callable, Container, Iterable

from qgen import figures
from qgen.engine.sampling import DrawnQuestion, VariantSampler
from qgen.engine.slot import Slot
from qgen.parts import rules_for
from qgen.template.scope import Row

# How many variants are looked through for a wanted one, before any will do.
_SEARCH = 200


def variant_of(drawn: DrawnQuestion) -> str:
    return f"{drawn.variant.identity:x}"


def is_recall(drawn: DrawnQuestion) -> bool:
    return all(rules_for(ask.kind).marked_by_hand for ask in drawn.template.asks)


def is_fact(drawn: DrawnQuestion) -> bool:
    """A recall card with no drawn numbers, so that each variant is a thing to remember."""
    return is_recall(drawn) and all(
        isinstance(drawn.variant.drawn[name], Row) for name in drawn.template.givens
    )


def fits_terminal(drawn: DrawnQuestion) -> bool:
    figure = drawn.question().figure
    return not (figure and figure.needed and not figures.words_suffice(figure))


class VariantQueue:
    """A template is loaded only when a variant of it is first wanted."""

    def __init__(self, seed: int, answered: Container[str]) -> None:
        self._sampler, self._answered = VariantSampler(seed, fits_terminal), answered
        self._passed_over: dict[str, list[DrawnQuestion]] = {}

    def unseen(self, slot: Slot) -> DrawnQuestion | None:
        return self._take(slot, lambda drawn: variant_of(drawn) not in self._answered)

    def fresh(self, slot: Slot) -> DrawnQuestion | None:
        """An unseen variant, else any that this drill has not yet set."""
        return self.unseen(slot) or self._take(slot, lambda _: True)

    def fact(self, slot: Slot, variant: str) -> DrawnQuestion | None:
        return self._take(slot, lambda drawn: variant_of(drawn) == variant)

    def _take(self, slot: Slot, wanted: Callable[[DrawnQuestion], bool]) -> DrawnQuestion | None:
        held = self._passed_over.setdefault(slot.header.id, [])
        for index, drawn in enumerate(self._held_then_dealt(slot, held)):
            if wanted(drawn):
                return held.pop(index)
        return None

    def _held_then_dealt(self, slot: Slot, held: list[DrawnQuestion]) -> Iterable[DrawnQuestion]:
        yield from held
        while len(held) < _SEARCH and (drawn := self._sampler.deal(slot)):
            held.append(drawn)
            yield drawn
