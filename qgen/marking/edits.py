"""Tell whose marks a folder holds, and which files the teacher has changed.

The report ends with a note of the set, and of each file as it was written.
"""

import hashlib
import re
from collections.abc import Collection, Iterable
from pathlib import Path

from qgen.errors import option
from qgen.records.record import Record
from qgen.storage.staging import set_aside

REPORT = "report.html"


def digests(record: Record, rulings: Iterable[str], files: Iterable[Path]) -> str:
    """HTML comments, for the end of the report. A ruling is such as "Q2b was dropped"."""
    ruled = (f"<!-- ruled {each} -->" for each in rulings)
    return "".join(f"\n{note}" for note in (_set_note(record), *ruled, *map(_note, files)))


def rulings_not_repeated(folder: Path, rulings: Collection[str]) -> list[str]:
    earlier = re.findall(r"<!-- ruled ([\w ()]+) -->", _notes(folder).decode(errors="replace"))
    if lapsed := [each for each in earlier if each not in rulings]:
        again = f"Give {option('drop')} or {option('credit')} again to keep that."
        return [f"Last time {' and '.join(lapsed)}, but not this time. {again}"]
    return []


def holds_marks_of(folder: Path, record: Record) -> bool:
    return _set_note(record).encode() in _notes(folder)


def edited(folder: Path, names: Iterable[str]) -> list[Path]:
    """Those of these files that are there, and that are not known to be as qgen wrote them."""
    notes, paths = _notes(folder), (folder / name for name in names)
    return [path for path in paths if path.is_file() and _note(path).encode() not in notes]


def keep(folder: Path, staging: Path, paths: list[Path], *, marks_taken_from: str) -> list[str]:
    """Set copies of these aside. Gives what to tell the teacher."""
    if not paths:
        return []
    names = dict.fromkeys(each.name for each in paths)
    kept, told = set_aside(paths, folder, staging), []
    if lost := " and ".join(name for name in names if name != marks_taken_from):
        told.append(f"Your changes to {lost} were not taken in. They are kept in {kept}.")
    if marks_taken_from in names:
        told.append(
            f"Your marks and comments in {marks_taken_from} were taken in. Some of its other cells "
            f"are not in the new one, so a copy is kept in {kept}."
        )
    return told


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
