"""The variants that could fill one place on every paper, with their answers."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import count
from typing import TypeAlias

from qgen.engine.deal import Ticket, variant_number
from qgen.engine.draw import draw
from qgen.formulas.evaluate import apart
from qgen.rounding import rounded
from qgen.template.asks import Ask
from qgen.template.working import compiled_once

# So many tolerances apart, neither of two answers can be rounded into the other's range.
APART = 2.5

_SAMPLE = 12

# A number; or which option is right, or the right order.
Answer: TypeAlias = float | tuple[int, ...]
# All that every paper must share: each part's name, kind, marks and unit.
Shape: TypeAlias = tuple[object, ...]


@dataclass(frozen=True, slots=True)
class Candidate:
    ticket: Ticket
    answers: tuple[Answer, ...]  # one for each part that is not free text

    @classmethod
    def of(cls, ticket: Ticket) -> "Candidate":
        return cls(ticket, tuple(_answer(ask, ticket) for ask in _asks(ticket)))

    @property
    def identity(self) -> int:
        return self.ticket.variant.identity


def _asks(ticket: Ticket) -> list[Ask]:
    return [ask for ask in ticket.template.asks if ask.kind != "text"]


def _answer(ask: Ask, ticket: Ticket) -> Answer:
    # Rounded, so that a platform's last digit cannot change who gets which paper.
    values = ticket.variant.values
    if ask.kind == "number":
        return rounded(values[ask.name], 9)
    results = [rounded(compiled_once(item.node)(values), 9) for item in ask.items]
    return tuple(sorted(range(len(results)), key=results.__getitem__))


def near(a: Answer, b: Answer, margin: float) -> bool:
    return a == b or not (isinstance(a, tuple) or isinstance(b, tuple) or apart(a, b, margin))


def _units(ticket: Ticket) -> Shape:
    template, values = ticket.template, ticket.variant.values
    return tuple(
        template.scope.shown_in(ask.name, values[ask.name], ask.unit)[1].name
        for ask in template.asks
        if ask.kind == "number"
    )


def _shape(ticket: Ticket) -> Shape:
    template = ticket.template
    if ticket.form == "numeric" and not template.finds_error:  # no need to write it out
        return _units(ticket)
    question = ticket.question()
    if (ticket.form == "error" or template.finds_error) and not question.attempt:
        return (None,)
    return question.form, *(
        (part.name, part.kind, part.marks, part.unit) for part in question.parts
    )


class Supply:
    """One template, set in one way."""

    def __init__(self, seed: int, model: Ticket, shape: Shape) -> None:
        self.seed, self.model, self.shape = seed, model, shape
        self.name = model.template.id
        self.tolerances = [ask.tolerance for ask in _asks(model)]
        self._fitting: dict[int, bool] = {}

    def draws(self) -> Iterator[Candidate | None]:
        """Without end, repeats included; None for each draw that is asked in other units."""
        units = _units(self.model)
        yield Candidate.of(self.model)
        for ticket in _stream(self.seed, self.model):
            yield Candidate.of(ticket) if _units(ticket) == units else None

    def fits(self, candidate: Candidate) -> bool:
        """This may write the question out, so ask it only of one that is about to be dealt."""
        number = candidate.ticket.variant.number
        if number not in self._fitting:
            self._fitting[number] = _shape(candidate.ticket) == self.shape
        return self._fitting[number]

    def shared(self, a: Candidate, b: Candidate) -> list[int]:
        """The parts in which one could copy from the other."""
        each = enumerate(zip(a.answers, b.answers, self.tolerances, strict=True))
        return [part for part, (x, y, tolerance) in each if near(x, y, APART * tolerance)]


def _stream(seed: int, model: Ticket) -> Iterator[Ticket]:
    template = model.template
    for turn in count():
        number = variant_number(f"{seed}/{model.form}", template.id, turn)
        yield replace(model, variant=draw(template, number))


def supplies(seed: int, models: list[Ticket]) -> list[Supply]:
    """One for each place on a model paper. Places that set a template alike share theirs."""
    places = Counter(model.template for model in models)
    usual: dict[tuple[object, ...], tuple[Shape, Ticket] | None] = {}
    made: dict[tuple[object, ...], Supply] = {}
    found = []
    for model in models:
        section = model.slot.section
        way = (model.template, model.form, section.marks)
        if way not in usual:
            usual[way] = _usual_shape(seed, model, places[model.template])
        shape, example = usual[way] or (_shape(model), model)
        if (*way, shape) not in made:
            made[*way, shape] = Supply(seed, example, shape)
        found.append(made[*way, shape])
    return found


def _usual_shape(seed: int, model: Ticket, places: int) -> tuple[Shape, Ticket] | None:
    """The commonest, so that an odd model does not leave the class few variants.

    None where it may have too few to fill one paper.
    """
    groups: dict[Shape, list[Ticket]] = {}
    for _, ticket in zip(range(_SAMPLE + 2 * places), _stream(seed, model), strict=False):
        groups.setdefault(_shape(ticket), []).append(ticket)
    groups.pop((None,), None)
    shape = max(groups, key=lambda each: len(groups[each]), default=None)
    if shape is None or len({ticket.variant.identity for ticket in groups[shape]}) < places:
        return None
    return shape, model if _shape(model) == shape else groups[shape][0]
