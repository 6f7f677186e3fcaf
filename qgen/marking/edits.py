"""Tell whose marks a folder holds, and which files the teacher has changed.

The report ends with a note of the set, and of each file as it was written.
"""

import hashlib
from collections.abc import Iterable
from pathlib import Path

from qgen.records.record import Record
from qgen.storage.staging import set_aside

REPORT = "report.html"


def digests(record: Record, files: Iterable[Path]) -> str:
    """HTML comments, for the end of the report."""
    return "".join(f"\n{note}" for note in (_set_note(record), *map(_note, files)))


def holds_marks_of(folder: Path, record: Record) -> bool:
    return _set_note(record).encode() in _notes(folder)


def edited(folder: Path, names: Iterable[str]) -> list[Path]:
    """Those of these files that are there, and that are not known to be as qgen wrote them."""
    notes, paths = _notes(folder), (folder / name for name in names)
    return [path for path in paths if path.is_file() and _note(path).encode() not in notes]


def keep(folder: Path, staging: Path, paths: list[Path]) -> list[str]:
    """Set copies of these aside. Gives what to tell the teacher."""
    if not paths:
        return []
    names = " and ".join(dict.fromkeys(each.name for each in paths))
    kept = set_aside(paths, folder, staging)
    return [f"Your changes to {names} were not taken in. They are kept in {kept}."]


def _notes(folder: Path) -> bytes:
    report = folder / REPORT
    return report.read_bytes() if report.is_file() else b""


def _set_note(record: Record) -> str:
    """By the first paper, which stays the same when late arrivals are added."""
    first = record.papers[0]
    digest = hashlib.sha256(f"{first.label} {first.check}".encode()).hexdigest()
    return f"<!-- set {digest[:16]} -->"


def _note(path: Path) -> str:
    with path.open("rb") as file:
        return f"<!-- {path.name} {hashlib.file_digest(file, 'sha256').hexdigest()[:16]} -->"
