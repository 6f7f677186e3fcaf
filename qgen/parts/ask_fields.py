"""The fields of an [[ask]] table that several kinds share."""

from collections.abc import Sequence
from typing import Any

from qgen import limits
from qgen.errors import QgenError, at
from qgen.model.question import Mistake, PartKind
from qgen.storage.fields import Fields
from qgen.template.asks import Ask, AskContext
from qgen.template.wording import Wording


def bare_ask(
    name: str,
    kind: PartKind,
    marks: float,
    fields: Fields,
    context: AskContext,
    prompt: str | None = None,
) -> Ask:
    """The part with its prompt and its mistakes. `prompt` is the one to use if it has none."""
    with at("prompt"):
        wording = Wording(fields.text("prompt", prompt), context.scope, steps_allowed=False)
    with at("mistakes"):
        named = dict.fromkeys(fields.texts("mistakes", limits.MISTAKES_A_TEMPLATE))
    central = tuple(fields.texts("central", limits.MISTAKES_A_TEMPLATE))
    named |= dict.fromkeys(central)
    mistakes = tuple(context.mistakes[each] for each in named)
    return Ask(name, kind, wording, marks, mistakes, central=central)


def two_or_more(fields: Fields, key: str) -> list[Any]:
    listed = fields.items(key, limits.OPTIONS)
    if len(listed) < 2:
        raise QgenError("list two or more.")
    return listed


def central_in(ask: Ask, mistakes: Sequence[Mistake]) -> str:
    """The first of the part's central mistakes that gives a wrong answer in this variant."""
    return next((name for name in ask.central if any(each.id == name for each in mistakes)), "")
