"""record.json: all that marking needs, written a paper at a time."""

import json
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path

from qgen.question import Paper
from qgen.question_json import FORMAT, question_json

NAME = "record.json"


def opening(seed: int, title: str, units: str, sources: Sequence[str]) -> str:
    """The first line of a record."""
    heading = {"format": FORMAT, "seed": seed, "title": title, "units": units, "sources": sources}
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
