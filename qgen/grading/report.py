"""Marked answers as `qgen answer` prints them."""

from typing import Any

from qgen.answers.result import Result
from qgen.display.plain import marks_text, part_label
from qgen.model.question import Question
from qgen.quantities.rounding import number

_HEADINGS = {
    "correct": "Correct",
    "carried": "Carried forward",
    "wrong": "Wrong",
    "unreadable": "Unreadable",
    "blank": "Blank",
}


def results_json(question: Question, results: tuple[Result, ...]) -> dict[str, Any]:
    parts = [
        {
            "name": result.name,
            "verdict": result.verdict,
            "mistake": result.mistakes[0].id if result.mistakes else None,
            "other_mistakes": [mistake.id for mistake in result.mistakes[1:]],
            "certainty": result.certainty,
            "marks": result.marks,
            "reading": result.reading,
            "feedback": result.feedback,
            "needs_teacher": result.needs_teacher,
        }
        for result in results
    ]
    earned = sum(result.marks for result in results)
    return {"code": question.code, "marks": earned, "out_of": question.marks, "parts": parts}


def results_text(question: Question, results: tuple[Result, ...]) -> str:
    lines = []
    for index, (part, result) in enumerate(zip(question.parts, results, strict=True)):
        if result.needs_teacher:
            line = f"Not marked [{marks_text(part.marks)}]"
        else:
            reading = f": read as {result.reading}" if result.reading else ""
            line = f"{_HEADINGS[result.verdict]}{reading} [{_share(result.marks, part.marks)}]"
        lines.append(f"{part_label(question, index)} {line}".strip())
        if result.feedback:
            lines.append(f"  {result.feedback}")
    if len(results) > 1:
        lines.append(f"Total: {_share(sum(result.marks for result in results), question.marks)}")
    return "\n".join(lines)


def _share(earned: float, marks: float) -> str:
    return f"{number(earned)} of {marks_text(marks)}"
