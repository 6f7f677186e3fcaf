"""Rebuild from record.json all that marking needs, with no template loaded."""

import json
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any

from qgen import limits
from qgen.classes.stored import Stored, between, flag, formula, number, one_of, text
from qgen.errors import QgenError, at
from qgen.files import read_text
from qgen.formulas.evaluate import NO_VALUE
from qgen.formulas.tree import Node, Value, names
from qgen.question import (
    Criterion,
    Misconception,
    Mistake,
    Option,
    Paper,
    Part,
    Question,
    Replay,
    Solution,
    Student,
)
from qgen.question_json import FORMAT
from qgen.request import DIFFICULTIES
from qgen.template.working import compiled_once, within_budget
from qgen.text import Text
from qgen.units import SYSTEMS, System, unit

_MEND = "Use record.json as `qgen worksheet` wrote it; the same command and seed write it again."
_MISTAKES = 5_000
_MARKS = between(0, 10_000)

Causes = Mapping[str, Misconception]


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
        return _record(Stored(raw))
    except QgenError as error:
        raise QgenError(f"{path}: {error} {_MEND}") from None


def _record(stored: Stored) -> Record:
    stored.get("format", between(1, FORMAT))
    papers = stored.each("papers", _paper, limits.PAPERS, 1)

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
    seed = stored.get("seed", lambda raw: raw if type(raw) is int else int(number(raw)), 0)
    title = stored.get("title", text, "") or "Class marks"
    return Record(seed, title, stored.each("sources", text, 10_000), papers)


def _paper(raw: Any) -> Paper:
    stored = Stored(raw)
    student = stored.get("student", _student) if "student" in stored else None
    questions = stored.each("questions", _question, limits.QUESTIONS_A_PAPER, 1)
    return Paper(stored.get("label", text, ""), questions, student)


def _student(raw: Any) -> Student:
    return Student(Stored(raw).get("name", text), Stored(raw).get("id", text, ""))


def _words(raw: Any) -> Text:
    return Text.of(text(raw))


def _question(raw: Any) -> Question:
    stored = Stored(raw)
    causes = {each.id: each for each in stored.each("misconceptions", _misconception, _MISTAKES)}
    parts = stored.each("parts", partial(_part, causes), limits.PARTS, 1)
    replay = stored.get("replay", _replay) if "replay" in stored else None
    system = stored.get("units", one_of(*SYSTEMS))
    _check_formulas(parts, replay, system)
    template = stored.get("template", text)
    return Question(
        code=stored.get("code", text),
        template=template,
        title=stored.get("title", text, template),
        concept=stored.get("concept", text, ""),
        difficulty=stored.get("difficulty", one_of(*DIFFICULTIES), "easy"),
        units=system,
        form=stored.get("form", one_of("numeric", "choice", "error"), "numeric"),
        stem=Text(),
        data=Text(),
        givens=(),
        parts=parts,
        solution=Solution(Text(), (), Text()),
        replay=replay,
    )


def _misconception(raw: Any) -> Misconception:
    keys = ("id", "symptom", "question", "correction")
    return Misconception(*[Stored(raw).get(key, text) for key in keys])


def _part(causes: Causes, raw: Any) -> Part:
    stored = Stored(raw)
    kind = stored.get("kind", one_of("number", "choice", "order", "text"))
    value, unit_name = None, ""
    if kind == "number" or "answer" in stored:
        answer = stored.get("answer", Stored)
        with at("answer"):
            value, unit_name = answer.get("value", number), unit(answer.get("unit", text)).name
    options: tuple[Option, ...] = ()
    if kind in ("choice", "order"):
        key = "options" if kind == "choice" else "items"
        options = stored.each(key, partial(_option, causes), limits.OPTIONS, 2)
    if kind == "choice" and sum(option.correct for option in options) != 1:
        raise QgenError("exactly one option should be correct.")
    order = _order(stored)
    if kind == "order" and sorted(order) != [*range(len(options))]:
        raise QgenError("'order' should list each item once, counting from 0.")
    mistake = partial(_mistake, causes, "order" if kind == "order" else "value")
    return Part(
        name=stored.get("name", text),
        kind=kind,
        prompt=stored.get("prompt", _words, Text()),
        marks=stored.get("marks", between(1e-6, 10_000)),
        key=stored.get("key", _words),
        value=value,
        unit=unit_name,
        tolerance=0.0 if value is None else stored.get("tolerance", between(0, 1)),
        mistakes=stored.each("mistakes", mistake, _MISTAKES),
        combined=stored.each("combined", mistake, _MISTAKES),
        options=options,
        order=order,
        rubric=stored.each("rubric", _criterion, limits.OPTIONS),
        penalty=stored.get("penalty", _MARKS, 0.0),
    )


def _order(stored: Stored) -> tuple[int, ...]:
    return tuple(map(int, stored.each("order", between(0, limits.OPTIONS - 1), limits.OPTIONS)))


def _causes(causes: Causes, raw: Any) -> tuple[Misconception, ...]:
    try:
        return tuple([causes[name] for name in text(raw).split("+")])
    except KeyError as missing:
        raise QgenError(f"{missing} is not among the question's misconceptions.") from None


def _mistake(causes: Causes, key: str, raw: Any) -> Mistake:
    stored = Stored(raw)
    named = stored.get("id", partial(_causes, causes))
    if key == "order":
        return Mistake(named, order=_order(stored))
    return Mistake(named, stored.get("value", number))


def _option(causes: Causes, raw: Any) -> Option:
    stored = Stored(raw)
    value = stored.get("value", number) if "value" in stored else None
    named = stored.get("mistake", partial(_causes, causes)) if "mistake" in stored else ()
    mistake = Mistake(named, value or 0.0) if named else None
    feedback = stored.get("feedback", text, "")
    # Feedback that ends with the mistake's own correction is not the author's remark.
    remark = "" if named and feedback.endswith(named[-1].correction) else feedback
    when = stored.get("when", formula) if "when" in stored else None
    correct = stored.get("correct", flag, False)
    return Option(stored.get("text", _words), correct, value, mistake, remark, when)


def _criterion(raw: Any) -> Criterion:
    return Criterion(Stored(raw).get("text", _words), Stored(raw).get("marks", _MARKS))


def _replay(raw: Any) -> Replay:
    stored = Stored(raw)
    values = stored.get("values", Stored)
    return Replay(
        {name: values.get(name, _value) for name in values.raw},
        stored.each("steps", _step, limits.FORMULA_NODES),
    )


def _value(raw: Any) -> Value:
    return raw if isinstance(raw, str | bool) else number(raw)


def _step(raw: Any) -> tuple[str, Node]:
    if not isinstance(raw, list) or len(raw) != 2:
        raise QgenError("it should be a name and a formula.")
    return text(raw[0]), formula(raw[1])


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
