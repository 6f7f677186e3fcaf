"""Give a student a variant without looking at who else is in the class.

A template's range of answers is cut into rungs that lie well apart, and every rung is as likely
as any other, however seldom the draws fall on it. Ids in sequence take different rungs.
"""

import re
from collections import Counter
from collections.abc import Iterator
from itertools import islice
from math import isqrt

from qgen.classes.supply import APART, Candidate, Supply, near
from qgen.engine.chance import Chance, hashed

_DRAWS = 900
_DECK = 600
_LOOK = 12
_HANDFUL = 6  # with no more possible answers than this, sharing one is the rule
_BLOCK = 10_000  # ids are a sequence while they differ only in their last four digits


class Ladder:
    def __init__(self, supply: Supply) -> None:
        self.supply = supply
        self.pool = [each for each in islice(supply.draws(), _DRAWS) if each]
        self.variants = len({each.identity for each in self.pool})
        cuts = [self._rungs(part) for part in range(len(supply.tolerances))]
        self.roomy = {part for part, cut in enumerate(cuts) if len(cut) > _HANDFUL}
        # The part with most room sets the rungs; of two alike, the later, which carries more.
        rungs = max(reversed(cuts), key=len, default=[self.pool])
        rungs = [rung for rung in rungs if any(map(supply.fits, rung[:_LOOK]))]
        rungs = Chance(supply.seed, supply.name, "rungs").shuffled(rungs) or [self.pool[:1]]
        # With a prime number of rungs, ids that step by 2 or 10 still reach them all.
        while len(rungs) > 12 and any(len(rungs) % n == 0 for n in range(2, isqrt(len(rungs)) + 1)):
            rungs.pop()
        self.rungs = rungs
        self.deck = self._deck([rung.copy() for rung in rungs])

    def _rungs(self, part: int) -> list[list[Candidate]]:
        tolerance = self.supply.tolerances[part]
        rungs: list[list[Candidate]] = []
        for each in sorted(self.pool, key=lambda each: each.answers[part]):
            answer = each.answers[part]
            if rungs and near(answer, rungs[-1][0].answers[part], tolerance):
                rungs[-1].append(each)
            elif not rungs or not near(answer, rungs[-1][-1].answers[part], APART * tolerance):
                rungs.append([each])
        return rungs

    def _deck(self, rungs: list[list[Candidate]]) -> list[Candidate]:
        """Lap after lap of the rungs, each card unlike the last in its other parts too."""
        deck: list[Candidate] = []
        uses = Counter[int]()

        def faults(each: Candidate) -> tuple[int, int]:
            return len(self.supply.shared(each, deck[-1])) if deck else 0, uses[each.identity]

        for _ in range(max(1, _DECK // len(rungs))):
            for rung in rungs:
                best = min(rung[:_LOOK], key=faults)
                rung.append(rung.pop(next(i for i, each in enumerate(rung) if each is best)))
                uses[best.identity] += 1
                deck.append(best)
        return deck

    def deal(self, student: str, place: int, taken: set[int]) -> Candidate:
        """The variant for this place on this student's paper, which already holds `taken`."""
        numbered = re.fullmatch(r"(.*?)([0-9]{1,30})([^0-9]*)", student)
        before, digits, after = numbered.groups() if numbered else (student, "0", "")
        block, number = divmod(int(digits), _BLOCK)
        start = hashed(self.supply.seed, place, before.rstrip("0"), block, after) + number
        # Each lap slips by its own step in each place, or ids a lap apart would match throughout.
        start += number // len(self.rungs) * (place % max(1, len(self.rungs) // 4))
        fallback = self.pool[0]
        for each in self._from(start):
            if self.supply.fits(each):
                if each.identity not in taken:
                    return each
                fallback = each
        return fallback

    def _from(self, start: int) -> Iterator[Candidate]:
        """The card itself; in case it will not do, the rest of its rung, then the far rungs."""
        yield self.deck[start % len(self.deck)]
        count = len(self.rungs)
        for step in (0, *range(count // 2, count // 2 + count)):
            rung = self.rungs[(start + step) % count]
            turn = start // count % len(rung)
            yield from rung[turn:] + rung[:turn]
        yield from self.pool
