"""What a student can see in a set of options without reading the question, and a weight for each.

A cue is something such as "is the second smallest" or "is four times another option". Options are
fair when each cue belongs to the key as often as to any wrong option. Codes depend on all of this.
"""

import math
from collections.abc import Sequence
from typing import TypeAlias

# For each cue: how much more the key has it than the average option does.
Cues: TypeAlias = dict[str, float]
# For each cue: how far it has pointed at the key. Sets in which it does are then drawn less often.
CueWeights: TypeAlias = dict[str, float]

_TELLING_RATIOS = (2, 1 / 0.49, 3, math.pi, 4, 8, math.pi**2, 10, 12, 16)


def _log(value: float) -> int:
    """In hundredths, so that all later arithmetic is exact on every platform."""
    return round(100 * math.log(abs(value) or 0.5))


_TELLING_GAPS = frozenset(_log(ratio) + off for ratio in _TELLING_RATIOS for off in (-1, 0, 1))


def telling_ratios(values: Sequence[float]) -> list[int]:
    """For each option, how many others are a familiar multiple of it, such as 2, 4 or π²."""
    logs = [_log(value) for value in values]
    return [sum([abs(other - own) in _TELLING_GAPS for other in logs]) for own in logs]


def cues(values: Sequence[float]) -> Cues:
    """Of a set of options, the key first."""
    logs, count = [_log(value) for value in values], len(values)
    from_mean = [count * each - sum(logs) for each in logs]
    nearest, hubs = min(map(abs, from_mean)), telling_ratios(values)
    found: Cues = {}
    for index, own in enumerate(logs):
        gaps = [other - own for place, other in enumerate(logs) if place != index]
        rank = sum([gap < 0 for gap in gaps])
        share = 1 - 1 / count if index == 0 else -1 / count
        found[f"rank {rank}"] = found.get(f"rank {rank}", 0) + 2 * share
        for cue in (
            f"size {own // 50}",
            f"middle {abs(from_mean[index]) == nearest}",
            f"from mean {from_mean[index] // (50 * count)}",
            f"hub {hubs[index]}",
            f"shape {sorted([(gap + 17) // 35 for gap in gaps])}",
            f"alone {min(map(abs, gaps)).bit_length()}",
            *[f"ratio {(gap + 3) // 6}" for gap in gaps],
            *[f"about {(gap + 25) // 50}" for gap in gaps],
        ):
            found[cue] = found.get(cue, 0) + share
    return found


def giveaway(seen: Cues, weights: CueWeights) -> float:
    """How strongly a set of options points at its key."""
    return sum([weights.get(cue, 0) * amount for cue, amount in seen.items()])
