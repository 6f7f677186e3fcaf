"""One question as the page's script takes it. Keys that end in Html hold escaped markup."""

from dataclasses import asdict
from typing import Any

from qgen import figures, plain
from qgen.grading.diagnosis import slip_factors
from qgen.grading.hints import hint_lines
from qgen.practice.layouts import render
from qgen.question import Mistake, Option, Part, Question
from qgen.text import Text
from qgen.units import unit


def variant_data(question: Question) -> dict[str, Any]:
    figure, replay = question.figure, question.replay
    posed = figures.svg(figure) if figure and not figures.is_key_only(figure) else ""
    solved = figures.svg(figure, solved=True) if figure else ""
    return {
        "code": question.code,
        "template": question.template,
        "title": question.title,
        "concept": question.concept,
        "difficulty": question.difficulty,
        "settingHtml": render("setting.html", question=question, figure=posed, plain=plain),
        "solutionHtml": render(
            "solution.html", question=question, figure=solved if solved != posed else ""
        ).strip(),
        "parts": [_part(question, index) for index in range(len(question.parts))],
        "replay": replay and {"values": dict(replay.values), "steps": replay.steps},
        "misconceptions": {cause.id: asdict(cause) for cause in question.misconceptions},
    }


def _part(question: Question, index: int) -> dict[str, Any]:
    part = question.parts[index]
    data = {
        "name": part.name,
        "kind": part.kind,
        "marks": part.marks,
        "penalty": part.penalty,
        "promptHtml": part.prompt.html,
        "symbolHtml": Text.of(part.symbol).html if part.symbol else "",
        "keyHtml": plain.key_text(part).html,
        "hintsHtml": [render("hint.html", line=line) for line in hint_lines(question, index)],
        "rubricHtml": [criterion.text.html for criterion in part.rubric],
        "unit": part.unit,
        "tolerance": part.tolerance,
        "mistakes": [_mistake(each) for each in part.mistakes],
        "combined": [_mistake(each) for each in part.combined],
        "options": [_option(each) for each in part.options],
        "order": part.order,
    }
    return data | _numbers(question, part) | ({"keyText": part.key.plain} if part.options else {})


def _numbers(question: Question, part: Part) -> dict[str, Any]:
    if part.value is None:
        return {}
    return {
        "value": part.value,
        "scale": unit(part.unit).scale(question.units),
        "slips": slip_factors(part, question.units),
    }


def _mistake(mistake: Mistake) -> dict[str, Any]:
    answer = {"order": mistake.order} if mistake.order else {"value": mistake.value}
    return {"causes": [cause.id for cause in mistake.causes], **answer}


def _option(option: Option) -> dict[str, Any]:
    data = {
        "textHtml": option.text.html,
        "text": option.text.plain,
        "correct": option.correct,
        "remark": option.remark,
        "value": option.value,
        "when": option.when,
        "mistake": option.mistake and _mistake(option.mistake),
    }
    return {key: value for key, value in data.items() if value is not None}
