"""record.json: a set of papers as printed. It is written and read a paper at a time."""

import json
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any, TypeAlias

from qgen import limits
from qgen.errors import QgenError, at
from qgen.model.question import Paper, Part, Question, Student
from qgen.parts import rules_for
from qgen.records.heading import FORMAT, PAPERS_BEGIN, RecordHeading, read_heading
from qgen.records.paper_json import read_paper
from qgen.storage.fields import JsonFields
from qgen.storage.files import read_text

NAME = "record.json"

_PAPERS_END = "]}"
_MEND = "Use record.json as `qgen worksheet` wrote it; the same command and seed write it again."

StoredPaper: TypeAlias = Callable[[], Any]  # gives a paper's JSON


@contextmanager
def recording(path: Path, first_line: str) -> Iterator[Callable[[str], None]]:
    """A function that adds one paper's `entry` to the record."""
    with path.open("w", encoding="utf-8", newline="\n") as file:
        file.write(first_line)
        before = ""

        def add(paper: str) -> None:
            nonlocal before
            file.write(before + paper)
            before = ",\n"

        yield add
        file.write(f"\n{_PAPERS_END}\n")


@dataclass(frozen=True, slots=True)
class RecordedPaper:
    """The little that stays in memory of each paper. `read` fetches its questions."""

    label: str
    student: Student | None
    check: str
    keys: tuple[float | str, ...]  # of each part in turn: its number, or else its letters
    place: str  # for messages
    stored: StoredPaper

    def read(self, *, whole: bool = False) -> Paper:
        """Without `whole`, its questions can be marked but not printed."""
        with _blaming(self.place):
            return read_paper(self.stored(), whole=whole)


@dataclass(frozen=True)
class Record:
    format: int
    heading: RecordHeading
    papers: tuple[RecordedPaper, ...]
    questions: tuple[Question, ...]  # the first paper's: all have the same parts and marks

    @property
    def has_roster(self) -> bool:
        return any(paper.student for paper in self.papers)


def read_record(path: Path) -> Record:
    if path.suffix.lower() in (".csv", ".tsv", ".xlsx"):
        raise QgenError(f"{path} is no record. Name record.json first, then the answers.")
    try:
        return _record(path, *_line_by_line(path))
    except (OSError, ValueError, RecursionError):  # saved again by an editor, or damaged
        return _record(path, *_all_at_once(path))


def _line_by_line(path: Path) -> tuple[Any, list[StoredPaper]]:
    """Raises ValueError, now or when a paper is fetched, unless each paper has a line."""
    if not path.is_file() or path.stat().st_size > limits.RECORD_BYTES:
        raise ValueError
    with path.open("rb") as file:
        first = file.readline(limits.REFORMATTED_RECORD_BYTES).decode().rstrip()
        if not first.endswith(PAPERS_BEGIN.rstrip()):
            raise ValueError
        starts, line = [file.tell()], b""
        for line in file:
            starts.append(starts[-1] + len(line))
    if line.strip() != _PAPERS_END.encode():
        raise ValueError
    return json.loads(first + _PAPERS_END), [partial(_line_at, path, each) for each in starts[:-2]]


def _line_at(path: Path, start: int) -> Any:
    with path.open("rb") as file:
        file.seek(start)
        return json.loads(file.readline().rstrip().removesuffix(b","))


def _all_at_once(path: Path) -> tuple[Any, list[StoredPaper]]:
    try:
        raw = json.loads(read_text(path, limits.REFORMATTED_RECORD_BYTES))
    except json.JSONDecodeError as error:
        raise QgenError(f"{path}, line {error.lineno}: not JSON, or cut short. {_MEND}") from None
    except (RecursionError, ValueError):
        raise QgenError(f"{path} is no record. {_MEND}") from None
    papers = raw.get("papers") if isinstance(raw, dict) else None
    count = len(papers) if isinstance(papers, list) else 0
    return raw, [partial(raw["papers"].__getitem__, index) for index in range(count)]


@contextmanager
def _blaming(place: object) -> Iterator[None]:
    try:
        with at(place):
            yield
    except QgenError as error:
        raise QgenError(f"{error} {_MEND}") from None
    except RecursionError:
        raise QgenError(f"{place}: it is nested too deeply. {_MEND}") from None


def _record(path: Path, raw: Any, stored: list[StoredPaper]) -> Record:
    if isinstance(raw, dict) and isinstance(raw.get("format"), int) and raw["format"] > FORMAT:
        raise QgenError(f"{path} is in format {raw['format']}, from a newer qgen. Upgrade qgen.")
    papers: dict[str, RecordedPaper] = {}
    first: tuple[Question, ...] = ()
    with _blaming(path):
        fields = JsonFields(raw)
        format_, heading = fields.whole("format", None, 1, FORMAT), read_heading(fields)
        if not 1 <= len(stored) <= limits.PAPERS:
            raise QgenError(f"'papers' should be a list of 1 to {limits.PAPERS:,} items.")
        for number, fetch in enumerate(stored, 1):
            with at(f"papers {number}"):
                paper = read_paper(fetch())
            first = first or paper.questions
            if _shape(paper.questions) != _shape(first):
                raise QgenError(f"paper {number} has other parts or marks than the first.")
            if paper.label in papers:
                raise QgenError(f"two papers have the label '{paper.label}'.")
            keys = tuple(_key(part) for question in paper.questions for part in question.parts)
            papers[paper.label] = RecordedPaper(
                paper.label, paper.student, paper.check, keys, f"{path}: papers {number}", fetch
            )
    return Record(format_, heading, tuple(papers.values()), first)


def _shape(questions: tuple[Question, ...]) -> list[list[tuple[str, float]]]:
    return [[(part.kind, part.marks) for part in question.parts] for question in questions]


def _key(part: Part) -> float | str:
    rules = rules_for(part.kind)
    if rules.takes_number and part.value is not None:
        return part.value
    return rules.short_key(part).plain
