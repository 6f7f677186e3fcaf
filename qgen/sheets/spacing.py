"""Share each page among its questions, so that what is left over becomes working space.

Heights are estimates in mm, on the generous side, and become CSS min-heights. The printer still
breaks the pages, so a poor estimate costs a little paper and never clips anything.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass

_LEAST_SHARE = 0.4  # the least share of the working space wanted that a full page may give
_LAST_PAGE = 1.5  # and the most that the last page does
_ERROR = 0.05  # the share by which an estimate may be out
_PAGE_COST = 0.15
_LONE_HEADING_COST = 9


@dataclass(frozen=True, slots=True)
class Block:
    """A part of a question with all that is printed above it, or a heading."""

    printed: float
    working: float = 0.0


def heights(groups: Sequence[Sequence[Block]], page: float) -> list[list[float]]:
    """The height of each block. A group stays on one page if its print alone fits on one."""
    runs = [run for group in groups for run in _fitted(group, page)]
    pages = [[block for run in runs[a:b] for block in run] for a, b in _breaks(runs, page)]
    flat = iter(
        [height for each in pages for height in _stretched(each, page, last=each is pages[-1])]
    )
    return [[next(flat) for _ in group] for group in groups]


def _totals(blocks: Sequence[Block]) -> tuple[float, float]:
    return sum(block.printed for block in blocks), sum(block.working for block in blocks)


def _fitted(group: Sequence[Block], page: float) -> list[list[Block]]:
    printed, working = _totals(group)
    if printed > (1 + 2 * _ERROR) * page:
        return [[block] for block in group]
    share = min(1.0, max(0.0, page - (1 + _ERROR) * printed) / (working or 1))
    return [[Block(block.printed, block.working * share) for block in group]]


def _breaks(runs: list[list[Block]], page: float) -> list[tuple[int, int]]:
    """The page breaks that squeeze and stretch the working space least."""
    sizes = [_totals(run) for run in runs]
    best: list[tuple[float, int]] = [(0.0, 0)]
    for end in range(1, len(runs) + 1):
        printed = working = 0.0
        choices: list[tuple[float, int]] = []
        for start in reversed(range(end)):
            printed, working = printed + sizes[start][0], working + sizes[start][1]
            # The paper's heading is alone on its page only as a last resort.
            least = 0 if (start, end) == (0, 2) else _LEAST_SHARE
            if choices and printed + least * working > page:
                break
            spare = page - printed - working
            cost = (spare / page) ** 2 if spare > 0 else (spare / (working or page)) ** 2
            cost *= 0.3 if spare > 0 and end == len(runs) else 1
            lone_heading = _LONE_HEADING_COST if end == 1 else 0
            choices.append((best[start][0] + cost + _PAGE_COST + lone_heading, start))
        best.append(min(choices))
    spans, end = [], len(runs)
    while end:
        spans.append((best[end][1], end))
        end = best[end][1]
    return spans[::-1]


def _stretched(blocks: list[Block], page: float, *, last: bool) -> list[float]:
    printed, working = _totals(blocks)
    if printed > page:  # a least height would be applied again on the page that it runs on to
        return [0.0] * len(blocks)
    # Where there is room to spare, some is kept back in case the print runs longer than thought.
    kept = min(max(0.0, page - printed - working), _ERROR * printed)
    share = (page - printed - kept) / (working or 1)
    if last:
        share = min(share, _LAST_PAGE)
    return [math.floor(10 * (block.printed + share * block.working)) / 10 for block in blocks]
