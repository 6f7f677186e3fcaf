"""Write questions as a file that a quiz platform imports."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any, BinaryIO

from qgen import workers
from qgen.errors import option
from qgen.export import destination, formats, rendering
from qgen.export.format import Heading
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
    force: bool = False,
    jobs: int | None = 1,
    notice: Notice = silent,
    progress: workers.Progress = workers.unwatched,
) -> Exported:
    """Write the questions in the format `to`, whole or not at all.

    `path` is a file, a folder or a binary stream; with none, the file goes in output/.
    `jobs` is the number of processes, and None uses every core on a large export.
    `notice` is told what had to be changed or left out.
    """
    to = to.lower()
    chosen = formats.named(to)
    workers.check_jobs(jobs)
    plan = rendering.plan_for(request, chosen, notice)
    if path is None or isinstance(path, str | Path):
        path = destination.file_for(path, request.sources, to + chosen.suffix)
    bank = plan.bank
    heading = Heading(bank.title, bank.instructions, bank.minutes, plan.seed)
    render = partial(rendering.render, to=to, one_each=request.count is not None)
    jobs = jobs or min(workers.cores(), len(plan.slots) // _VARIANTS_A_PROCESS)
    count, changes = 0, Counter[str]()
    with (
        destination.opened(path, force=force) as file,
        workers.pool(jobs) as pool,
        progress(len(plan.slots)) as advance,
    ):

        def pieces() -> Iterator[Any]:
            nonlocal count
            for batch in pool.in_order(render, rendering.batches(plan, chosen, notice)):
                count += len(batch.pieces)
                rendering.check_limit(count, chosen)
                changes.update(batch.changes)
                yield from batch.pieces
                advance(batch.variants)

        chosen.write(pieces(), heading, file)
    for change, times in changes.items():
        if change == rendering.PARTS_IN_TURN:
            change += f" to keep to {option('count')} ({option('variants')} sets every part)"
        notice(f"In {times:,} of {count:,} questions, {change}.")
    return Exported(path if isinstance(path, Path) else None, count, plan.seed, chosen.clicks)
