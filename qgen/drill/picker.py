"""Choose the next question: what was just missed, what is due, a known trap, or something new."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, replace
from datetime import datetime
from statistics import fmean
from typing import Literal

from qgen import limits
from qgen.drill.memory import Memory
from qgen.drill.review import Review
from qgen.drill.traps import can_show
from qgen.drill.variant_queue import VariantQueue
from qgen.engine.library import Library
from qgen.engine.plan import Plan, plan
from qgen.engine.sampling import DrawnQuestion
from qgen.model.request import DIFFICULTIES, Request
from qgen.notice import Notice

Reason = Literal["again", "due", "trap", "new", "practice"]

# Each reason comes first in turn, so that many due reviews do not block new questions.
_TURNS: tuple[tuple[Reason, ...], ...] = (
    ("due", "trap", "new"),
    ("trap", "due", "new"),
    ("due", "new", "trap"),
    ("new", "due", "trap"),
)
_REST = 2  # questions before a template comes up again, where there are others
_AGAINS = 2  # repeats in a row of a missed template; after that it waits for its review
_ENOUGH = 4  # of one template in a drill, after which it is not picked for a misconception


@dataclass(frozen=True)
class Pick:
    drawn: DrawnQuestion
    reason: Reason


def drill_plan(request: Request, notice: Notice) -> Plan:
    """With no source, the whole subject rather than the default bank."""
    sources = request.sources
    if not sources:
        library = Library()
        sources = tuple(
            header.id
            for header in library.headers
            if (request.units or "si") in header.systems
            and request.difficulty in (None, header.difficulty)
        )
    count = 1 if request.count is None else request.count
    wanted = replace(request, sources=sources, count=count)
    return plan(wanted, notice, most=limits.QUESTIONS_A_DRILL, as_paper=False)


class Picker:
    def __init__(self, planned: Plan, memory: Memory) -> None:
        self.memory, self._queue = memory, VariantQueue(planned.seed, memory.variants)
        rising = sorted(planned.pool, key=lambda slot: DIFFICULTIES.index(slot.header.difficulty))
        self._slots = {slot.header.id: slot for slot in rising}
        self._asked: list[str] = []
        self._again, self._agains, self._turn = "", 0, 0

    def pick(self, now: datetime) -> Pick | None:
        """None once every variant has been set."""
        pick = next((Pick(t, reason) for t, reason in self._candidates(now) if t), None)
        if pick:
            self._asked.append(pick.drawn.template.id)
            self._agains = self._agains + 1 if pick.reason == "again" else 0
            self._turn += pick.reason != "again"
        self._again = ""
        return pick

    def learn(self, review: Review, *, missed: bool) -> None:
        self.memory.add(review)
        if missed and not review.is_fact and self._agains < _AGAINS:
            self._again = review.template

    def _candidates(self, now: datetime) -> Iterator[tuple[DrawnQuestion | None, Reason]]:
        if self._again:
            yield self._queue.fresh(self._slots[self._again]), "again"
        rested = [name for name in self._slots if name not in self._asked[-_REST:]]
        for names in (rested, [*self._slots]):
            kinds = {"due": self._due(names, now), "trap": self._traps(names)}
            kinds["new"] = self._new(names)
            for reason in _TURNS[self._turn % len(_TURNS)]:
                yield from ((drawn, reason) for drawn in kinds[reason])
            yield from ((drawn, "practice") for drawn in self._weakest(names, now))

    def _due(self, names: list[str], now: datetime) -> Iterator[DrawnQuestion | None]:
        for skill in self.memory.due(now):
            name, fact = skill.last.card
            if name in names:
                slot = self._slots[name]
                yield self._queue.fact(slot, fact) if fact else self._queue.fresh(slot)

    def _traps(self, names: list[str]) -> Iterator[DrawnQuestion | None]:
        asked = Counter(self._asked)
        names = sorted((name for name in names if asked[name] < _ENOUGH), key=asked.__getitem__)
        for habit in self.memory.habits():
            for name in names if habit.active else ():
                if can_show(self._slots[name], habit.misconception.id):
                    yield self._queue.fresh(self._slots[name])

    def _new(self, names: list[str]) -> Iterator[DrawnQuestion | None]:
        met, asked = self.memory.by_template(), Counter(self._asked)
        for name in names:
            if name not in met and not asked[name]:
                yield self._queue.fresh(self._slots[name])
            elif name in met and met[name][0].last.is_fact and asked[name] <= len(self._asked) / 6:
                yield self._queue.unseen(self._slots[name])

    def _weakest(self, names: list[str], now: datetime) -> Iterator[DrawnQuestion | None]:
        met, asked = self.memory.by_template(), Counter(self._asked)

        def strength(name: str) -> float:
            known = fmean(skill.mastery(now) for skill in met[name]) if name in met else 0.0
            return known + asked[name] / 2

        for name in sorted(names, key=strength):
            yield self._queue.fresh(self._slots[name])
