"""The numbers that a platform is to accept, and those that get a mistake's feedback."""

import math
from dataclasses import replace
from decimal import ROUND_CEILING, ROUND_FLOOR, Context
from itertools import pairwise
from typing import NamedTuple

from qgen.export.escaping import decimal, words
from qgen.model.question import Mistake, Part
from qgen.parts.number import tolerance_text
from qgen.quantities.rounding import rounded

_FIGURES_SHOWN = 7
# Rounded to three figures, two values this close can no longer be told apart.
_INSEPARABLE = 0.01


class MistakeRange(NamedTuple):
    value: float
    low: float
    high: float
    feedback: str  # HTML


def key_and_margin(part: Part) -> tuple[str, str]:
    """The key, cut to a readable length, and the widest even margin that stays in range."""
    assert part.value is not None
    low, high = part.accepted
    key = rounded(part.value, _FIGURES_SHOWN) if low < high else low
    return decimal(key), decimal(min(high - key, key - low))


def middle_and_margin(low: float, high: float) -> tuple[str, str]:
    return decimal((low + high) / 2), decimal((high - low) / 2)


def short_ends(low: float, high: float) -> tuple[str, str]:
    """Rounded inwards, for a platform that shows them to the student."""
    if low < high:
        low = float(Context(_FIGURES_SHOWN + 2, ROUND_CEILING).create_decimal(repr(low)))
        high = float(Context(_FIGURES_SHOWN + 2, ROUND_FLOOR).create_decimal(repr(high)))
    return decimal(low), decimal(high)


def is_lopsided(part: Part) -> bool:
    return not math.isclose(*_reach(part), rel_tol=1e-6)


def accepted_sentence(part: Part, *, even: bool = False) -> str:
    """`even` is for a platform with one margin, which keeps to the narrower side."""
    if even and part.value:
        part = replace(part, tolerance=min(_reach(part)) / abs(part.value), bound="")
    return f"Answers {tolerance_text(part)} are accepted."


def _reach(part: Part) -> tuple[float, float]:
    """How far the range goes below and above the key."""
    assert part.value is not None
    low, high = part.accepted
    return part.value - low, high - part.value


def mistake_ranges(part: Part) -> list[MistakeRange]:
    """From least to greatest. They do not overlap: a number goes to the nearest mistake."""
    clusters, tolerance = _clusters(part), part.tolerance
    between = [(left[-1].value + right[0].value) / 2 for left, right in pairwise(clusters)]
    found = []
    for cluster, (floor, ceiling) in zip(
        clusters, pairwise([-math.inf, *between, math.inf]), strict=False
    ):
        least, most = cluster[0].value, cluster[-1].value
        low = max(floor, least - abs(least) * tolerance)
        high = min(ceiling, most + abs(most) * tolerance)
        feedback = words(" Or: ".join([mistake.feedback for mistake in cluster]))
        found.append(MistakeRange(least, low, high, feedback))
    return found


def _clusters(part: Part) -> list[list[Mistake]]:
    clusters: list[list[Mistake]] = []
    near = min(part.tolerance, _INSEPARABLE)
    for mistake in sorted(part.mistakes, key=lambda each: each.value):
        if clusters and mistake.value - clusters[-1][-1].value <= near * abs(mistake.value):
            clusters[-1].append(mistake)
        else:
            clusters.append([mistake])
    return clusters
