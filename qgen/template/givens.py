"""The [given] table: what is drawn."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, TypeAlias

from qgen.errors import QgenError
from qgen.quantities.amounts import Amount, read_range
from qgen.quantities.units import unit
from qgen.storage.fields import Fields
from qgen.template.rows import bring_fields, read_rows
from qgen.template.scope import Name, Row, Scope
from qgen.template.wording import marked


@dataclass(frozen=True)
class RangeGiven:
    name: str
    amounts: tuple[Amount, ...]


@dataclass(frozen=True)
class RowGiven:
    name: str
    rows: tuple[Row, ...]
    brings: Mapping[str, str]  # name: field
    only_words: bool = False  # changes the story, not the problem


@dataclass(frozen=True)
class AboutGiven:
    """A round number near a formula's value, such as a load of about half the Euler load."""

    name: str
    source: str
    unit: str
    figures: int


GivenRule: TypeAlias = RangeGiven | RowGiven | AboutGiven

_SHOWING = ("symbol", "called", "hide")


def read_given(name: str, raw: Any, scope: Scope) -> GivenRule:
    fields = Fields(raw if isinstance(raw, dict) else {"range": raw})
    if "table" in fields or "rows" in fields:
        fields = Fields(raw, ("table", "rows", "only", "suffix", *_SHOWING))
        rows = read_rows(fields, "table", scope)
        scope.define(name, Name("words", name, rows=rows))
        return RowGiven(name, rows, bring_fields(name, rows, fields, scope, is_step=False))
    if "one_of" in fields:
        stories = Fields(raw, ("one_of",)).texts("one_of")
        if not stories:
            raise QgenError("one_of: list at least one wording.")
        rows = tuple(Row(each, {"text": marked(each, scope)}, {}, {}) for each in stories)
        scope.define(name, Name("words", name, rows=rows))
        return RowGiven(name, rows, {}, only_words=True)
    given: RangeGiven | AboutGiven
    if "about" in fields:
        fields = Fields(raw, ("about", "unit", "figures", *_SHOWING))
        unit_name = unit(fields.text("unit", "")).name
        given = AboutGiven(name, fields.text("about"), unit_name, fields.whole("figures", 2, 1, 4))
    else:
        fields = Fields(fields.raw, ("range", "table", "rows", "one_of", "about", *_SHOWING))
        if not fields.texts("range"):
            raise QgenError('it has no values. Write them like "20..60 by 5 mm".')
        given = RangeGiven(name, read_range(", ".join(fields.texts("range"))))
        unit_name = given.amounts[0].unit
    meaning = Name(
        unit(unit_name).dimension,
        scope.spelt(name, fields.text("symbol", "")),
        hidden=fields.flag("hide"),
        unit=unit(unit_name),
        called=fields.text("called", "factor of safety" if name == "fos" else ""),
    )
    scope.define(name, meaning)
    return given
