"""A question's JSON, with what the page adds to it. Keys that end in Html hold escaped markup."""

from dataclasses import asdict
from typing import Any

from qgen import figures
from qgen.answers.slips import slip_factors
from qgen.display import plain
from qgen.grading.hints import hint_lines
from qgen.model.question import Question
from qgen.model.text import Text
from qgen.parts.number import tolerance_text
from qgen.practice.layouts import render
from qgen.quantities.units import unit
from qgen.records.question_json import heading_json, part_json, replay_json


def variant_data(question: Question) -> dict[str, Any]:
    figure, replay = question.figure, question.replay
    posed = figures.svg(figure) if figure and not figures.is_key_only(figure) else ""
    solved = figures.svg(figure, solved=True) if figure else ""
    return {
        **heading_json(question),
        "settingHtml": render("setting.html", question=question, figure=posed, plain=plain),
        "solutionHtml": render(
            "solution.html", question=question, figure=solved if solved != posed else ""
        ).strip(),
        "parts": [_part(question, index) for index in range(len(question.parts))],
        "replay": replay and replay_json(replay),
        "misconceptions": {cause.id: asdict(cause) for cause in question.misconceptions},
    }


def _part(question: Question, index: int) -> dict[str, Any]:
    part = question.parts[index]
    data = part_json(part)
    # The page words its own feedback, and shows the prompt and rubric as HTML.
    for each in (*data.get("mistakes", ()), *data.get("options", ())):
        del each["feedback"]
    del data["prompt"]
    data.pop("rubric", None)
    data |= {
        "promptHtml": part.prompt.html,
        "symbolHtml": Text.of(part.symbol).html if part.symbol else "",
        "keyHtml": plain.key_text(part).html,
        "hintsHtml": [render("hint.html", line=line) for line in hint_lines(question, index)],
        "rubricHtml": [criterion.text.html for criterion in part.rubric],
        "shownOptions": [
            {"textHtml": each.text.html, "remark": each.remark} for each in part.options
        ],
    }
    if part.value is not None:
        data["scale"] = unit(part.unit).scale(question.units)
        data["toleranceText"] = tolerance_text(part)
        data["slips"] = slip_factors(part, question.units)
    return data
