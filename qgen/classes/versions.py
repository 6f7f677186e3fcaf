"""Deal numbered versions one after another, each as unlike those before it as can be found."""

from bisect import bisect, insort
from collections import Counter, deque
from collections.abc import Iterator
from itertools import islice

from qgen.classes.supply import APART, Candidate, Supply, near
from qgen.notice import Notice
from qgen.text import counted

_REPEATS = 500  # so many draws in a row with nothing new, and the template has run out
# Candidates to try: while all versions can still differ, later on, and to differ from a neighbour.
_LOOK, _LOOK_BRIEFLY, _LOOK_HARD = 24, 3, 120
_ROOMY_TURNS = 60
_NEW = 2
_ORDERS = 24  # draws kept of one problem, since each shuffles its options in its own way


class _Stock:
    def __init__(self, supply: Supply, uses: Counter[int]) -> None:
        self.supply, self.uses = supply, uses
        self.draws = supply.draws()
        self.known: dict[int, list[Candidate]] = {}
        self.waiting: deque[Candidate] = deque()
        self.spent = False
        self.turns = self.misfits = 0
        self.dealt: list[list[float]] = [[] for _ in supply.tolerances]  # each part's, sorted
        sample = [each for _ in range(_LOOK) if (each := self._fresh())]
        self.waiting.extend(sample)
        self.roomy = {
            part
            for part in range(len(supply.tolerances))
            if any(part not in supply.shared(sample[0], other) for other in sample)
        }

    def _fresh(self) -> Candidate | None:
        for _ in range(0 if self.spent else _REPEATS):
            if candidate := next(self.draws):
                alike = self.known.setdefault(candidate.identity, [])
                if len(alike) < _ORDERS:
                    alike.append(candidate)
                if len(alike) == 1:
                    return candidate
        self.spent = True
        return None

    def _unused(self, look: int) -> Iterator[Candidate]:
        """Each leaves the queue as it is offered. Some are new, lest the queue be all dregs."""
        for turn in range(_LOOK_HARD):
            each = None if self.waiting and turn < look - _NEW else self._fresh()
            while self.waiting and (each is None or self.uses[each.identity]):
                each = self.waiting.popleft()
            if each is None:
                return
            if not self.uses[each.identity]:
                yield each

    def _used(self, taken: set[int]) -> Iterator[Candidate]:
        for identity in sorted(self.known, key=lambda each: (each in taken, self.uses[each])):
            alike = self.known[identity]
            turn = self.uses[identity] % len(alike)
            yield from islice(filter(self.supply.fits, alike[turn:] + alike[:turn]), 1)

    def _crowded(self, candidate: Candidate) -> int:
        """In how many parts some earlier version has much the same answer."""
        crowded = 0
        for part in self.roomy:
            answer, dealt = candidate.answers[part], self.dealt[part]
            if not isinstance(answer, tuple):
                place, margin = bisect(dealt, answer), APART * self.supply.tolerances[part]
                crowded += any(
                    near(answer, x, margin) for x in dealt[max(0, place - 1) : place + 1]
                )
        return crowded

    def _ranked(
        self, offered: Iterator[Candidate], before: list[Candidate], taken: set[int], look: int
    ) -> list[Candidate]:
        tried: list[tuple[tuple[int, ...], Candidate]] = []
        clear = False
        for each in islice(offered, _LOOK_HARD):
            shared = [self.roomy.intersection(self.supply.shared(each, b)) for b in before]
            beside, further = (*map(len, shared), 0, 0)[:2]
            used = self.uses[each.identity]
            faults = (each.identity in taken, beside, used, self._crowded(each), further)
            tried.append((faults, each))
            clear |= not beside
            if not any(faults) or (clear and len(tried) >= look):
                break
        return [each for _, each in sorted(tried, key=lambda pair: pair[0])]

    def deal(self, before: list[Candidate], taken: set[int]) -> Candidate:
        """`before` is this place in the last two versions; `taken` is what this paper has."""
        self.turns += 1
        look = _LOOK if self.turns <= _ROOMY_TURNS else _LOOK_BRIEFLY
        best = None
        while best is None:
            tried = self._ranked(self._unused(look), before, taken, look)
            if not tried and self.spent and not self.waiting:
                best = self._ranked(self._used(taken), before, taken, look)[0]
            for index, each in enumerate(tried):
                if self.supply.fits(each):
                    best = each
                    self.waiting.extend(tried[index + 1 :])
                    break
                self.misfits += 1
            self.spent |= self.misfits >= _REPEATS
        self.uses[best.identity] += 1
        self.misfits = 0
        for answer, dealt in zip(best.answers, self.dealt, strict=True):
            if not isinstance(answer, tuple):
                insort(dealt, answer)
        return best


def versions_of(supplies: list[Supply], notice: Notice) -> Iterator[list[Candidate]]:
    """Version after version without end, so that one more changes none before it."""
    uses = Counter[int]()
    stocks = {supply: _Stock(supply, uses) for supply in dict.fromkeys(supplies)}
    last: deque[list[Candidate]] = deque(maxlen=2)
    told = set()
    while True:
        paper: list[Candidate] = []
        taken: set[int] = set()
        for place, supply in enumerate(supplies):
            candidate = stocks[supply].deal([each[place] for each in last], taken)
            paper.append(candidate)
            taken.add(candidate.identity)
            if uses[candidate.identity] > 1 and supply.name not in told:
                told.add(supply.name)
                notice(too_few(supply, len(stocks[supply].known)))
        last.appendleft(paper)
        yield paper


def too_few(supply: Supply, variants: int) -> str:
    return (
        f"{supply.name} has only {counted(variants, 'variant')} to set in this way, "
        "so some papers share one."
    )
