"""The history file: a log of answers in SQLite, written as each one is given.

It holds no schedule. That is worked out from the log, so two drills never write the same row.
"""

import json
import os
import sqlite3
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import UTC, datetime
from pathlib import Path
from typing import Any

from fsrs import Rating

from qgen.drill.review import Answer, Review
from qgen.errors import QgenError
from qgen.model.question import Misconception

FORMAT = 1

_APPLICATION = b"qgen"
_MAGIC = b"SQLite format 3\0"
_WAIT_SECONDS = 30
_SCHEMA = (
    """CREATE TABLE reviews (
        id INTEGER PRIMARY KEY, at TEXT NOT NULL, template TEXT NOT NULL, concept TEXT NOT NULL,
        rating INTEGER CHECK (rating BETWEEN 1 AND 4),
        score REAL NOT NULL CHECK (score BETWEEN 0 AND 1),
        shown TEXT NOT NULL, traps TEXT NOT NULL, variant TEXT NOT NULL, is_fact INTEGER NOT NULL,
        title TEXT NOT NULL, code TEXT NOT NULL, path TEXT NOT NULL)""",
    """CREATE TABLE answers (
        id INTEGER PRIMARY KEY, review INTEGER NOT NULL REFERENCES reviews, at TEXT NOT NULL,
        part TEXT NOT NULL, typed TEXT NOT NULL, verdict TEXT NOT NULL, marks REAL NOT NULL)""",
    f"PRAGMA application_id = {int.from_bytes(_APPLICATION)}",
    f"PRAGMA user_version = {FORMAT}",
)
_COLUMNS = "at, template, concept, rating, score, shown, traps, variant, is_fact, title, code, path"


def history_path(named: Path | None) -> Path:
    if named:
        return Path(os.path.expanduser(named))  # noqa: PTH111 (the method raises on an unknown user)
    from platformdirs import user_data_path

    return user_data_path("qgen", appauthor=False) / "history.sqlite"


class History:
    def __init__(self, path: Path, database: sqlite3.Connection) -> None:
        self.path, self._database = path, database

    def reviews(self) -> list[Review]:
        """Oldest first."""
        with _reporting(self.path):
            rows = self._database.execute(f"SELECT {_COLUMNS} FROM reviews").fetchall()
        try:
            return sorted(map(_from_row, rows), key=lambda review: review.at)
        except (ValueError, TypeError, OverflowError):
            raise _refusal(self.path, "is damaged (an entry cannot be read)") from None

    def save(self, review: Review, answer: Answer, row: int | None = None) -> int:
        """Add the answer, with its question as it now stands. Pass the row back for the next."""
        cells = _to_row(review)
        with _reporting(self.path), self._database as database:
            row = database.execute(
                f"REPLACE INTO reviews (id, {_COLUMNS}) VALUES (?{', ?' * len(cells)})",
                (row, *cells),
            ).lastrowid
            database.execute(
                "INSERT INTO answers VALUES (NULL, ?, ?, ?, ?, ?, ?)",
                (row, cells[0], answer.part, answer.typed, answer.verdict, answer.marks),
            )
        assert row is not None
        return row


@contextmanager
def opened(path: Path) -> Iterator[History]:
    """The history to drill with, started where there is none."""
    with _connected(path) as database:
        with _reporting(path), database:
            database.execute("BEGIN IMMEDIATE")  # two first drills may race to make the tables
            if _is_new(database):
                for statement in _SCHEMA:
                    database.execute(statement)
            else:  # a file that cannot be written is refused now, before any work is done
                database.execute(f"PRAGMA user_version = {FORMAT}")
                database.rollback()
        yield History(path, database)


def read_reviews(path: Path) -> list[Review]:
    """All that the file holds. A missing file is an empty history, and is not made."""
    with _reporting(path):
        if not path.exists():
            return []
    with _connected(path) as database, _reporting(path):
        return [] if _is_new(database) else History(path, database).reviews()


@contextmanager
def _connected(path: Path) -> Iterator[sqlite3.Connection]:
    with _reporting(path):
        _check_header(path)
        path.parent.mkdir(parents=True, exist_ok=True)
        database = sqlite3.connect(
            path.absolute(), timeout=_WAIT_SECONDS, isolation_level="IMMEDIATE"
        )
    try:
        with _reporting(path):
            if database.execute("PRAGMA quick_check(1)").fetchall() != [("ok",)]:
                raise _refusal(path, "is damaged (its pages do not add up)")
            if not _is_new(database):  # fails where a table is missing
                database.execute("SELECT 1 FROM reviews, answers LIMIT 0")
        yield database
    finally:
        database.close()


def _is_new(database: sqlite3.Connection) -> bool:
    return database.execute("PRAGMA user_version").fetchall() == [(0,)]


def _check_header(path: Path) -> None:
    """Read as bytes, because merely opening another program's database can change it."""
    if not path.exists():
        return
    if not path.is_file():
        raise QgenError(f"{path} is not a file. Give --history the name of a file.")
    with path.open("rb") as file:
        header = file.read(100)
    if not header:
        return
    if not header.startswith(_MAGIC) or header[68:72] != _APPLICATION:
        raise _refusal(path, "is damaged, or is not a qgen history")
    version = int.from_bytes(header[60:64])
    if version > FORMAT:
        raise QgenError(
            f"{path} is a history of format {version}, and this qgen reads formats up to {FORMAT}. "
            "It has been left as it is. Upgrade qgen, or name another file with --history."
        )


def _refusal(path: Path, fault: str) -> QgenError:
    return QgenError(
        f"{path} {fault}. It has been left as it is. "
        "Restore a backup, rename it to start afresh, or name another file with --history."
    )


@contextmanager
def _reporting(path: Path) -> Iterator[None]:
    try:
        yield
    except (OSError, sqlite3.DatabaseError) as error:
        fault = getattr(error, "sqlite_errorname", "SQLITE_CORRUPT")
        if isinstance(error, sqlite3.Error) and fault.startswith(
            ("SQLITE_CORRUPT", "SQLITE_NOTADB", "SQLITE_ERROR")
        ):
            raise _refusal(path, f"is damaged ({error})") from None
        raise QgenError(
            f"Cannot use the history {path}: {getattr(error, 'strerror', None) or error}. "
            "Check that it can be written and the disk has room, "
            "or name another file with --history."
        ) from None


def _to_row(review: Review) -> tuple[Any, ...]:
    # The wording is kept, so that a misconception is still explained once its template has gone.
    shown = [[each.id, each.symptom, each.question, each.correction] for each in review.shown]
    return (
        review.at.isoformat(),
        review.template,
        review.concept,
        review.rating and int(review.rating),
        review.score,
        json.dumps(shown),
        " ".join(sorted(review.traps)),
        review.variant,
        review.is_fact,
        review.title,
        review.code,
        review.path,
    )


def _from_row(row: tuple[Any, ...]) -> Review:
    at, template, concept, rating, score, shown, traps, variant, is_fact, *names = row
    return Review(
        datetime.fromisoformat(at).astimezone(UTC),
        str(template),
        str(concept),
        None if rating is None else Rating(rating),
        float(score),
        () if shown == "[]" else tuple(Misconception(*map(str, m)) for m in json.loads(shown)),
        frozenset(str(traps).split()),
        str(variant),
        bool(is_fact),
        *map(str, names),
    )
