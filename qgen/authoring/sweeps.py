"""Which templates `qgen verify` sweeps, and how it reports each."""

from dataclasses import replace

from qgen import limits
from qgen.authoring.report import Report
from qgen.authoring.verify import Sweep
from qgen.engine.library import Library
from qgen.engine.plan import plan
from qgen.errors import QgenError
from qgen.model.request import Request
from qgen.model.text import Text
from qgen.quantities.rounding import number, with_unit
from qgen.quantities.units import SYSTEMS
from qgen.template.header import Header

USUAL_COUNT = 200


def sweeps(request: Request) -> list[Sweep]:
    """With no source, every template; with no unit system, each that a template has."""
    count = USUAL_COUNT if request.count is None else request.count
    if not 1 <= count <= limits.QUESTIONS_EXPORTED:
        raise QgenError(f"-n must be from 1 to {limits.QUESTIONS_EXPORTED:,}, not {count:,}.")
    library = Library()
    chosen: dict[Header, None] = {}
    if not request.sources:
        chosen = {h: None for h in library.headers if request.difficulty in (None, h.difficulty)}
    for system in SYSTEMS if request.sources else ():
        planned = plan(replace(request, count=1, units=system, seed=0), as_paper=False)
        chosen.update(dict.fromkeys(slot.header for slot in planned.pool))
    if library.unreadable:
        raise QgenError(library.unreadable[0])
    return [
        Sweep(header.path, system, request.seed or 0, count)
        for header in sorted(chosen, key=lambda header: (header.concept, header.id))
        for system in header.systems
        if request.units in (None, system) or len(header.systems) == 1
    ]


def report_text(report: Report) -> str:
    facts = [
        f"{report.variants:,} variants in {report.drawn:,} draws",
        f"{report.rejection_rate:.0%} rejected",
    ]
    if report.guessability is not None:
        facts.append(f"guessable {report.guessability:.0%}")
    for name, (low, high, unit_name) in report.answers.items():
        facts.append(f"{name} " + with_unit(f"{number(low, 3)} to {number(high, 3)}", unit_name))
    verdict = "FAIL" if report.breaches else "ok"
    lines = [f"{verdict:4} {report.template} ({report.units}): {', '.join(facts)}"]
    for breach, code in report.breaches.items():
        lines.append(f"       {breach}{code and f' See: qgen show {code}'}")
    lines += [f"       note: {note}" for note in report.notes]
    if report.rejection_rate > 0.9 and not report.breaches:
        lines.append(f"       note: most often rejected because {report.commonest_rejection}.")
    return Text.of("\n".join(lines)).plain
