"""The report and the feedback slips: single HTML files that need no network."""

import math
import statistics
from collections import Counter
from collections.abc import Sequence
from functools import cache
from pathlib import Path

from jinja2 import Environment, FileSystemLoader, StrictUndefined

from qgen.classes.columns import places
from qgen.classes.findings import OUTCOMES, findings, outcome, successes, unexplained
from qgen.classes.gradebook import shown
from qgen.classes.marking import MarkedClass, Script
from qgen.classes.record import Record
from qgen.plain import key_text

_BARS = 13


def report_html(marked: MarkedClass, remedial: str) -> str:
    totals = [script.total for script in marked.scripts if script.total is not None]
    # Until the teacher has marked most of the class, the marks so far say more.
    provisional = 2 * len(totals) < len(marked.sat)
    if provisional:
        totals = [script.so_far for script in marked.sat]
    return _render(
        "report.html",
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
    return _render("slips.html", title=record.title, out_of=record.marks, scripts=scripts)


def _spread(totals: list[float], out_of: float) -> list[tuple[int, int]]:
    """(Least mark, students) for each bar."""
    least = min([0, *totals])
    steps = (step * 10**power for power in range(12) for step in (1, 2, 5))
    width = next(step for step in steps if (out_of - least) / step < _BARS)
    counts = Counter(math.floor(total / width + 1e-9) for total in totals)
    bars = range(math.floor(least / width + 1e-9), math.floor(out_of / width + 1e-9) + 1)
    return [(bar * width, counts[bar]) for bar in bars]


def _counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'s' * (count != 1)}"


def _render(layout: str, **names: object) -> str:
    return _environment().get_template(layout).render(names)


@cache
def _environment() -> Environment:
    environment = Environment(
        loader=FileSystemLoader(Path(__file__).parent / "layouts"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters.update(
        marks=shown, counted=_counted, mean=statistics.fmean, median=statistics.median
    )
    environment.globals.update(OUTCOMES=OUTCOMES, outcome=outcome, key_text=key_text)
    return environment
