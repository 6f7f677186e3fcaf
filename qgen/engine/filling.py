"""Share a paper's questions among its sources, and theirs among their templates."""

from collections import Counter
from collections.abc import Iterator, Sequence
from typing import TypeAlias

from qgen.engine.slot import Slot
from qgen.model.request import DIFFICULTIES

# For each source of a section, the slots that it may fill.
SectionPool: TypeAlias = list[list[Slot]]


def fill(banks: list[list[SectionPool]], count: int | None) -> tuple[Slot, ...]:
    """Each code takes one place. Banks share the rest equally, and their sections by size."""
    used = Counter(slot.header.id for bank in banks for each in bank for slot in _coded(each))
    sizes = [[_open_places(section, count is not None) for section in bank] for bank in banks]
    if count is not None and any(map(any, sizes)):
        shares = apportion(max(0, count - used.total()), [float(any(each)) for each in sizes])
        sizes = [
            apportion(*each) if each[0] else [0] * len(each[1])
            for each in zip(shares, sizes, strict=True)
        ]
    return tuple(
        slot
        for bank, wanted in zip(banks, sizes, strict=True)
        for section, places in zip(bank, wanted, strict=True)
        for slot in _section_slots(section, places, used)
    )


def _coded(section: SectionPool) -> list[Slot]:
    return [source[0] for source in section if source[0].code]


def _open_places(section: SectionPool, is_scaled: bool) -> int:
    codes = len(_coded(section))
    return 0 if codes == len(section) else max(int(is_scaled), section[0][0].section.count - codes)


def _section_slots(section: SectionPool, places: int, used: Counter[str]) -> Iterator[Slot]:
    drawn = [*_least_used([source for source in section if not source[0].code], places, used)]
    if any(len(source) > 1 for source in section):  # a list of templates keeps its author's order
        drawn.sort(key=lambda slot: DIFFICULTIES.index(slot.header.difficulty))
    for source in section:  # a code keeps its place in the list
        if source[0].code:
            yield source[0]
        elif drawn:
            yield drawn.pop(0)
    yield from drawn


def _least_used(sources: SectionPool, wanted: int, used: Counter[str]) -> Iterator[Slot]:
    """Sources take turns, starting with those that earlier sections drew on least."""
    turns = sorted(sources, key=lambda candidates: used[candidates[0].source])
    for turn in range(wanted):
        slot = min(turns[turn % len(turns)], key=lambda each: used[each.header.id])
        used.update({slot.header.id, slot.source})
        yield slot


def apportion(total: int, weights: Sequence[float]) -> list[int]:
    """Whole shares in proportion, with what is left over spread evenly from first to last."""
    edges = [round(total * sum(weights[:end]) / sum(weights) + 1e-9) for end in range(len(weights))]
    return [end - start for start, end in zip(edges, [*edges[1:], total], strict=True)]
