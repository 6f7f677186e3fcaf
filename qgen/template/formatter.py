"""How one variant's values are written: in wording, in a working and in a figure."""

from functools import lru_cache

from qgen.formulas.dimensions import expect_number
from qgen.formulas.printing import Substitution, amount
from qgen.model.formula_tree import Node
from qgen.model.text import Math, Text
from qgen.quantities.amounts import Amount
from qgen.quantities.rounding import number, rounded, with_unit
from qgen.quantities.units import NUMBER, Unit, unit, working_unit
from qgen.template.scope import Row
from qgen.template.template import Template
from qgen.template.variant import Variant
from qgen.template.wording import NumberWords, RowWords, Wording, typeset


class VariantFormatter:
    def __init__(self, template: Template, variant: Variant) -> None:
        self.template, self.scope = template, template.scope
        self.variant, self.values, self.drawn = variant, variant.values, variant.drawn
        self._in_working: dict[str, Math] = {}
        self._steps: dict[tuple[str, str | None], Amount] = {}

    def fill(self, wording: Wording) -> Text:
        return wording(self._words_for)

    def _words_for(self, name: str) -> object:
        if row := self.row(name):
            words = RowWords(row.key)
            words.row = row
            return words
        if isinstance(self.values[name], bool):
            return self.values[name]
        shown = self.amount(name)
        value = NumberWords(shown.value)
        value.words = with_unit(shown.written, shown.unit)
        return value

    def row(self, name: str) -> Row | None:
        drawn = self.drawn.get(name)
        if isinstance(drawn, Row):
            return drawn
        rows = self.scope.names[name].rows
        return rows[int(self.values[name])] if rows else None

    def row_words(self, name: str, field: str = "text") -> Text:
        row = self.row(name)
        assert row is not None
        return typeset(row.words[field], self.scope)

    def amount(self, name: str, chosen: Unit | None = None) -> Amount:
        """A given as it is printed, or a step in a unit that suits it."""
        drawn = self.drawn.get(name) or self.scope.constants.get(name)
        if isinstance(drawn, Amount):
            return drawn
        if (key := (name, chosen.name if chosen else None)) not in self._steps:
            value, shown_unit = self.scope.shown_in(name, self.values[name], chosen)
            self._steps[key] = Amount(value, shown_unit.name, self._figures(name, value))
        return self._steps[key]

    def _figures(self, name: str, value: float) -> str:
        step = self.template.steps.get(name)
        return _written(value, None if not step or step.exact else step.figures)

    def in_working(self, name: str) -> Math:
        """The value as it goes into a formula: in N, mm and MPa, or kip, in and ksi."""
        if name not in self._in_working:
            if isinstance(self.values[name], str):
                return amount(self.row_words(name, "name").plain)
            dimension = expect_number(self.scope.kind(name))
            # A pure number may be in degrees, or per cent.
            if dimension == NUMBER or self.is_mass_or_money(name):
                shown = self.amount(name)
                written = f"({shown.written})" if "/" in shown.written else shown.written
                unit_name = shown.unit
            else:
                written = self._figures(name, self.values[name])
                unit_name = working_unit(dimension, self.template.system).name
            self._in_working[name] = _amount(written, unit_name)
        return self._in_working[name]

    def stated(self, name: str, chosen: Unit | None = None) -> Math:
        shown = self.amount(name, chosen)
        return _amount(shown.written, unit(shown.unit).name)

    def in_numbers(self, node: Node, *, as_stated: bool = False) -> Math:
        """The formula with this variant's numbers in place of its names."""
        substitution, write = _substitution(node), self.stated if as_stated else self.in_working
        return substitution.fill([write(name) for name in substitution.names])

    def is_mass_or_money(self, name: str) -> bool:
        """Such a quantity would be absurd in units built from N and mm, so it keeps its own."""
        _, _, time, _, money = expect_number(self.scope.kind(name))
        return bool(time or money)


@lru_cache(maxsize=8192)
def _written(value: float, figures: int | None) -> str:
    """All the figures of a short exact value, such as 1237.5; else so many."""
    if figures is None or abs(rounded(value, 5) - value) <= 1e-11 * abs(value):
        return number(value, 6)
    return number(value, figures)


_substitution = lru_cache(maxsize=4096)(Substitution)
_amount = lru_cache(maxsize=8192)(amount)
