"""The report and the feedback slips: single HTML files that need no network."""

import math
import statistics
from collections import Counter
from pathlib import Path

from qgen.display.layouts import layouts_in
from qgen.display.plain import key_text, mark_cell
from qgen.marking.findings import findings, unexplained
from qgen.marking.item_analysis import FEWEST_STUDENTS, OUTCOMES, successes
from qgen.marking.marked import MarkedClass
from qgen.marking.summary import rulings_text
from qgen.model.text import counted
from qgen.parts import rules_for
from qgen.rosters.columns import places

_BARS = 13

LAYOUTS = Path(__file__).parent / "layouts"
_PAGES = layouts_in(LAYOUTS)
_PAGES.filters.update(
    marks=mark_cell, counted=counted, mean=statistics.fmean, median=statistics.median
)
_PAGES.globals.update(
    OUTCOMES=OUTCOMES, FEWEST_STUDENTS=FEWEST_STUDENTS, key_text=key_text, rules_for=rules_for
)


def render_page(layout: str, marked: MarkedClass, **names: object) -> str:
    return _PAGES.get_template(layout).render(
        names, title=marked.record.heading.title, marked=marked
    )


def report_html(marked: MarkedClass, remedial: str) -> str:
    totals = [
        marked_paper.total for marked_paper in marked.papers if marked_paper.total is not None
    ]
    # Until the teacher has marked most of the class, the marks so far say more.
    provisional = 2 * len(totals) < len(marked.sat)
    if provisional:
        totals = [marked_paper.so_far for marked_paper in marked.sat]
    return render_page(
        "report.html",
        marked,
        rulings=rulings_text(marked),
        sat=marked.sat,
        totals=totals,
        provisional=provisional,
        spread=_spread(totals, marked.out_of),
        successes=successes(marked),
        findings=findings(marked),
        unexplained=unexplained(marked),
        names=places(marked.record.questions),
        remedial=remedial,
    )


def _spread(totals: list[float], out_of: float) -> list[tuple[int, int]]:
    """(Least mark, students) for each bar."""
    least = min([0, *totals])
    steps = (step * 10**power for power in range(12) for step in (1, 2, 5))
    width = next(step for step in steps if (out_of - least) / step < _BARS)
    counts = Counter(math.floor(total / width + 1e-9) for total in totals)
    bars = range(math.floor(least / width + 1e-9), math.floor(out_of / width + 1e-9) + 1)
    return [(bar * width, counts[bar]) for bar in bars]
