"""The report and the feedback slips: single HTML files that need no network."""

import math
import statistics
from collections import Counter
from collections.abc import Sequence
from pathlib import Path

from qgen.classes.columns import places
from qgen.classes.findings import OUTCOMES, findings, outcome, successes, unexplained
from qgen.classes.gradebook import shown
from qgen.classes.marking import MarkedClass, Script
from qgen.classes.record import Record
from qgen.layouts import layouts_in
from qgen.plain import key_text
from qgen.text import counted

_BARS = 13

_LAYOUTS = layouts_in(Path(__file__).parent / "layouts")
_LAYOUTS.filters.update(
    marks=shown, counted=counted, mean=statistics.fmean, median=statistics.median
)
_LAYOUTS.globals.update(OUTCOMES=OUTCOMES, outcome=outcome, key_text=key_text)


def report_html(marked: MarkedClass, remedial: str) -> str:
    totals = [script.total for script in marked.scripts if script.total is not None]
    # Until the teacher has marked most of the class, the marks so far say more.
    provisional = 2 * len(totals) < len(marked.sat)
    if provisional:
        totals = [script.so_far for script in marked.sat]
    return _LAYOUTS.get_template("report.html").render(
        title=marked.record.title,
        marked=marked,
        sat=marked.sat,
        totals=totals,
        provisional=provisional,
        spread=_spread(totals, marked.record.marks),
        successes=successes(marked),
        findings=findings(marked),
        unexplained=unexplained(marked),
        names=places(marked.record.questions),
        remedial=remedial,
    )


def slips_html(record: Record, scripts: Sequence[Script]) -> str:
    return _LAYOUTS.get_template("slips.html").render(
        title=record.title, out_of=record.marks, scripts=scripts
    )


def _spread(totals: list[float], out_of: float) -> list[tuple[int, int]]:
    """(Least mark, students) for each bar."""
    least = min([0, *totals])
    steps = (step * 10**power for power in range(12) for step in (1, 2, 5))
    width = next(step for step in steps if (out_of - least) / step < _BARS)
    counts = Counter(math.floor(total / width + 1e-9) for total in totals)
    bars = range(math.floor(least / width + 1e-9), math.floor(out_of / width + 1e-9) + 1)
    return [(bar * width, counts[bar]) for bar in bars]
