"""One paper of a record, written and read.

Each question has the keys of `qgen show --json`, which marking reads. Under "print" is all else
that the question holds: its typeset wording, figure and solution.
"""

import json
from dataclasses import replace
from typing import Any

from qgen import figures, limits
from qgen.errors import QgenError, at
from qgen.model.question import Paper, Question, Student
from qgen.records.dataclass_json import decoded, encoded
from qgen.records.labels import check_of
from qgen.records.question_json import part_json, question_json, read_question
from qgen.storage.fields import JsonFields


def entry(paper: Paper) -> str:
    """One line of JSON."""
    data = {
        "label": paper.label,
        "check": paper.check,
        "student": paper.student and _student_json(paper.student),
        "questions": [_whole_json(each) for each in paper.questions],
    }
    return json.dumps(data, ensure_ascii=False, separators=(",", ":"))


def _student_json(student: Student) -> dict[str, Any]:
    return {"name": student.name, "id": student.id, **encoded(student)}


def _whole_json(question: Question) -> dict[str, Any]:
    data = question_json(question) | ({"section": question.section} if question.section else {})
    return data | {"print": encoded(question, _for_marking(json.loads(json.dumps(data))))}


def read_paper(raw: Any, *, whole: bool = False) -> Paper:
    """Without `whole`, its questions can be marked but not printed."""
    fields = JsonFields(raw)
    student = fields.read("student", _student) if "student" in fields else None
    reader = _for_printing if whole else _for_marking
    questions = fields.each("questions", reader, limits.QUESTIONS_A_PAPER, 1)
    check = fields.text("check", "") or check_of(questions)
    return Paper(fields.text("label", ""), questions, student, check)


def _student(raw: Any) -> Student:
    fields = JsonFields(raw)
    return Student(
        *(fields.text("name"), fields.text("id", ""), fields.text("email", "")),
        fields.number("font_size", 0, 0, limits.FONT_SIZES[1]),
        *(
            fields.whole(key, 0, 0, limits.EXAM_MINUTES)
            for key in ("extra_percent", "extra_minutes")
        ),
    )


def _for_marking(raw: Any) -> Question:
    question, section = read_question(raw), JsonFields(raw).text("section", "")
    return replace(question, section=section) if section else question


def _for_printing(raw: Any) -> Question:
    marked = _for_marking(raw)
    question = JsonFields(raw).read("print", lambda each: decoded(Question, each, marked))
    if not _marks_alike(question, marked):
        raise QgenError("what it prints differs from what it marks.")
    if question.figure:
        with at("figure"):
            figures.check(question.figure.kind, question.figure.settings)
    return question


def _marks_alike(one: Question, other: Question) -> bool:
    try:
        return [*map(part_json, one.parts)] == [*map(part_json, other.parts)]
    except (
        LookupError,
        StopIteration,
        TypeError,
        AssertionError,
    ):  # parts that contradict themselves
        return False
