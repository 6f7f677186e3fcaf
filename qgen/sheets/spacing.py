"""Share each page among its questions, so that what is left over becomes working space.

Heights are estimates in mm, on the generous side, and become CSS min-heights. The printer still
breaks the pages, so a poor estimate costs a little paper and never clips anything.
"""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import TypeAlias

LEAST_SHARE = 0.4  # the least share of the working space wanted that a full page may give
_LAST_PAGE = 1.5  # and the most that the last page does
_ERROR = 0.05  # the share by which an estimate may be out
_PAGE_COST = 0.15
_LONE_HEADING_COST = 1000
_NEARLY_EMPTY = 0.75

Span: TypeAlias = tuple[int, int]  # the runs of one page


@dataclass(frozen=True, slots=True)
class Block:
    """A part of a question with all that is printed above it, or a heading."""

    printed: float
    working: float = 0.0


def heights(
    groups: Sequence[Sequence[Block]], page: float, pages: int = 0, *, fill: bool = False
) -> list[list[float]] | None:
    """The height of each block. A group stays on one page if its print alone fits on one.

    `pages` is the most to use, and None means that they are too few. `fill` uses them all.
    """
    runs = [run for group in groups for run in _fitted(group, page)]
    spans = _breaks(runs, page, pages, fill)
    if spans is None:
        return None
    laid = [[block for run in runs[a:b] for block in run] for a, b in spans]
    last = None if fill else laid[-1]
    flat = iter([height for each in laid for height in _stretched(each, page, last=each is last)])
    return [[next(flat) for _ in group] for group in groups]


def _totals(blocks: Sequence[Block]) -> tuple[float, float]:
    return sum(block.printed for block in blocks), sum(block.working for block in blocks)


def _fitted(group: Sequence[Block], page: float) -> list[list[Block]]:
    printed, working = _totals(group)
    if printed > (1 + 2 * _ERROR) * page:
        return [[block] for block in group]
    share = min(1.0, max(0.0, page - (1 + _ERROR) * printed) / (working or 1))
    return [[Block(block.printed, block.working * share) for block in group]]


def _breaks(runs: list[list[Block]], page: float, pages: int, fill: bool) -> list[Span] | None:
    """The page breaks that squeeze and stretch the working space least."""
    # For the first so many runs: by the pages that they take, the least cost and the last page.
    best: list[dict[int, tuple[float, int, int]]] = [{0: (0.0, 0, 0)}]
    sizes = [_totals(run) for run in runs]
    for end in range(1, len(runs) + 1):
        best.append({})
        for start, cost, length in _last_pages(sizes, end, page, 0 if pages else LEAST_SHARE):
            for before, (so_far, _, _) in best[start].items():
                used, way = before + length if pages else 0, (so_far + cost, start, before)
                if used <= pages:
                    best[end][used] = min(way, best[end].get(used, way))
    ends = best[-1]
    if not ends:
        return None
    # A heading is never left alone merely to use up a page.
    spread = [used for used in ends if fill and ends[used][0] < _LONE_HEADING_COST]
    spans, end, used = [], len(runs), max(spread, default=min(ends, key=ends.__getitem__))
    while end:
        _, start, used = best[end][used]
        spans.append((start, end))
        end = start
    return spans[::-1]


def _last_pages(
    sizes: list[tuple[float, float]], end: int, page: float, least_share: float
) -> Iterator[tuple[int, float, int]]:
    """Each run at which a page ending at `end` could start, with its cost and its length."""
    printed = working = 0.0
    for start in reversed(range(end)):
        printed, working = printed + sizes[start][0], working + sizes[start][1]
        # The paper's heading is alone on its page only as a last resort.
        least = 0 if (start, end) == (0, 2) else least_share
        if start < end - 1 and printed + least * working > page:
            return
        spare = page - printed - working
        cost = (spare / page) ** 2 if spare > 0 else (spare / (working or page)) ** 2
        # A short last page is natural, but not one that is nearly empty.
        cost *= 0.3 if 0 < spare < _NEARLY_EMPTY * page and end == len(sizes) else 1
        cost += _PAGE_COST + (_LONE_HEADING_COST if end == 1 else 0)
        yield start, cost, math.ceil(printed / page) or 1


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
