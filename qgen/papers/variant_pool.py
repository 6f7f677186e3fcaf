"""The variants that could fill one place on every paper, with their answers."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import count, repeat
from typing import TypeAlias

from qgen.engine.draw import draw
from qgen.engine.sampling import DrawnQuestion, variant_number
from qgen.formulas.evaluate import apart
from qgen.parts import rules_for
from qgen.parts.rules import ComparableAnswer
from qgen.template.asks import Ask

# So many tolerances apart, neither of two answers can be rounded into the other's range.
APART = 2.5

_SAMPLE = 12

# All that every paper must share: each part's name, kind, marks and unit.
QuestionShape: TypeAlias = tuple[object, ...]


@dataclass(frozen=True, slots=True)
class Candidate:
    drawn: DrawnQuestion
    answers: tuple[ComparableAnswer, ...]  # one for each part that is not free text

    @classmethod
    def of(cls, drawn: DrawnQuestion) -> "Candidate":
        values = drawn.variant.values
        answers = (rules_for(ask.kind).comparable_answer(ask, values) for ask in _asks(drawn))
        return cls(drawn, tuple(each for each in answers if each is not None))

    @property
    def identity(self) -> int:
        return self.drawn.variant.identity


def _asks(drawn: DrawnQuestion) -> list[Ask]:
    return [ask for ask in drawn.template.asks if not rules_for(ask.kind).marked_by_hand]


def near(a: ComparableAnswer, b: ComparableAnswer, margin: float) -> bool:
    return a == b or not (isinstance(a, tuple) or isinstance(b, tuple) or apart(a, b, margin))


def _units(drawn: DrawnQuestion) -> QuestionShape:
    template, values = drawn.template, drawn.variant.values
    return tuple(
        template.scope.shown_in(ask.name, values[ask.name], ask.unit)[1].name
        for ask in template.asks
        if ask.quantity
    )


def _shape(drawn: DrawnQuestion) -> QuestionShape:
    template = drawn.template
    if drawn.form == "numeric" and not template.finds_error:  # no need to write it out
        return _units(drawn)
    question = drawn.question()
    if (drawn.form == "error" or template.finds_error) and not question.faulty_working:
        return (None,)
    return question.form, *(
        (part.name, part.kind, part.marks, part.unit) for part in question.parts
    )


class VariantPool:
    """The variants of one template in one style, all with the same parts, marks and units."""

    def __init__(self, seed: int, model: DrawnQuestion, shape: QuestionShape) -> None:
        self.seed, self.model, self.shape = seed, model, shape
        self.name = model.template.id
        self.tolerances = [ask.tolerance for ask in _asks(model)]
        self._fitting: dict[int, bool] = {}

    def draws(self) -> Iterator[Candidate | None]:
        """Without end, repeats included; None for each draw that is asked in other units."""
        units = _units(self.model)
        yield Candidate.of(self.model)
        for drawn in _stream(self.seed, self.model):
            yield Candidate.of(drawn) if _units(drawn) == units else None

    def fits(self, candidate: Candidate) -> bool:
        """This may write the question out, so ask it only of one that is about to be dealt."""
        number = candidate.drawn.variant.number
        if number not in self._fitting:
            self._fitting[number] = _shape(candidate.drawn) == self.shape
        return self._fitting[number]

    def shared(self, a: Candidate, b: Candidate) -> list[int]:
        """The parts in which one could copy from the other."""
        each = enumerate(zip(a.answers, b.answers, self.tolerances, strict=True))
        return [part for part, (x, y, tolerance) in each if near(x, y, APART * tolerance)]


def _stream(seed: int, model: DrawnQuestion) -> Iterator[DrawnQuestion]:
    template = model.template
    if model.slot.code:
        yield from repeat(model)
    for turn in count():
        number = variant_number(f"{seed}/{model.form}", template.id, turn)
        yield replace(model, variant=draw(template, number))


def pools_for(seed: int, models: list[DrawnQuestion]) -> list[VariantPool]:
    """One for each place on a model paper. Places that set a template alike share theirs."""
    places = Counter(model.template for model in models)
    usual: dict[tuple[object, ...], tuple[QuestionShape, DrawnQuestion] | None] = {}
    made: dict[tuple[object, ...], VariantPool] = {}
    found = []
    for model in models:
        section = model.slot.section
        way = (model.template, model.form, section.marks, model.slot.code, model.slot.sort_options)
        if way not in usual:
            usual[way] = _usual_shape(seed, model, places[model.template])
        shape, example = usual[way] or (_shape(model), model)
        if (*way, shape) not in made:
            made[*way, shape] = VariantPool(seed, example, shape)
        found.append(made[*way, shape])
    return found


def _usual_shape(
    seed: int, model: DrawnQuestion, places: int
) -> tuple[QuestionShape, DrawnQuestion] | None:
    """The commonest shape, so that an unusual first paper does not leave few variants.

    None where it may have too few to fill one paper.
    """
    groups: dict[QuestionShape, list[DrawnQuestion]] = {}
    for _, drawn in zip(range(_SAMPLE + 2 * places), _stream(seed, model), strict=False):
        groups.setdefault(_shape(drawn), []).append(drawn)
    groups.pop((None,), None)
    shape = max(groups, key=lambda each: len(groups[each]), default=None)
    if shape is None or len({drawn.variant.identity for drawn in groups[shape]}) < places:
        return None
    return shape, model if _shape(model) == shape else groups[shape][0]
