"""The variants that a drill may set: none twice, and none from earlier drills while others last."""

from collections.abc import Callable, Container, Iterable

from qgen import figures
from qgen.engine.deal import Dealer, Ticket
from qgen.engine.plan import Slot
from qgen.template.scope import Row

# How many variants are looked through for a wanted one, before any will do.
_SEARCH = 200


def variant_of(ticket: Ticket) -> str:
    return f"{ticket.variant.identity:x}"


def is_recall(ticket: Ticket) -> bool:
    return all(ask.kind == "text" for ask in ticket.template.asks)


def is_fact(ticket: Ticket) -> bool:
    """A recall card with no drawn numbers, so that each variant is a thing to remember."""
    drawn = ticket.variant.drawn
    return is_recall(ticket) and all(
        isinstance(drawn[name], Row) for name in ticket.template.givens
    )


def fits_terminal(ticket: Ticket) -> bool:
    figure = ticket.question().figure
    return not (figure and figure.needed and not figures.words_suffice(figure))


class Stock:
    """A template is loaded only when a variant of it is first wanted."""

    def __init__(self, seed: int, answered: Container[str]) -> None:
        self._dealer, self._answered = Dealer(seed, fits_terminal), answered
        self._passed_over: dict[str, list[Ticket]] = {}

    def unseen(self, slot: Slot) -> Ticket | None:
        return self._take(slot, lambda ticket: variant_of(ticket) not in self._answered)

    def fresh(self, slot: Slot) -> Ticket | None:
        """An unseen variant, else any that this drill has not yet set."""
        return self.unseen(slot) or self._take(slot, lambda _: True)

    def fact(self, slot: Slot, variant: str) -> Ticket | None:
        return self._take(slot, lambda ticket: variant_of(ticket) == variant)

    def _take(self, slot: Slot, wanted: Callable[[Ticket], bool]) -> Ticket | None:
        held = self._passed_over.setdefault(slot.header.id, [])
        for index, ticket in enumerate(self._held_then_dealt(slot, held)):
            if wanted(ticket):
                return held.pop(index)
        return None

    def _held_then_dealt(self, slot: Slot, held: list[Ticket]) -> Iterable[Ticket]:
        yield from held
        while len(held) < _SEARCH and (ticket := self._dealer.deal(slot)):
            held.append(ticket)
            yield ticket
