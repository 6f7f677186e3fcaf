"""Work on all cores, with results in order and no process left behind."""

import gc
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
from qgen.errors import QgenError, nearest, option

T = TypeVar("T")
R = TypeVar("R")

# Given the amount of work to come, a function to call with each amount done.
Progress = Callable[[int], AbstractContextManager[Callable[[int], None]]]


def unwatched(_total: int) -> AbstractContextManager[Callable[[int], None]]:
    return nullcontext(lambda _: None)


def check_jobs(jobs: int | None) -> None:
    if jobs is not None and not 1 <= jobs <= limits.JOBS:
        raise QgenError(f"{option('jobs')} must be from 1 to {limits.JOBS}, not {jobs}.")


def cores() -> int:
    usable = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    return min(usable or 1, 16)


class Pool:
    """Worker processes; with no executor, this process does the work itself.

    Functions and their arguments must pickle, because Windows and macOS do not fork.
    QGEN_START_METHOD=spawn does the same on Linux.
    """

    def __init__(self, executor: ProcessPoolExecutor | None, jobs: int) -> None:
        self._executor, self._jobs = executor, jobs

    def prepare(self, task: Callable[[], object]) -> None:
        """Have a worker load something ahead of the real work. Its result is not wanted."""
        if self._executor:
            self._executor.submit(task)

    def in_order(self, work: Callable[[T], R], inputs: Iterable[T]) -> Iterator[R]:
        """The result of `work` on each input. Few are under way at once, so memory stays flat."""
        if self._executor is None:
            yield from map(work, inputs)
            return
        waiting: deque[Future[R]] = deque()
        for each in inputs:
            waiting.append(self._executor.submit(work, each))
            if len(waiting) > 2 * self._jobs:
                yield waiting.popleft().result()
        while waiting:
            yield waiting.popleft().result()


@contextmanager
def pool(jobs: int) -> Iterator[Pool]:
    """The workers start at once, since forking is unsafe after a progress bar starts a thread."""
    if jobs <= 1:
        yield Pool(None, 1)
        return
    context = multiprocessing.get_context(_start_method())
    earlier = set(multiprocessing.active_children())
    gc.freeze()  # so that a forked worker's collector does not copy all that is loaded
    executor = ProcessPoolExecutor(jobs, context, _start_worker)
    try:
        with _signals_held():
            executor.submit(int)  # the first task starts the workers
        gc.unfreeze()
        yield Pool(executor, jobs)
    except BaseException as error:
        for worker in set(multiprocessing.active_children()) - earlier:
            worker.kill()
            worker.join()
        executor.shutdown(wait=False, cancel_futures=True)
        if isinstance(error, BrokenProcessPool):
            mend = f"Try again with {option('jobs', 1)}."
            raise QgenError(f"A worker process was stopped. {mend}") from None
        raise
    executor.shutdown(cancel_futures=True)


@contextmanager
def _signals_held() -> Iterator[None]:
    """A new worker must not be interrupted before it has set its own handlers."""
    if sys.platform == "win32":
        yield
    else:
        before = signal.pthread_sigmask(
            signal.SIG_BLOCK, {signal.SIGINT, signal.SIGHUP, signal.SIGTERM}
        )
        try:
            yield
        finally:
            signal.pthread_sigmask(signal.SIG_SETMASK, before)


def _start_method() -> str | None:
    chosen, known = os.environ.get("QGEN_START_METHOD"), multiprocessing.get_all_start_methods()
    if chosen and chosen not in known:
        raise QgenError(f"QGEN_START_METHOD cannot be '{chosen}'. {nearest(chosen, known)}")
    return chosen or None


def _start_worker() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is the parent's to handle
    signal.signal(signal.SIGTERM, signal.SIG_DFL)
    if sys.platform != "win32":
        signal.signal(signal.SIGHUP, signal.SIG_IGN)  # and so is a closed terminal
        signal.pthread_sigmask(signal.SIG_SETMASK, ())
    threading.Thread(target=_exit_with_parent, daemon=True).start()


def _exit_with_parent() -> None:
    parent = multiprocessing.parent_process()
    assert parent is not None
    parent.join()
    os._exit(1)
