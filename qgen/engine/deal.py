"""Deal a plan's questions, with none repeated."""

from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace

from qgen import limits
from qgen.engine.chance import hashed
from qgen.engine.codes import VARIANTS
from qgen.engine.compose import compose
from qgen.engine.draw import Variant, draw
from qgen.engine.plan import Plan, Slot, apportion
from qgen.errors import QgenError
from qgen.notice import Notice, silent
from qgen.question import Form, Question
from qgen.template.template import Template

# After so many repeats in a row, under one variant in a hundred is left to find.
_REPEATS = 500
_REFUSALS = 40


@dataclass(frozen=True, slots=True)
class Ticket:
    """A drawn variant, not yet written out. Cheap to make, and it pickles for a worker."""

    slot: Slot
    template: Template
    variant: Variant
    form: Form

    def question(self, *, pairs: bool = True) -> Question:
        question = compose(self.template, self.variant, self.form, pairs=pairs)
        section = self.slot.section
        if not (section.marks or section.penalty or section.title):
            return question
        own = [part.marks for part in question.parts]
        shares = _shared_out(section.marks, own) if section.marks else own
        parts = [
            replace(part, marks=marks, penalty=marks * section.penalty * (part.kind == "choice"))
            for part, marks in zip(question.parts, shares, strict=True)
        ]
        return replace(question, parts=tuple(parts), section=section.title)


def _shared_out(total: float, weights: list[float]) -> list[float]:
    """In proportion: in half marks where that leaves every part something, else exactly."""
    halves = apportion(int(total * 2), weights)
    if all(halves) and sum(halves) == total * 2:
        return [each / 2 for each in halves]
    return [total * weight / sum(weights) for weight in weights]


def variant_number(seed: int | str, template_id: str, turn: int) -> int:
    return hashed(seed, template_id, turn) % VARIANTS


class Dealer:
    """Each template has its own stream, so no template's questions depend on another's."""

    def __init__(self, seed: int | str, accept: Callable[[Ticket], bool] | None = None) -> None:
        self.seed, self.accept = seed, accept
        self.dealt = Counter[str]()
        self.spent: set[tuple[str, str]] = set()
        self._turns = Counter[str]()
        self._seen: set[int] = set()

    def deal(self, slot: Slot) -> Ticket | None:
        """A variant not dealt before, or None once the template has run out."""
        name, repeats, refusals, work = slot.header.id, 0, 0, 0
        template = slot.template
        while (name, slot.style) not in self.spent:
            variant = draw(template, variant_number(self.seed, name, self._turns[name]))
            self._turns[name] += 1
            ticket = Ticket(slot, template, variant, self._form(slot))
            if variant.identity in self._seen:
                repeats += 1
            elif self._fits(ticket):
                self._seen.add(variant.identity)
                self.dealt[name] += 1
                return ticket
            else:
                refusals += 1
            work += variant.tries * template.cost
            if repeats == _REPEATS or refusals == _REFUSALS or work > limits.OPERATIONS_A_VARIANT:
                self.spent.add((name, slot.style))
        return None

    def _form(self, slot: Slot) -> Form:
        if slot.style != "mixed":
            return slot.style
        name = slot.header.id
        return "choice" if (hashed(self.seed, name, "form") + self.dealt[name]) % 2 else "numeric"

    def _fits(self, ticket: Ticket) -> bool:
        needs_attempt = ticket.form == "error" or ticket.template.finds_error
        if needs_attempt and not ticket.question().attempt:
            return False
        return self.accept is None or self.accept(ticket)


def tickets(
    plan: Plan, notice: Notice = silent, accept: Callable[[Ticket], bool] | None = None
) -> Iterator[Ticket]:
    """One ticket a slot. Where a template runs out, or `accept` refuses it, another stands in."""
    dealer, told = Dealer(plan.seed, accept), set()
    for index, slot in enumerate(plan.slots):
        ticket = dealer.deal(slot)
        if ticket is None and not plan.each_template:
            ticket = _stand_in(dealer, plan, slot)
            if ticket is None:
                raise QgenError(_run_out(plan, index))
        if (ticket is None or ticket.slot is not slot) and slot.header.id not in told:
            told.add(slot.header.id)
            count = dealer.dealt[slot.header.id]
            cause = f"ran out after {count:,} variants" if count else "cannot be set in this way"
            notice(f"{slot.header.id} {cause}{'; other templates stand in' * bool(ticket)}.")
        if ticket:
            yield ticket
    if not dealer.dealt:
        raise QgenError(_run_out(plan, 0))


def _stand_in(dealer: Dealer, plan: Plan, slot: Slot) -> Ticket | None:
    def closeness(other: Slot) -> tuple[bool, int]:
        return other.section is not slot.section, dealer.dealt[other.header.id]

    for other in sorted(plan.pool, key=closeness):
        if ticket := dealer.deal(other):
            return replace(ticket, slot=replace(other, section=slot.section))
    return None


def _run_out(plan: Plan, dealt: int) -> str:
    names = sorted({slot.header.id for slot in plan.pool})
    who = names[0] if len(names) == 1 else f"The {len(names)} templates"
    if not dealt:
        return f"{who} cannot be set in this way. Choose another source, style or format."
    return (
        f"{who} ran out of variants after {dealt:,} different questions. "
        f"Ask for -n {dealt} or fewer, or add another source."
    )


def questions(plan: Plan, notice: Notice = silent) -> list[Question]:
    return [ticket.question() for ticket in tickets(plan, notice)]
