"""Deal numbered versions one after another, each as unlike those before it as can be found."""

from bisect import bisect, insort
from collections import Counter, deque
from collections.abc import Iterator
from itertools import islice

from qgen.model.text import counted
from qgen.notice import Notice
from qgen.papers.variant_pool import APART, Candidate, VariantPool, near

_REPEATS = 500  # so many draws in a row with nothing new, and the template has run out
# How many candidates to try: for early versions, for later ones, and at most.
_TRIED_EARLY, _TRIED_LATER, _TRIED_AT_MOST = 24, 3, 120
_EARLY_VERSIONS = 60
_NEW = 2
_ORDERS = 24  # draws kept of one problem, since each shuffles its options in its own way


class VersionPicker:
    def __init__(self, pool: VariantPool, uses: Counter[int]) -> None:
        self.pool, self.uses = pool, uses
        self.draws = pool.draws()
        self.known: dict[int, list[Candidate]] = {}
        self.waiting: deque[Candidate] = deque()
        self.exhausted = False
        self.turns = self.misfits = 0
        self.dealt: list[list[float]] = [[] for _ in pool.tolerances]  # each part's, sorted
        sample = [each for _ in range(_TRIED_EARLY) if (each := self._fresh())]
        self.waiting.extend(sample)
        self.varied = {
            part
            for part in range(len(pool.tolerances))
            if any(part not in pool.shared(sample[0], other) for other in sample)
        }

    def _fresh(self) -> Candidate | None:
        for _ in range(0 if self.exhausted else _REPEATS):
            if candidate := next(self.draws):
                alike = self.known.setdefault(candidate.identity, [])
                if len(alike) < _ORDERS:
                    alike.append(candidate)
                if len(alike) == 1:
                    return candidate
        self.exhausted = True
        return None

    def _unused(self, look: int) -> Iterator[Candidate]:
        """Variants not yet dealt: mostly from the queue, and a few newly drawn.

        The new ones are needed because the queue holds those that were passed over before.
        """
        for turn in range(_TRIED_AT_MOST):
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
            yield from islice(filter(self.pool.fits, alike[turn:] + alike[:turn]), 1)

    def _parts_shared_before(self, candidate: Candidate) -> int:
        """In how many parts some earlier version has much the same answer."""
        crowded = 0
        for part in self.varied:
            answer, dealt = candidate.answers[part], self.dealt[part]
            if not isinstance(answer, tuple):
                place, margin = bisect(dealt, answer), APART * self.pool.tolerances[part]
                crowded += any(
                    near(answer, x, margin) for x in dealt[max(0, place - 1) : place + 1]
                )
        return crowded

    def _ranked(
        self, offered: Iterator[Candidate], before: list[Candidate], taken: set[int], look: int
    ) -> list[Candidate]:
        tried: list[tuple[tuple[int, ...], Candidate]] = []
        clear = False
        for each in islice(offered, _TRIED_AT_MOST):
            shared = [self.varied.intersection(self.pool.shared(each, b)) for b in before]
            beside, further = (*map(len, shared), 0, 0)[:2]
            used = self.uses[each.identity]
            faults = (
                each.identity in taken,
                beside,
                used,
                self._parts_shared_before(each),
                further,
            )
            tried.append((faults, each))
            clear |= not beside
            if not any(faults) or (clear and len(tried) >= look):
                break
        return [each for _, each in sorted(tried, key=lambda pair: pair[0])]

    def deal(self, before: list[Candidate], taken: set[int]) -> Candidate:
        """`before` is this place in the last two versions; `taken` is what this paper has."""
        self.turns += 1
        look = _TRIED_EARLY if self.turns <= _EARLY_VERSIONS else _TRIED_LATER
        best = None
        while best is None:
            tried = self._ranked(self._unused(look), before, taken, look)
            if not tried and self.exhausted and not self.waiting:
                best = self._ranked(self._used(taken), before, taken, look)[0]
            for index, each in enumerate(tried):
                if self.pool.fits(each):
                    best = each
                    self.waiting.extend(tried[index + 1 :])
                    break
                self.misfits += 1
            self.exhausted |= self.misfits >= _REPEATS
        self.uses[best.identity] += 1
        self.misfits = 0
        for answer, dealt in zip(best.answers, self.dealt, strict=True):
            if not isinstance(answer, tuple):
                insort(dealt, answer)
        return best


def versions_of(pools: list[VariantPool], notice: Notice) -> Iterator[list[Candidate]]:
    """Version after version without end, so that one more changes none before it."""
    uses = Counter[int]()
    pickers = {pool: VersionPicker(pool, uses) for pool in dict.fromkeys(pools)}
    last: deque[list[Candidate]] = deque(maxlen=2)
    told = set()
    while True:
        paper: list[Candidate] = []
        taken: set[int] = set()
        for place, pool in enumerate(pools):
            candidate = pickers[pool].deal([each[place] for each in last], taken)
            paper.append(candidate)
            taken.add(candidate.identity)
            if uses[candidate.identity] > 1 and pool.name not in told:
                told.add(pool.name)
                notice(too_few(pool, len(pickers[pool].known)))
        last.appendleft(paper)
        yield paper


def too_few(pool: VariantPool, variants: int) -> str:
    if pool.model.slot.code:
        return (
            f"A code is the same question on every paper. Name {pool.name} in its place to give "
            "each paper its own numbers."
        )
    return (
        f"{pool.name} has only {counted(variants, 'variant')} to set in this way, "
        "so some papers share one."
    )
