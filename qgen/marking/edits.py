"""Tell which of marking's tables the teacher has changed. The report notes each as written."""

import hashlib
from collections.abc import Iterable
from pathlib import Path

REPORT = "report.html"


def digests(tables: Iterable[Path]) -> str:
    """HTML comments, for the end of the report."""
    return "".join(f"\n{_note(path)}" for path in tables)


def edited(folder: Path, names: Iterable[str]) -> list[Path]:
    """Those of these files that are there, and that are not known to be as qgen wrote them."""
    report = folder / REPORT
    notes = report.read_bytes() if report.is_file() else b""
    paths = (folder / name for name in names)
    return [path for path in paths if path.is_file() and _note(path).encode() not in notes]


def _note(path: Path) -> str:
    return f"<!-- {path.name} {hashlib.sha256(path.read_bytes()).hexdigest()[:16]} -->"
