"""The paper that one student gets from an export, and the variants that its pools hold."""

from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import cycle, islice
from typing import TypeAlias

from qgen.engine.banks import Section
from qgen.engine.plan import Plan
from qgen.engine.slot import Slot
from qgen.model.request import Style

# One template in one section and style. Its variants may stand for each other.
ProblemKey: TypeAlias = tuple[Section, str, Style]


def problem_key(slot: Slot) -> ProblemKey:
    return slot.section, slot.header.id, slot.style


def distinct(slots: Iterable[Slot]) -> list[Slot]:
    """One for each problem, as they first came."""
    by_identity = {id(slot): slot for slot in slots}  # a long plan repeats a few objects
    return list({problem_key(slot): slot for slot in by_identity.values()}.values())


def places(paper: Iterable[Slot]) -> dict[ProblemKey, tuple[int, ...]]:
    """Where on the paper each problem stands, from 1."""
    found: dict[ProblemKey, tuple[int, ...]] = {}
    for place, key in enumerate(map(problem_key, paper), 1):
        found[key] = (*found.get(key, ()), place)
    return found


def unmixed(paper: Plan, whole: Plan) -> tuple[Plan, Plan]:
    """The paper and the whole export, with each mixed question either typed or multiple choice.

    The paper's questions take the two styles in turn, and their variants follow them.
    """
    if all(slot.style != "mixed" for slot in whole.pool):
        return paper, whole
    styles: tuple[Style, ...] = ("numeric", "choice")
    turns, settled = cycle(styles), dict[ProblemKey, list[Slot]]()

    def next_style(slot: Slot) -> Slot:
        if slot.style != "mixed":
            return slot
        settled.setdefault(problem_key(slot), []).append(made := replace(slot, style=next(turns)))
        return made

    on_paper = tuple(map(next_style, paper.slots))
    for slot in whole.pool:
        if problem_key(slot) not in settled:
            next_style(slot)
    rounds = {key: cycle(slots) for key, slots in settled.items()}

    def following(slots: tuple[Slot, ...]) -> tuple[Slot, ...]:
        return tuple(next(rounds[problem_key(s)]) if s.style == "mixed" else s for s in slots)

    slots = following(whole.slots)
    pool = tuple(distinct(s for slot in whole.pool for s in settled.get(problem_key(slot), [slot])))
    return replace(paper, slots=on_paper, pool=pool), replace(whole, slots=slots, pool=pool)


def in_turn(paper: list[Slot], count: int) -> tuple[Slot, ...]:
    return tuple(islice(cycle(paper), count))


def of_each(paper: list[Slot], variants: int) -> tuple[Slot, ...]:
    """The paper comes first, so that a template with few variants still fills all its places."""
    picks = Counter(map(problem_key, paper))
    wanted = [(slot, variants - picks[problem_key(slot)]) for slot in distinct(paper)]
    return (*paper, *(slot for turn in range(variants) for slot, more in wanted if turn < more))


def with_missing(slots: tuple[Slot, ...], paper: list[Slot], variants: int) -> Iterator[Slot]:
    """A plan by variants has a template once, even where two sections set it."""
    yield from slots
    held = set(map(problem_key, distinct(slots)))
    templates = {template for _, template, _ in held}
    for slot in distinct(paper):
        if slot.header.id in templates and problem_key(slot) not in held:
            yield from [slot] * variants
