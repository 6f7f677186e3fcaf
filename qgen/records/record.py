"""record.json: all that marking needs, written a paper at a time and read back."""

import json
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from qgen import limits
from qgen.errors import QgenError
from qgen.model.question import Paper, Question, Student
from qgen.records.question_json import question_json, read_question
from qgen.storage.fields import Fields, JsonFields
from qgen.storage.files import read_text
from qgen.version import __version__

FORMAT = 1
NAME = "record.json"

_MEND = "Use record.json as `qgen worksheet` wrote it; the same command and seed write it again."


def opening(seed: int, title: str, units: str, sources: Sequence[str]) -> str:
    """The first line of a record."""
    heading = {
        "format": FORMAT,
        "qgen": __version__,
        "seed": seed,
        "title": title,
        "units": units,
        "sources": sources,
    }
    # In ASCII, since a path among the sources may hold bytes that are not text.
    return json.dumps(heading).removesuffix("}") + ', "papers": [\n'


def entry(paper: Paper) -> str:
    """One paper, as one line of JSON."""
    student = paper.student and {"name": paper.student.name, "id": paper.student.id}
    questions = [
        question_json(each) | ({"section": each.section} if each.section else {})
        for each in paper.questions
    ]
    data = {"label": paper.label, "student": student, "questions": questions}
    return json.dumps(data, ensure_ascii=False)


@contextmanager
def recording(path: Path, first_line: str) -> Iterator[Callable[[str], None]]:
    """A function that adds one `entry` to the record."""
    with path.open("w", encoding="utf-8", newline="\n") as file:
        file.write(first_line)
        before = ""

        def add(paper: str) -> None:
            nonlocal before
            file.write(before + paper)
            before = ",\n"

        yield add
        file.write("\n]}\n")


@dataclass(frozen=True)
class Record:
    seed: int
    title: str
    sources: tuple[str, ...]
    papers: tuple[Paper, ...]  # their questions hold no figure or worked solution

    @property
    def questions(self) -> tuple[Question, ...]:
        """The first paper's: all have the same parts and marks."""
        return self.papers[0].questions

    @property
    def marks(self) -> float:
        return sum(question.marks for question in self.questions)


def read_record(path: Path) -> Record:
    if path.suffix.lower() in (".csv", ".tsv", ".xlsx"):
        raise QgenError(f"{path} is no record. Name record.json first, then the answers.")
    try:
        raw = json.loads(read_text(path, limits.RECORD_BYTES))
    except json.JSONDecodeError as error:
        raise QgenError(f"{path}, line {error.lineno}: not JSON, or cut short. {_MEND}") from None
    except (RecursionError, ValueError):
        raise QgenError(f"{path} is no record. {_MEND}") from None
    if isinstance(raw, dict) and isinstance(raw.get("format"), int) and raw["format"] > FORMAT:
        raise QgenError(f"{path} is in format {raw['format']}, from a newer qgen. Upgrade qgen.")
    try:
        return _record(JsonFields(raw))
    except QgenError as error:
        raise QgenError(f"{path}: {error} {_MEND}") from None


def _record(fields: Fields) -> Record:
    fields.whole("format", None, 1, FORMAT)
    papers = fields.each("papers", _paper, limits.PAPERS, 1)

    def shape(paper: Paper) -> list[list[float]]:
        return [[part.marks for part in question.parts] for question in paper.questions]

    labels = set()
    for place, paper in enumerate(papers, 1):
        if shape(paper) != shape(papers[0]):
            raise QgenError(f"paper {place} has other parts or marks than the first.")
        if (paper.student is None) != (papers[0].student is None):
            raise QgenError(f"of papers 1 and {place}, only one has a student.")
        if paper.label in labels:
            raise QgenError(f"two papers have the label '{paper.label}'.")
        labels.add(paper.label)
    seed = (
        fields.raw["seed"] if type(fields.raw.get("seed")) is int else int(fields.number("seed", 0))
    )
    title = fields.text("title", "") or "Class marks"
    return Record(seed, title, tuple(fields.texts("sources", 10_000)), papers)


def _paper(raw: Any) -> Paper:
    fields = JsonFields(raw)
    student = fields.read("student", _student) if "student" in fields else None
    questions = fields.each("questions", read_question, limits.QUESTIONS_A_PAPER, 1)
    return Paper(fields.text("label", ""), questions, student)


def _student(raw: Any) -> Student:
    fields = JsonFields(raw)
    return Student(fields.text("name"), fields.text("id", ""))
