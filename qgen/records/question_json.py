"""A question as JSON, written and read, for exports, records and the practice page."""

from contextlib import suppress
from dataclasses import asdict
from functools import partial
from typing import Any, get_args

from qgen import figures, limits
from qgen.display import plain
from qgen.display.scheme import scheme
from qgen.errors import QgenError, at
from qgen.formulas.cost import within_budget
from qgen.formulas.evaluate import NO_VALUE, compiled_once
from qgen.formulas.stored import stored_formula
from qgen.model.formula_tree import Node, names
from qgen.model.question import (
    Form,
    Misconception,
    Part,
    PartKind,
    Question,
    Replay,
    Solution,
)
from qgen.model.request import DIFFICULTIES
from qgen.model.text import Text
from qgen.parts import rules_for
from qgen.parts.json_fields import CausesById, tidy
from qgen.quantities.units import SYSTEMS, System, unit
from qgen.storage.fields import JsonFields

FORMAT = 1


def question_json(question: Question) -> dict[str, Any]:
    data: dict[str, Any] = {
        **heading_json(question),
        "units": question.units,
        "form": question.form,
        "marks": tidy(question.marks),
        "text": plain.question_text(question),
        "givens": {
            given.name: given.value
            if isinstance(given.value, str)
            else {"value": tidy(given.value), "unit": given.unit}
            for given in question.givens
        },
        "parts": [part_json(part) | _scheme_json(question, part) for part in question.parts],
        "solution": [line.plain for line in question.solution.lines],
        "conclusion": question.solution.conclusion.plain,
    }
    if question.figure and not figures.is_key_only(question.figure):
        data["figure"] = figures.describe(question.figure)
    if question.replay:
        data["replay"] = replay_json(question.replay)
    data["misconceptions"] = [asdict(cause) for cause in question.misconceptions]
    return data


def heading_json(question: Question) -> dict[str, Any]:
    return {
        "code": question.code,
        "template": question.template,
        "title": question.title,
        "concept": question.concept,
        "difficulty": question.difficulty,
    }


def _scheme_json(question: Question, part: Part) -> dict[str, Any]:
    items = [
        {"text": each.text.plain, "marks": tidy(each.marks)} for each in scheme(question, part)
    ]
    return {"scheme": items} if items else {}


def replay_json(replay: Replay) -> dict[str, Any]:
    values = dict(replay.values)
    return {"values": values, "steps": replay.steps, "carries_absurd": replay.carries_absurd}


def part_json(part: Part) -> dict[str, Any]:
    return {
        "name": part.name,
        "prompt": part.prompt.plain,
        "kind": part.kind,
        "marks": tidy(part.marks),
        "key": part.key.plain,
        **rules_for(part.kind).to_json(part),
    }


def read_question(raw: Any) -> Question:
    """All that marking needs of a question. It has no wording, figure or worked solution."""
    fields = JsonFields(raw)
    misconceptions = fields.each("misconceptions", _read_misconception, limits.MISTAKES_A_PART)
    causes = {each.id: each for each in misconceptions}
    parts = fields.each("parts", partial(_read_part, causes), limits.PARTS, 1)
    replay = fields.read("replay", _read_replay) if "replay" in fields else None
    system = fields.word("units", SYSTEMS)
    _check_formulas(parts, replay, system)
    template = fields.text("template")
    return Question(
        code=fields.text("code"),
        template=template,
        title=fields.text("title", template),
        concept=fields.text("concept", ""),
        difficulty=fields.word("difficulty", DIFFICULTIES, "easy"),
        units=system,
        form=fields.word("form", get_args(Form), "numeric"),
        stem=Text(),
        data=Text(),
        givens=(),
        parts=parts,
        solution=Solution(Text(), (), Text()),
        replay=replay,
    )


def _read_misconception(raw: Any) -> Misconception:
    return Misconception(*map(JsonFields(raw).text, ("id", "symptom", "question", "correction")))


def _read_part(causes: CausesById, raw: Any) -> Part:
    fields = JsonFields(raw)
    part = Part(
        name=fields.text("name"),
        kind=fields.word("kind", get_args(PartKind)),
        prompt=Text.of(fields.text("prompt", "")),
        marks=fields.number("marks", None, 1e-6, 10_000),
        key=Text.of(fields.text("key")),
    )
    return rules_for(part.kind).from_json(part, fields, causes)


def _read_replay(raw: Any) -> Replay:
    fields = JsonFields(raw)
    stored = fields.read("values", JsonFields)
    with at("values"):
        values = {
            name: value if isinstance(value, str | bool) else stored.number(name)
            for name, value in stored.raw.items()
        }
    carries_absurd = "carries_absurd" not in fields or fields.flag("carries_absurd")
    return Replay(values, fields.each("steps", _read_step, limits.FORMULA_NODES), carries_absurd)


def _read_step(raw: Any) -> tuple[str, Node]:
    if not isinstance(raw, list) or len(raw) != 2 or not isinstance(raw[0], str):
        raise QgenError("it should be a name and a formula.")
    return raw[0], stored_formula(raw[1])


def _check_formulas(parts: tuple[Part, ...], replay: Replay | None, system: System) -> None:
    """A name with no value would silently cost students their follow-through marks."""
    steps = dict(replay.steps if replay else ())
    whens = [each.when for part in parts for each in part.options if each.when is not None]
    within_budget([*steps.values(), *whens])
    known = {*steps, *(replay.values if replay else ()), *(part.name for part in parts)}
    for node in (*steps.values(), *whens):
        if missing := [name for name in names(node) if name not in known]:
            raise QgenError(f"replay: '{missing[0]}' has no value.")
    keys = {p.name: p.value * unit(p.unit).scale(system) for p in parts if p.value is not None}
    values: dict[str, Any] = {**keys, **(replay.values if replay else {})}
    try:
        for name, node in (*steps.items(), *(("", when) for when in whens)):
            with suppress(*NO_VALUE, KeyError):  # a case that this variant never meets
                values[name] = compiled_once(node)(values)
        sum(values[name] for name in keys)
    except (TypeError, IndexError):
        raise QgenError("replay: a formula takes words for a number, or a row too many.") from None
