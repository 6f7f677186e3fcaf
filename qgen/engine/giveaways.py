"""Keep one question of a paper from printing what another asks for.

This is settled template by template, so it holds for every variant that a class or a quiz draws.
"""

from collections.abc import Iterable
from dataclasses import replace

from qgen.engine.slot import Slot
from qgen.notice import Notice
from qgen.template.factor_k import asks_for_k, can_withhold_k, prints_k
from qgen.template.template import Template

Slots = tuple[Slot, ...]


def _asked(slot: Slot) -> set[str]:
    template = slot.template
    if slot.style == "error":  # the working is printed, so nothing is left to recall
        return set()
    return template.asks_for | {"K"} if asks_for_k(template) else template.asks_for


def _given_away(slot: Slot) -> set[str]:
    """What it prints however it is set."""
    template = slot.template
    if _prints_working(slot, template):
        has_k = prints_k(template) or asks_for_k(template)
        return template.gives_away | ({"formulas", "K"} if has_k else {"formulas"})
    stays = prints_k(template) and (slot.code or not can_withhold_k(template))
    return template.gives_away | {"K"} if stays else template.gives_away


def _prints_working(slot: Slot, template: Template) -> bool:
    return slot.style == "error" or template.finds_error


def _clash(slot: Slot, others: Iterable[Slot]) -> Slot | None:
    """One of the others that answers this slot's question, or is answered by it."""
    asked, given = _asked(slot), _given_away(slot)
    rivals = (each for each in others if each.header != slot.header)
    return next(
        (each for each in rivals if asked & _given_away(each) or given & _asked(each)), None
    )


def without_giveaways(slots: Slots, pool: Slots, notice: Notice) -> tuple[Slots, Slots]:
    """The slots and the pool of a plan, with K withheld and templates changed where needed."""
    distinct = list({id(slot): slot for slot in slots}.values())
    if not any(map(_asked, distinct)):
        return slots, pool
    chosen = {id(slot): slot for slot in distinct}
    # A question that only gives something away is changed before one that asks for it.
    for slot in sorted(distinct, key=lambda each: not _given_away(each)):
        others = [each for each in chosen.values() if each is not slot]
        if not slot.code and _clash(slot, others) and (other := _instead(slot, others, pool)):
            chosen[id(slot)] = other
    paper = list(chosen.values())
    for slot in (each for each in paper if _given_away(each)):
        if rival := next(
            (e for e in paper if e.header != slot.header and _given_away(slot) & _asked(e)), None
        ):
            notice(_gives_away(slot, rival))
    if any("K" in _asked(each) for each in paper):
        hidden = {id(slot): _without_k(slot) for slot in (*pool, *paper)}
        chosen = {key: hidden[id(slot)] for key, slot in chosen.items()}
        pool = tuple(hidden[id(slot)] for slot in pool)
    return tuple(chosen[id(slot)] for slot in slots), pool


def _without_k(slot: Slot) -> Slot:
    return slot if slot.code else replace(slot, hide_k=True)


def _gives_away(slot: Slot, rival: Slot) -> str:
    return f"{slot.header.id} prints what {rival.header.id} asks for. Leave one of them out."


def best_to_join(candidates: Slots, paper: Slots, notice: Notice) -> Slot:
    """For a paper whose other questions are settled. One that is new to it is preferred."""
    used = [each.header.id for each in paper]
    best = min(candidates, key=lambda each: (not can_join(each, paper), used.count(each.header.id)))
    if any("K" in _asked(each) for each in paper):
        best = _without_k(best)
    for other in paper:
        for giver, asker in ((best, other), (other, best)):
            printed = _given_away(giver) | ({"K"} if prints_k(giver.template) else set())
            if printed & _asked(asker) and giver.header.id != asker.header.id:
                notice(_gives_away(giver, asker))
    return best


def _instead(slot: Slot, others: list[Slot], pool: Slots) -> Slot | None:
    """Another template of the same source; one that is not yet on the paper, if there is any."""
    used = [each.header for each in others]
    alike = [each for each in pool if each.section is slot.section and each.source == slot.source]
    alike.sort(
        key=lambda each: (used.count(each.header), each.header.difficulty != slot.header.difficulty)
    )
    return next((each for each in alike if not _clash(each, others)), None)


def can_join(slot: Slot, paper: Iterable[Slot]) -> bool:
    """Whether it may replace a template that has run out, on a paper whose K is already settled."""
    others = list({id(each): each for each in paper}.values())
    meets_k = "K" in _asked(slot) and any(prints_k(each.template) for each in others)
    return not meets_k and not _clash(slot, others)
