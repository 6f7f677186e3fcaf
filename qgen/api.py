"""The functions of the public API."""

import json
from typing import Any

from qgen import limits
from qgen.calculator.column import calculate
from qgen.engine import lookup, sampling
from qgen.engine.plan import plan
from qgen.export import export as export_questions
from qgen.grading import grade
from qgen.marking.writer import write_marks
from qgen.model.question import Question, Student
from qgen.model.request import Request
from qgen.records.question_json import question_json
from qgen.sheets import write_worksheet

__all__ = [
    "Question",
    "Student",
    "draw",
    "export_questions",
    "from_code",
    "grade",
    "solve",
    "to_json",
    "write_marks",
    "write_worksheet",
]


def draw(request: Request) -> list[Question]:
    """The questions that `qgen worksheet` or `qgen export` would draw for this request."""
    return sampling.questions(plan(request, most=limits.QUESTIONS_EXPORTED))


def from_code(code: str) -> Question:
    """The question that a code from a key or a record stands for."""
    return lookup.from_code(code)


def to_json(question: Question) -> dict[str, Any]:
    """A question as `qgen show --json` prints it."""
    data: dict[str, Any] = json.loads(json.dumps(question_json(question)))  # tuples become lists
    return data


def solve(**inputs: str | float) -> dict[str, float | str]:
    """What `qgen solve --json` prints, as in `solve(E="200GPa", L="3m", K=1, I="2e6mm^4")`."""
    return dict(calculate({name: str(value) for name, value in inputs.items()}).results)
