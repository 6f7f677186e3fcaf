"""A question as the JSON that `export --to json`, `show --json` and records hold."""

from dataclasses import asdict
from typing import Any

from qgen import figures, plain
from qgen.question import Mistake, Option, Part, Question

FORMAT = 1


def question_json(question: Question) -> dict[str, Any]:
    data: dict[str, Any] = {
        "code": question.code,
        "template": question.template,
        "title": question.title,
        "concept": question.concept,
        "difficulty": question.difficulty,
        "units": question.units,
        "form": question.form,
        "marks": _tidy(question.marks),
        "text": plain.question_text(question),
        "givens": {
            given.name: given.value
            if isinstance(given.value, str)
            else {"value": _tidy(given.value), "unit": given.unit}
            for given in question.givens
        },
        "parts": [_part(part) for part in question.parts],
        "solution": [plain.line_text(line) for line in question.solution.lines],
        "conclusion": question.solution.conclusion.plain,
    }
    if question.figure and not figures.is_key_only(question.figure):
        data["figure"] = figures.describe(question.figure)
    if question.replay:
        data["replay"] = {"values": dict(question.replay.values), "steps": question.replay.steps}
    data["misconceptions"] = [asdict(cause) for cause in question.misconceptions]
    return data


def _tidy(number: float) -> float:
    return int(number) if number == int(number) and abs(number) < 1e15 else number


def _part(part: Part) -> dict[str, Any]:
    data: dict[str, Any] = {
        "name": part.name,
        "prompt": part.prompt.plain,
        "kind": part.kind,
        "marks": _tidy(part.marks),
        "key": part.key.plain,
    }
    if part.value is not None:
        data["answer"] = {"value": part.value, "unit": part.unit}
        data["tolerance"] = part.tolerance
        data["combined"] = [{"id": each.id, "value": each.value} for each in part.combined]
    if part.value is not None or part.kind == "order":
        data["mistakes"] = [_mistake(each) for each in part.mistakes]
    if part.kind == "choice":
        data["options"] = [_option(option) for option in part.options]
        data["penalty"] = _tidy(part.penalty)
    if part.kind == "order":
        data["items"] = [{"text": item.text.plain, **_when(item)} for item in part.options]
        data["order"] = part.order
    if part.kind == "text":
        data["rubric"] = [{"text": c.text.plain, "marks": _tidy(c.marks)} for c in part.rubric]
    return data


def _mistake(mistake: Mistake) -> dict[str, Any]:
    answer = {"order": mistake.order} if mistake.order else {"value": mistake.value}
    return {"id": mistake.id, **answer, "feedback": mistake.feedback}


def _option(option: Option) -> dict[str, Any]:
    return {
        "text": option.text.plain,
        **({} if option.value is None else {"value": option.value}),
        "correct": option.correct,
        "mistake": option.mistake.id if option.mistake else None,
        "feedback": option.feedback,
        **_when(option),
    }


def _when(option: Option) -> dict[str, Any]:
    return {} if option.when is None else {"when": option.when}
