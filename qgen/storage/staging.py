"""Write a run's files all together or not at all, and keep what a person typed."""

import errno
import filecmp
import os
import shutil
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from itertools import count
from pathlib import Path

from qgen.errors import QgenError, option
from qgen.storage.scratch import scratch_in

_DISK_FULL = (errno.ENOSPC, errno.EDQUOT, errno.EFBIG, None)
_IN_USE = (errno.EACCES, errno.EPERM, errno.EBUSY, errno.ETXTBSY)


@contextmanager
def staged(
    folder: Path, *, force: bool = False, elsewhere: str | None = "folder"
) -> Iterator[Path]:
    """A folder whose files all move into `folder` on success, and none on failure.

    An existing file with other content is replaced only with `force`. `elsewhere` is the argument
    that names another place to write; None where going elsewhere would leave work behind.
    """
    made = [each for each in (folder, *folder.parents) if not each.exists()]
    try:
        if folder.is_file():
            raise QgenError(f"Cannot write in {folder}: it is a file. {_mend('', elsewhere)}")
        folder.mkdir(parents=True, exist_ok=True)
        with scratch_in(folder) as scratch:
            (new := scratch / "new").mkdir()
            yield new
            _replace_all(_changes(new, folder, force, elsewhere), scratch, folder)
    except OSError as error:
        raise cannot_write(f"in {folder}", error, elsewhere) from None
    finally:
        _remove_if_empty(made)


def set_aside(paths: Iterable[Path], folder: Path, staging: Path) -> Path:
    """Stage copies of these files in a new subfolder of `folder`, and give its path."""
    name = unused_path(folder, "earlier-{}").name
    (staging / name).mkdir()
    for path in paths:
        shutil.copy2(path, staging / name)
    return folder / name


def unused_path(folder: Path, pattern: str) -> Path:
    """The first that is free, with 1, 2, ... in place of the pattern's {}."""
    paths = (folder / pattern.format(number) for number in count(1))
    return next(path for path in paths if not path.exists())


def cannot_write(what: str, error: OSError, elsewhere: str | None) -> QgenError:
    first = "Free some space" if error.errno in _DISK_FULL else ""
    return QgenError(f"Cannot write {what}: {error.strerror or error}. {_mend(first, elsewhere)}")


def different_work(path: Path, elsewhere: str | None = "folder") -> QgenError:
    mend = _mend(f"Add {option('force', True)} to replace it", elsewhere)
    return QgenError(f"{path} already holds different work. {mend}")


def _mend(first: str, elsewhere: str | None) -> str:
    if elsewhere is None:
        return f"{first or 'Check that the folder can be written'}, and run this again."
    choose = f"{first}, or choose" if first else "Choose"
    return f"{choose} another place with {option(elsewhere)}."


def _changes(
    new: Path, folder: Path, force: bool, elsewhere: str | None
) -> list[tuple[Path, Path]]:
    """Each staged file with its place, unless the same bytes are there already."""
    changes = []
    for source in sorted(filter(Path.is_file, new.rglob("*"))):
        target = folder / source.relative_to(new)
        if target.is_dir():
            raise QgenError(f"{target} is a folder. {_mend('Rename it', elsewhere)}")
        if target.exists():
            with suppress(PermissionError):  # one that cannot be read counts as different
                if filecmp.cmp(source, target, shallow=False):
                    continue
            if not force:
                raise different_work(target, elsewhere)
        changes.append((source, target))
    # New files go first, so that work is set aside before its original is replaced.
    return sorted(changes, key=lambda change: change[1].exists())


def _replace_all(changes: list[tuple[Path, Path]], scratch: Path, folder: Path) -> None:
    done: list[tuple[Path, Path | None]] = []  # each place, and a copy of what was there
    made = sorted({target.parent for _, target in changes if not target.parent.exists()})
    try:
        for number, (source, target) in enumerate(changes):
            target.parent.mkdir(parents=True, exist_ok=True)
            backup = scratch / f"old-{number}" if target.exists() else None
            with _asking_to_close(target):
                if backup:
                    _link_or_copy(target, backup)
                done.append((target, backup))
                source.replace(target)
    except BaseException:
        moved = [
            each for each, (source, _) in zip(done, changes, strict=False) if not source.exists()
        ]
        _roll_back(moved, folder)
        _remove_if_empty(reversed(made))
        raise


@contextmanager
def _asking_to_close(target: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        if error.errno not in _IN_USE and not isinstance(error, PermissionError):
            raise
        raise QgenError(
            f"Cannot replace {target}: it is open in another program, or read-only. "
            "Close it, and run this again. No file was changed."
        ) from None


def _link_or_copy(path: Path, backup: Path) -> None:
    try:
        os.link(path, backup)
    except OSError:  # a memory stick or a network drive may have no links
        shutil.copy2(path, backup)


def _roll_back(moved: list[tuple[Path, Path | None]], folder: Path) -> None:
    stuck: list[str] = []
    for target, backup in reversed(moved):
        try:
            if backup:
                backup.replace(target)
            elif not stuck:  # it may be work that was set aside from one that is stuck
                target.unlink()
        except OSError:
            if backup:
                kept = unused_path(folder, "earlier-{}")
                kept.mkdir()
                stuck.append(str(backup.rename(kept / target.name)))
    if stuck:
        raise QgenError(
            f"Only some files in {folder} could be replaced, so they do not match. Their earlier "
            f"versions are {', '.join(stuck)}. Close every file there, and run this again."
        )


def _remove_if_empty(folders: Iterable[Path]) -> None:
    for each in folders:
        with suppress(OSError):
            each.rmdir()
