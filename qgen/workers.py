"""Work in pieces on all cores, with results in order and no process left behind."""

import multiprocessing
import os
import signal
import sys
import threading
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Future, ProcessPoolExecutor
from concurrent.futures.process import BrokenProcessPool
from contextlib import AbstractContextManager, contextmanager, nullcontext
from typing import TypeVar

from qgen import limits
from qgen.errors import QgenError, nearest

Piece = TypeVar("Piece")
Result = TypeVar("Result")

# Given the amount of work to come, a function to call with each amount done.
Progress = Callable[[int], AbstractContextManager[Callable[[int], None]]]


def unwatched(_total: int) -> AbstractContextManager[Callable[[int], None]]:
    return nullcontext(lambda _: None)


def check_jobs(jobs: int | None) -> None:
    if jobs is not None and not 1 <= jobs <= limits.JOBS:
        raise QgenError(f"--jobs must be from 1 to {limits.JOBS}, not {jobs}.")


def cores() -> int:
    usable = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    return min(usable or 1, 16)


@contextmanager
def in_order(
    work: Callable[[Piece], Result], pieces: Iterable[Piece], jobs: int
) -> Iterator[Iterator[Result]]:
    """The results of `work` on each piece. Few pieces are in flight, so memory stays flat.

    `work` and the pieces must pickle, because Windows and macOS start workers afresh.
    QGEN_START_METHOD=spawn does the same on Linux.
    """
    if jobs <= 1:
        yield map(work, pieces)
        return
    context = multiprocessing.get_context(_start_method())
    earlier = set(multiprocessing.active_children())
    pool = ProcessPoolExecutor(jobs, context, _start_worker)

    def results() -> Iterator[Result]:
        waiting: deque[Future[Result]] = deque()
        for piece in pieces:
            waiting.append(pool.submit(work, piece))
            if len(waiting) > 2 * jobs:
                yield waiting.popleft().result()
        while waiting:
            yield waiting.popleft().result()

    try:
        yield results()
    except BaseException as error:
        for worker in set(multiprocessing.active_children()) - earlier:
            worker.kill()
            worker.join()
        pool.shutdown(wait=False, cancel_futures=True)
        if isinstance(error, BrokenProcessPool):
            raise QgenError("A worker process was stopped. Try again with --jobs 1.") from None
        raise
    pool.shutdown(cancel_futures=True)


def _start_method() -> str | None:
    chosen, known = os.environ.get("QGEN_START_METHOD"), multiprocessing.get_all_start_methods()
    if chosen and chosen not in known:
        raise QgenError(f"QGEN_START_METHOD cannot be '{chosen}'. {nearest(chosen, known)}")
    return chosen or None


def _start_worker() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is the parent's to handle
    if sys.platform != "win32":  # and so is a closed terminal
        signal.signal(signal.SIGHUP, signal.SIG_IGN)
    signal.signal(signal.SIGTERM, signal.SIG_DFL)
    threading.Thread(target=_exit_with_parent, daemon=True).start()


def _exit_with_parent() -> None:
    parent = multiprocessing.parent_process()
    assert parent is not None
    parent.join()
    os._exit(1)
