"""The steps that follow-through marking works again from a student's earlier answers."""

from functools import lru_cache

from qgen.model.formula_tree import Node, names
from qgen.model.question import Replay
from qgen.parts.writer import depends_on_earlier_part
from qgen.template.formatter import VariantFormatter
from qgen.template.template import Template
from qgen.template.working import depending_on, needed_for


@lru_cache(maxsize=512)
def _replayed(template: Template) -> tuple[tuple[tuple[str, Node], ...], list[str]]:
    later = [
        name
        for index, ask in enumerate(template.asks)
        if any(depends_on_earlier_part(template, index, each) for each in ask.uses)
        for name in ask.uses
    ]
    answered = [ask.quantity for ask in template.asks if ask.quantity]
    moving = depending_on(answered, template.formulas) & needed_for(later, template.formulas)
    steps = tuple((name, node) for name, node in template.formulas.items() if name in moving)
    return steps, list(dict.fromkeys([*(n for _, node in steps for n in names(node)), *later]))


def replay(formatter: VariantFormatter) -> Replay | None:
    steps, needed = _replayed(formatter.template)
    return Replay({name: formatter.values[name] for name in needed}, steps) if needed else None
