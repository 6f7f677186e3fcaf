"""The [figure] table: which picture to draw, and from which values."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from qgen import figures, limits
from qgen.errors import QgenError
from qgen.formulas.symbols import spelling
from qgen.storage.fields import Fields, printable
from qgen.template.scope import Scope


@dataclass(frozen=True)
class FigurePlan:
    kind: str
    settings: Mapping[str, Any]  # a string that is a name stands for that name's value
    needed: bool


def read_figure(raw: Any, scope: Scope) -> FigurePlan:
    if isinstance(raw, str):
        sorts = {name: "row" if each.rows else "number" for name, each in scope.names.items()}
        raw = {**figures.defaults(raw, sorts), "kind": raw}
    fields = Fields(raw)
    settings = {key: _setting(key, raw[key]) for key in fields if key not in ("kind", "needed")}
    settings = figures.with_notation(settings, _chosen_symbols(scope))
    return FigurePlan(fields.text("kind"), settings, fields.flag("needed"))


def _chosen_symbols(scope: Scope) -> dict[str, str]:
    symbols = {**scope.notation, **{name: each.spelt for name, each in scope.names.items()}}
    return {name: spelt for name, spelt in symbols.items() if spelt != spelling(name)}


def _setting(key: str, raw: Any) -> Any:
    if isinstance(raw, list) and len(raw) <= limits.OPTIONS:
        return tuple(_setting(key, each) for each in raw)
    if isinstance(raw, bool):
        return raw
    if isinstance(raw, str):
        return printable(raw)[:200]
    if isinstance(raw, int | float) and abs(raw) < 1e15:
        return float(raw)
    raise QgenError(f"{key}: write a name, a word, a number or a short list of them.")
