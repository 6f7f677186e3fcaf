"""Random streams that are the same on every platform and in every release."""

import hashlib
import random
from bisect import bisect
from collections.abc import Iterable, Sequence
from itertools import accumulate
from typing import TypeVar

T = TypeVar("T")


def hashed(*keys: object) -> int:
    return int.from_bytes(hashlib.sha256("\n".join(map(str, keys)).encode()).digest()[:8])


class RandomStream:
    """Python promises a stable sequence only for `random()`, so all else is built on that."""

    def __init__(self, *keys: object) -> None:
        self._random = random.Random(hashed(*keys)).random

    def pick(self, items: Sequence[T]) -> T:
        return items[int(self._random() * len(items))]

    def happens(self, probability: float) -> bool:
        return self._random() < probability

    def weighted_index(self, weights: Sequence[float]) -> int:
        ends = list(accumulate(weights))
        return min(bisect(ends, self._random() * ends[-1]), len(ends) - 1)

    def shuffled(self, items: Iterable[T]) -> list[T]:
        return sorted(items, key=lambda _: self._random())
