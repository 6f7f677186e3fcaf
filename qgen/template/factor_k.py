"""The effective length factor: whether a template prints it or asks for it, and withholding it."""

from collections.abc import Iterator, Mapping
from functools import lru_cache
from typing import Any

from qgen.formulas.evaluate import Values
from qgen.model.question import accepted_around
from qgen.quantities.amounts import Amount
from qgen.storage.fields import Fields
from qgen.template.scope import Row
from qgen.template.template import TOLERANCE, Template
from qgen.template.working import Rework

# Textbooks give 0.7, 0.699 or 0.707 for a propped column, whose loads differ by 2 %.
_TOLERANCE_WITHOUT_K = 0.03
_FOR_ROUNDING = 0.005  # of the answer to three figures


def _factors(template: Template) -> list[str]:
    names = template.scope.names
    return [name for name, each in names.items() if each.field_of and each.field_of[1] == "K"]


def prints_k(template: Template) -> bool:
    return any(name in template.printed_givens for name in _factors(template))


def asks_for_k(template: Template) -> bool:
    hidden = (name for name in _factors(template) if template.scope[name].hidden)
    return "K" in template.asks_for or any(name in template.used for name in hidden)


def can_withhold_k(template: Template) -> bool:
    """Only where K comes from the table of ends, and the wording does not print it itself."""
    return prints_k(template) and not template.worded.intersection(_factors(template))


def with_k_withheld(raw: dict[str, Any], template: Template) -> dict[str, Any]:
    """The TOML of `template`, changed so that it states the ends but not K."""
    givens, sentences, disputed = dict(raw["given"]), [], False
    for name in _factors(template):
        owner, _ = template.scope[name].field_of or ("", "")
        if name in template.printed_givens:
            givens[owner] = givens[owner] | {"hide": [*Fields(givens[owner]).texts("hide"), "K"]}
            disputed |= any("K" in row.also for row in template.scope[owner].rows)
            if owner not in template.worded:
                sentences.append(f"The member is {{{{ {owner} }}}}.")
    sentences.append("Use the theoretical effective length factor.")
    changed = raw | {"given": givens, "question": " ".join([raw["question"].rstrip(), *sentences])}
    changed.pop("brief", None)
    if disputed:
        asks = Fields(raw).items("ask", len(template.asks))
        changed = _widened(changed)
        changed["ask"] = [_widened(ask) if "tolerance" in ask else ask for ask in asks]
    return changed


def _widened(table: dict[str, Any]) -> dict[str, Any]:
    own = Fields(table).number("tolerance", TOLERANCE)
    return table | {"tolerance": max(own, _TOLERANCE_WITHOUT_K)}


def other_textbooks_miss(
    template: Template, drawn: Mapping[str, Amount | Row], values: Values
) -> Iterator[tuple[str, float, str]]:
    """Each hidden name, another textbook's value for it, and a part that this would get wrong."""
    for name, meaning in template.scope.names.items():
        owner, field = meaning.field_of or ("", "")
        row = drawn.get(owner)
        if not (meaning.hidden and isinstance(row, Row) and name in template.used):
            continue
        for other in row.also.get(field, ()):
            theirs = _with_value(template, name, other)(values)
            for ask in (each for each in template.asks if each.quantity):
                key = values[ask.name]
                low, high = accepted_around(key, ask.tolerance, ask.bound)
                spare = min(_FOR_ROUNDING, ask.tolerance) * abs(key)
                if not low + spare <= theirs[ask.name] <= high - spare:
                    yield name, other, ask.name


@lru_cache(maxsize=512)
def _with_value(template: Template, name: str, value: float) -> Rework:
    return Rework({name: value}, template.formulas, template.wanted)
