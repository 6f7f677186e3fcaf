"""Reading text as people save it, and writing files whole or not at all."""

import codecs
import errno
import filecmp
import re
import shutil
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from qgen.errors import QgenError

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
# What would be garbled as Windows-1252: a UTF-8 letter, or a word of another script.
_NOT_WESTERN = re.compile(
    rb"[\xc2\xc3\xce\xcf][\x80-\xbf]|\xe2[\x80-\x89][\x80-\xbf]|[\xa1-\xff]{4}"
)


def read_bytes(path: Path, limit: int) -> bytes:
    try:
        if path.exists() and not path.is_file():
            raise QgenError(f"{path} is not a file. Name the file itself.")
        size = path.stat().st_size
        if size > limit:
            raise QgenError(f"{path} is larger than the limit of {limit:,} bytes. Split it.")
        return path.read_bytes()
    except OSError as error:
        raise QgenError(f"Cannot read {path}: {error.strerror}. Check the path.") from None


def marked_encoding(raw: bytes) -> str | None:
    """The Unicode encoding that the bytes show themselves to be in, if any."""
    for mark, encoding in _MARKS:
        if raw.startswith(mark):
            return encoding
    # UTF-16 with no mark: ASCII letters have a zero byte on one side. A few are only padding.
    if raw and 16 * raw.count(0) >= len(raw):
        return "utf-16-le" if raw[1:2000:2].count(0) > raw[0:2000:2].count(0) else "utf-16-be"
    try:
        raw.decode("utf-8")
    except UnicodeDecodeError:
        return None
    return "utf-8"


def read_text(path: Path, limit: int) -> str:
    """UTF-8, UTF-16 or Windows-1252 text, with any line ends."""
    raw = read_bytes(path, limit)
    encoding = marked_encoding(raw)
    doubtful = None if encoding else _NOT_WESTERN.search(raw)
    try:
        if not doubtful:
            text = raw.decode(encoding or "cp1252")
            return text.lstrip("\ufeff").replace("\0", "").replace("\r\n", "\n").replace("\r", "\n")
        place = doubtful.start()
    except UnicodeDecodeError as error:
        place = error.start
    line = raw.count(b"\n", 0, place) + 1
    raise QgenError(f"{path}, line {line}: the encoding is unclear. Save the file as UTF-8.")


@contextmanager
def staged(folder: Path, *, force: bool = False) -> Iterator[Path]:
    """A scratch folder whose files all move into `folder` on success, and none on failure.

    An existing file with other content is replaced only with `force`.
    """
    made = [each for each in (folder, *folder.parents) if not each.exists()]
    scratch = None
    try:
        if folder.is_file():
            raise QgenError(f"Cannot write in {folder}: it is a file. Choose another -o.")
        folder.mkdir(parents=True, exist_ok=True)
        scratch = Path(tempfile.mkdtemp(prefix=".qgen-", dir=folder))
        yield scratch
        _move_in(scratch, folder, force)
    except OSError as error:
        raise cannot_write(f"in {folder}", error) from None
    finally:
        if scratch:
            shutil.rmtree(scratch, ignore_errors=True)
        for each in made:
            with suppress(OSError):  # only an empty folder goes
                each.rmdir()


def cannot_write(what: str, error: OSError) -> QgenError:
    is_full = error.errno in (errno.ENOSPC, errno.EDQUOT, errno.EFBIG, None)
    mend = "Free some space or choose" if is_full else "Choose"
    cause = error.strerror or error
    return QgenError(f"Cannot write {what}: {cause}. {mend} another place with -o.")


def different_work(path: Path) -> QgenError:
    return QgenError(
        f"{path} already holds different work. "
        "Add --force to replace it, or choose another place with -o."
    )


def _move_in(scratch: Path, folder: Path, force: bool) -> None:
    moves = [(new, folder / new.relative_to(scratch)) for new in sorted(scratch.rglob("*"))]
    moves = [(new, old) for new, old in moves if new.is_file()]
    for new, old in moves:
        if old.is_dir():
            raise QgenError(f"{old} is a folder. Choose another place with -o.")
        if not force and old.exists() and not filecmp.cmp(new, old, shallow=False):
            raise different_work(old)
    for _, old in moves:
        old.parent.mkdir(parents=True, exist_ok=True)
    for new, old in moves:
        new.replace(old)
