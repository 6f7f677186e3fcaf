"""Draw a plan's questions, with none repeated."""

import math
from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, replace
from functools import cache

from qgen import limits
from qgen.display.scheme import in_halves
from qgen.engine.codes import VARIANTS
from qgen.engine.compose import compose
from qgen.engine.draw import draw
from qgen.engine.giveaways import can_join
from qgen.engine.latest_feedback import with_latest_feedback
from qgen.engine.plan import Plan
from qgen.engine.slot import Slot
from qgen.errors import QgenError, option
from qgen.model.question import Form, Part, Question
from qgen.model.random_stream import hashed
from qgen.notice import Notice, silent
from qgen.parts import rules_for
from qgen.template.template import Template
from qgen.template.variant import Variant

# After so many repeats in a row, fewer than one variant in a hundred is still unused.
_REPEATS = 500
_REFUSALS = 40


@dataclass(frozen=True, slots=True)
class DrawnQuestion:
    """A drawn variant, not yet written out. Cheap to make, and it pickles for a worker."""

    slot: Slot
    template: Template
    variant: Variant
    form: Form

    def question(self, *, pairs: bool = True) -> Question:
        slot, section, template = self.slot, self.slot.section, self.template
        question = compose(
            *(template, self.variant, self.form),
            pairs=pairs,
            sort_options=slot.sort_options,
            rules=slot.rules,
        )
        if slot.code:
            question = with_latest_feedback(question, template, self.variant)
        if not (section.marks or section.penalty or section.title):
            return question
        shares = (
            _shared_out(section.marks, question.parts)
            if section.marks
            else [part.marks for part in question.parts]
        )
        parts = [
            replace(
                part,
                marks=marks,
                penalty=marks * section.penalty if rules_for(part.kind).takes_option else 0.0,
            )
            for part, marks in zip(question.parts, shares, strict=True)
        ]
        return replace(question, parts=tuple(parts), section=section.title)


def _shared_out(total: float, parts: tuple[Part, ...]) -> list[float]:
    """In proportion, and in half marks where that leaves every part something.

    A choice of words can be guessed, so beside other parts it keeps its template's marks at most.
    """
    weights = [part.marks for part in parts]
    if 2 * total != int(2 * total) or 2 * total < len(parts):
        return [total * weight / sum(weights) for weight in weights]
    shares = in_halves(total, weights)
    worked = [
        n
        for n, part in enumerate(parts)
        if part.value is not None or not rules_for(part.kind).takes_option
    ]
    if worked:
        shares = [
            min(share, math.ceil(2 * part.marks) / 2)
            for share, part in zip(shares, parts, strict=True)
        ]
        left = total - sum(share for n, share in enumerate(shares) if n not in worked)
        for n, share in zip(worked, in_halves(left, [weights[n] for n in worked]), strict=True):
            shares[n] = share
    return shares


def coded_question(slot: Slot) -> DrawnQuestion:
    assert slot.code is not None
    variant = draw(slot.template, slot.code.number, slot.code.pins)
    return DrawnQuestion(slot, slot.template, variant, slot.code.form)


def variant_number(seed: int | str, template_id: str, turn: int) -> int:
    return hashed(seed, template_id, turn) % VARIANTS


class VariantSampler:
    """Each template has its own stream, so no template's questions depend on another's."""

    def __init__(
        self, seed: int | str, accept: Callable[[DrawnQuestion], bool] | None = None
    ) -> None:
        self.seed, self.accept = seed, accept
        self.dealt = Counter[str]()
        self.exhausted: set[tuple[str, str]] = set()
        self._turns = Counter[str]()
        self._seen: set[int] = set()
        self._codes_dealt: set[str] = set()

    def keep_back(self, identities: Iterable[int]) -> None:
        """These variants are on the paper already."""
        self._seen.update(identities)

    def deal(self, slot: Slot) -> DrawnQuestion | None:
        """A variant not dealt before, or None once the template has run out."""
        if slot.code:
            return self._deal_code(slot)
        name, repeats, refusals, work = slot.header.id, 0, 0, 0
        template = slot.template
        while (name, slot.style) not in self.exhausted:
            variant = draw(template, variant_number(self.seed, name, self._turns[name]))
            self._turns[name] += 1
            drawn = DrawnQuestion(slot, template, variant, self._form(slot))
            if variant.identity in self._seen:
                repeats += 1
            elif self._fits(drawn):
                self._seen.add(variant.identity)
                self.dealt[name] += 1
                return drawn
            else:
                refusals += 1
            work += variant.tries * template.cost
            if repeats == _REPEATS or refusals == _REFUSALS or work > limits.OPERATIONS_A_VARIANT:
                self.exhausted.add((name, slot.style))
        return None

    def _deal_code(self, slot: Slot) -> DrawnQuestion | None:
        drawn = coded_question(slot)
        if slot.source in self._codes_dealt or (self.accept and not self.accept(drawn)):
            return None
        self._codes_dealt.add(slot.source)
        self.dealt[slot.header.id] += 1
        return drawn

    def _form(self, slot: Slot) -> Form:
        if slot.style != "mixed":
            return slot.style
        name = slot.header.id
        return "choice" if (hashed(self.seed, name, "form") + self.dealt[name]) % 2 else "numeric"

    def _fits(self, drawn: DrawnQuestion) -> bool:
        needs_error = drawn.form == "error" or drawn.template.finds_error
        if needs_error and not drawn.question().faulty_working:
            return False
        return self.accept is None or self.accept(drawn)


def draw_questions(
    plan: Plan, notice: Notice = silent, accept: Callable[[DrawnQuestion], bool] | None = None
) -> Iterator[DrawnQuestion]:
    """A question for each slot. Where a template runs out or is refused, another replaces it."""
    sampler, told = VariantSampler(plan.seed, accept), set()
    sampler.keep_back(coded_question(slot).variant.identity for slot in plan.pool if slot.code)
    distinct = [*{id(slot): slot for slot in plan.slots}.values()]

    @cache
    def may_stand_in(place: int) -> bool:
        return not plan.pool[place].code and can_join(plan.pool[place], distinct)

    for index, slot in enumerate(plan.slots):
        drawn = sampler.deal(slot)
        if drawn is None and not plan.each_template:
            drawn = _replacement(sampler, plan.pool, may_stand_in, slot)
            if drawn is None:
                raise QgenError(_run_out(plan, index))
        if (drawn is None or drawn.slot is not slot) and slot.header.id not in told:
            told.add(slot.header.id)
            count = sampler.dealt[slot.header.id]
            cause = f"ran out after {count:,} variants" if count else "cannot be set in this way"
            notice(f"{slot.header.id} {cause}{'; other templates stand in' if drawn else ''}.")
        if drawn:
            yield drawn
    if not sampler.dealt:
        raise QgenError(_run_out(plan, 0))


def _replacement(
    sampler: VariantSampler, pool: tuple[Slot, ...], may_stand_in: Callable[[int], bool], slot: Slot
) -> DrawnQuestion | None:
    def closeness(place: int) -> tuple[bool, int]:
        return pool[place].section is not slot.section, sampler.dealt[pool[place].header.id]

    for place in filter(may_stand_in, sorted(range(len(pool)), key=closeness)):
        if drawn := sampler.deal(pool[place]):
            return replace(drawn, slot=replace(pool[place], section=slot.section))
    return None


def _run_out(plan: Plan, dealt: int) -> str:
    names = sorted({slot.header.id for slot in plan.pool})
    who = names[0] if len(names) == 1 else f"The {len(names)} templates"
    if not dealt:
        return f"{who} cannot be set in this way. Choose another source, style or format."
    return (
        f"{who} ran out of variants after {dealt:,} different questions. "
        f"Ask for {option('count', dealt)} or fewer, or add another source."
    )


def questions(plan: Plan, notice: Notice = silent) -> list[Question]:
    return [drawn.question() for drawn in draw_questions(plan, notice)]
