"""A variant's parts: their keys, and the answer that each known mistake would give."""

import math
from collections.abc import Iterator
from functools import lru_cache

from qgen.engine.chance import Chance
from qgen.engine.voice import Voice
from qgen.formulas.evaluate import NO_VALUE, Values
from qgen.formulas.tree import Node, names
from qgen.question import Criterion, Misconception, Mistake, Option, Part, Replay, lettered
from qgen.rounding import rounded, with_unit
from qgen.template.asks import Ask
from qgen.template.template import Template
from qgen.template.working import Rework, compiled_once, leaning_on, needed_for
from qgen.text import Text
from qgen.units import unit

Causes = tuple[Misconception, ...]


@lru_cache(maxsize=2048)
def _reworks_for(template: Template, index: int, pairs: bool) -> list[tuple[Causes, Rework]]:
    """A part's own mistakes, those carried from earlier parts, then each pair of them."""
    asks = template.asks
    slips = [slip for ask in (asks[index], *asks[:index]) for slip in ask.slips]
    known = {
        slip.misconception.id: slip.misconception
        for slip in slips
        if template.reworks[slip.misconception.id].moved.intersection(asks[index].uses)
    }
    found: list[tuple[Causes, Rework]] = [
        ((known[name],), template.reworks[name]) for name in known
    ]
    for (a, b), rework in template.pairs.items() if pairs else ():
        if a in known and b in known:
            found.append(((known[a], known[b]), rework))
    return found


class PartWriter:
    def __init__(self, voice: Voice, *, pairs: bool) -> None:
        self.voice, self.template, self._pairs = voice, voice.template, pairs
        self._reworked: dict[Rework, Values] = {}

    def parts(self) -> tuple[Part, ...]:
        writers = {"number": self._number, "choice": self._choice, "order": self._order}
        return tuple(
            writers.get(ask.kind, self._free_text)(index, ask)
            for index, ask in enumerate(self.template.asks)
        )

    def _mistaken(self, index: int) -> Iterator[tuple[Causes, Values]]:
        pairs = self._pairs or self.template.asks[index].kind == "choice"
        for causes, rework in _reworks_for(self.template, index, pairs):
            values = self._reworked.get(rework)
            if values is None:
                values = self._reworked[rework] = rework(self.voice.values)
            yield causes, values

    def _chance(self, ask: Ask) -> Chance:
        template = self.template
        return Chance(template.id, template.system, self.voice.variant.number, ask.name)

    def _number(self, index: int, ask: Ask) -> Part:
        shown = self.voice.amount(ask.name, ask.unit)
        scale, key = unit(shown.unit).scale(self.template.system), rounded(shown.value, 12)
        # Nearer than two tolerances, a mistake could not be told from a rounded right answer.
        near = 2 * ask.tolerance + 1e-9
        alone: dict[str, float] = {}
        single, combined = [], []
        for causes, values in self._mistaken(index):
            value = values[ask.name] / scale
            if len(causes) == 1:
                alone[causes[0].id] = value
            if not abs(value) < 1e15 or abs(value - key) <= near * max(abs(key), abs(value)):
                continue
            if len(causes) == 1:
                single.append(Mistake(causes, rounded(value, 12)))
            elif not any(math.isclose(value, alone[each.id], rel_tol=near) for each in causes):
                combined.append(Mistake(causes, rounded(value, 12)))
        return Part(
            ask.name,
            "number",
            self.voice.say(ask.prompt),
            ask.marks,
            Text((with_unit(shown.written, shown.unit),)),
            self.voice.scope.symbol(ask.name),
            key,
            shown.unit,
            ask.tolerance,
            tuple(single),
            tuple(combined),
        )

    def _choice(self, index: int, ask: Ask) -> Part:
        say, mistaken = self.voice.say, list(self._mistaken(index))
        follows = any(leans_on_earlier_part(self.template, index, item.node) for item in ask.items)
        options = []
        for item in ask.items:
            correct, mistake = _holds(item.node, self.voice.values), None
            if not correct:
                leading = (causes for causes, values in mistaken if _holds(item.node, values))
                causes = (item.slip.misconception,) if item.slip else next(leading, None)
                mistake = Mistake(causes) if causes else None
            remark = say(item.remark).plain if item.remark and not correct else ""
            when = item.node if follows else None
            options.append(Option(say(item.text), correct, None, mistake, remark, when))
        options = self._chance(ask).shuffled(options)
        key = next(option.text for option in options if option.correct)
        return Part(ask.name, "choice", say(ask.prompt), ask.marks, key, options=tuple(options))

    def _order(self, index: int, ask: Ask) -> Part:
        follows = any(leans_on_earlier_part(self.template, index, item.node) for item in ask.items)
        options = tuple(
            Option(self.voice.say(item.text), when=item.node if follows else None)
            for item in ask.items
        )
        right = _ranking(ask, self.voice.values)
        mistakes = [
            Mistake(causes, order=order)
            for causes, values in self._mistaken(index)
            if len(causes) == 1 and (order := _ranking(ask, values)) and order != right
        ]
        prompt, key = self.voice.say(ask.prompt), Text.of(lettered(right))
        return Part(
            ask.name, "order", prompt, ask.marks, key,
            mistakes=tuple(mistakes), options=options, order=right,
        )  # fmt: skip

    def _free_text(self, _: int, ask: Ask) -> Part:
        say = self.voice.say
        assert ask.answer is not None
        rubric = tuple(Criterion(say(line), marks) for line, marks in ask.rubric)
        return Part(ask.name, "text", say(ask.prompt), ask.marks, say(ask.answer), rubric=rubric)


def _holds(condition: Node, values: Values) -> bool:
    try:
        return bool(compiled_once(condition)(values))
    except NO_VALUE:
        return False


def _ranking(ask: Ask, values: Values) -> tuple[int, ...]:
    """Empty where two items tie, since a student would then have no one order to give."""
    try:
        measures = [rounded(compiled_once(item.node)(values), 9) for item in ask.items]
    except NO_VALUE:
        return ()
    if len(set(measures)) < len(measures) or any(map(math.isnan, measures)):
        return ()
    return tuple(sorted(range(len(measures)), key=measures.__getitem__))


@lru_cache(maxsize=4096)
def leans_on_earlier_part(template: Template, index: int, node: Node) -> bool:
    earlier = {ask.name for ask in template.asks[:index] if ask.kind == "number"}
    return bool(earlier & needed_for(names(node), template.formulas))


@lru_cache(maxsize=512)
def _replayed(template: Template) -> tuple[tuple[tuple[str, Node], ...], list[str]]:
    later = [
        name
        for index, ask in enumerate(template.asks)
        if any(leans_on_earlier_part(template, index, each) for each in ask.uses)
        for name in ask.uses
    ]
    answered = [ask.name for ask in template.asks if ask.kind == "number"]
    moving = leaning_on(answered, template.formulas) & needed_for(later, template.formulas)
    steps = tuple((name, node) for name, node in template.formulas.items() if name in moving)
    return steps, list(dict.fromkeys([*(n for _, node in steps for n in names(node)), *later]))


def replay(voice: Voice) -> Replay | None:
    steps, needed = _replayed(voice.template)
    return Replay({name: voice.values[name] for name in needed}, steps) if needed else None
