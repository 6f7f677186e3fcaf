"""Scratch folders inside an output folder, and the clearing of those that a killed run left."""

import secrets
import shutil
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

_PREFIX, _LOCK = ".qgen-", "lock"
_UNLOCKED_SECONDS = 3600  # a folder with no lock file may belong to a run that is just starting


@contextmanager
def scratch_in(folder: Path) -> Iterator[Path]:
    for other in folder.glob(f"{_PREFIX}*"):
        with suppress(OSError):
            if other.is_dir() and _is_stale(other):
                shutil.rmtree(other)
    # Not `mkdtemp`: on Windows, files made in its folder stay closed to other users once moved.
    scratch = folder / f"{_PREFIX}{secrets.token_hex(4)}"
    scratch.mkdir()
    try:
        with (scratch / _LOCK).open("wb") as lock:
            if sys.platform != "win32":
                import fcntl

                with suppress(OSError):  # some network drives have no locks
                    fcntl.flock(lock, fcntl.LOCK_EX)
            lock.write(b"in use\n")
            lock.flush()
            yield scratch
    finally:
        shutil.rmtree(scratch, ignore_errors=True)


def _is_stale(scratch: Path) -> bool:
    """Raises OSError where a run holds the lock."""
    lock = scratch / _LOCK
    if not (lock.is_file() and lock.stat().st_size):
        return time.time() - scratch.stat().st_mtime > _UNLOCKED_SECONDS
    if sys.platform == "win32":
        lock.unlink()  # Windows deletes no file that is open
    else:
        import fcntl

        with lock.open("r+b") as file:
            fcntl.flock(file, fcntl.LOCK_EX | fcntl.LOCK_NB)
    return True
