"""Write questions as a file that a quiz platform imports."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path
from typing import Any, BinaryIO

from qgen import workers
from qgen.engine.plan import Plan
from qgen.export import destination, formats, planning, rendering, reporting
from qgen.export.format import Format, Heading
from qgen.export.pools import PoolMember, gathered
from qgen.model.request import Request
from qgen.notice import Notice, silent

__all__ = ["Exported", "export"]


_VARIANTS_A_PROCESS = 250  # fewer would not repay starting it


@dataclass(frozen=True)
class Exported:
    path: Path | None  # None where a stream was written to
    count: int  # questions, as the platform counts them
    seed: int
    clicks: str  # how to import the file


def export(
    request: Request,
    to: str,
    path: str | Path | BinaryIO | None = None,
    *,
    per_student: int | None = None,
    force: bool = False,
    jobs: int | None = 1,
    notice: Notice = silent,
    progress: workers.Progress = workers.unwatched,
) -> Exported:
    """Write the questions in the format `to`, whole or not at all.

    `path` is a file, a folder or a binary stream; with none, the file goes in output/.
    `per_student` is the number of questions that each student gets, in place of the bank's.
    `jobs` is the number of processes, and None uses every core on a large export.
    `notice` is told what had to be changed or left out.
    """
    to = to.lower()
    chosen = formats.named(to)
    workers.check_jobs(jobs)
    made = planning.plan_export(request, chosen, per_student, notice)
    plan = made.plan
    if path is None or isinstance(path, str | Path):
        path = destination.file_for(path, request.sources, to + chosen.suffix)
    one_each = request.count is not None and not (chosen.keeps_to_paper or per_student)
    render = partial(rendering.render, to=to, one_each=one_each)
    jobs = jobs or min(workers.cores(), len(plan.slots) // _VARIANTS_A_PROCESS)
    count, changes = 0, Counter[str]()
    with (
        destination.opened(path, force=force) as file,
        workers.pool(jobs) as pool,
        progress(len(plan.slots)) as advance,
    ):

        def pieces() -> Iterator[tuple[PoolMember, Any]]:
            nonlocal count
            for batch in pool.in_order(render, rendering.batches(made, notice)):
                count += len(batch.pieces)
                planning.check_limit(count, chosen)
                changes.update(batch.changes)
                yield from batch.pieces
                advance(batch.variants)

        heading = _write(chosen, pieces(), _heading(plan, request), file)
    for line in reporting.notices(chosen, heading, changes, count):
        notice(line)
    return Exported(path if isinstance(path, Path) else None, count, plan.seed, chosen.clicks)


def _heading(plan: Plan, request: Request) -> Heading:
    bank = plan.bank
    name = bank.name or destination.source_name(request.sources) or "questions"
    return Heading(
        name, bank.title, bank.instructions, plan.seed, bank.exam, plan.bank_minutes, bank.count
    )


def _write(
    chosen: Format[Any], pieces: Iterator[tuple[PoolMember, Any]], heading: Heading, file: BinaryIO
) -> Heading:
    """Gives the heading with its pools, which are known only once every piece is made."""
    if not chosen.pooled:
        chosen.write((piece for _, piece in pieces), heading, file)
        return heading
    with gathered(pieces) as (quiz, in_pools):
        heading = replace(heading, quiz=quiz)
        chosen.write(in_pools, heading, file)
    return heading
