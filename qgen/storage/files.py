"""Read a file, with a limit on its size."""

from pathlib import Path

from qgen.errors import QgenError
from qgen.storage.encodings import decode_text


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


def read_text(path: Path, limit: int) -> str:
    """UTF-8, UTF-16 or Windows-1252 text, with any line ends."""
    raw = read_bytes(path, limit)
    try:
        return decode_text(raw)
    except QgenError as error:
        raise QgenError(f"{path}, {error}") from None
