"""A working that grows a line at a time, each from a formula in the templates' language."""

import math
import re
from dataclasses import dataclass, field

from qgen.errors import QgenError
from qgen.formulas.dimensions import expect_number, kind_of
from qgen.formulas.evaluate import NO_VALUE, compiled
from qgen.formulas.parse import parse
from qgen.formulas.printing import Substitution, amount, joined, printed
from qgen.formulas.symbols import spelling, symbol
from qgen.mechanics.formulas import inline
from qgen.model.formula_tree import Node
from qgen.model.question import Line
from qgen.model.text import Math, Text
from qgen.quantities.amounts import Amount
from qgen.quantities.rounding import number, rounded
from qgen.quantities.units import Dimension, System, moderate, unit, working_size, working_unit

_ABOUT_AN_AXIS = re.compile(r"([LKIr]|Le_|lam_)([xy])")


@dataclass
class Working:
    system: System
    letters: dict[str, str]  # how the axes that inputs call x and y are printed
    values: dict[str, float] = field(default_factory=dict)  # in the system's working units
    dimensions: dict[str, Dimension] = field(default_factory=dict)
    givens: list[str] = field(default_factory=list)
    lines: list[Line] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)

    def __contains__(self, name: str) -> bool:
        return name in self.values

    def __getitem__(self, name: str) -> float:
        return self.values[name]

    def _symbol(self, name: str) -> Math:
        if found := _ABOUT_AN_AXIS.fullmatch(name):
            name = found[1] + self.letters[found[2]]
        return symbol(spelling(name))

    def has(self, *names: str) -> bool:
        return all(name in self.values for name in names)

    def lacking(self, *names: str) -> str:
        return " and ".join(name for name in names if name not in self.values)

    def give(self, name: str, given: Amount) -> None:
        self.values[name] = given.working(self.system)
        self.dimensions[name] = unit(given.unit).dimension
        self.givens.append(Text.of(self._symbol(name), f" = {given}").plain)

    def alias(self, name: str, other: str) -> None:
        if other in self:
            self.values[name], self.dimensions[name] = self[other], self.dimensions[other]

    def step(self, name: str, source: str, why: str) -> None:
        node = inline(parse(source))
        self._work(name, node)
        substitution = Substitution(node)
        numbers = substitution.fill([self._in_working(each) for each in substitution.names])
        formula = printed(("eq", name, node), self._symbol)
        shown = numbers if isinstance(node, tuple) else None
        self.lines.append(Line(name, Text.of(why), formula, shown, self.stated(name)))

    def root(self, name: str, zero: str, below: str, why: str) -> None:
        """Solve by bisection, between zero and just under the value named `below`."""
        self.alias(name, below)
        bounds = ("mul", 1e-12, below), ("mul", 1 - 1e-12, below)
        self._work(name, ("root", name, inline(parse(zero)), *bounds))
        self.note(Text.of(f"{why}: ", joined(" = ", self._symbol(name), self.stated(name))).plain)

    def note(self, words: str) -> None:
        self.lines.append(Line("", Text.of(words)))

    def _work(self, name: str, node: Node) -> None:
        try:
            value = compiled(node)(self.values)
        except NO_VALUE:
            value = math.nan
        if not abs(value) < 1e100:
            raise QgenError(f"{name} has no value for these inputs. Check their sizes and units.")
        self.dimensions[name] = expect_number(kind_of(node, self.dimensions.__getitem__))
        self.values[name] = value

    def _in_working(self, name: str) -> Math:
        return amount(number(self[name]), working_unit(self.dimensions[name], self.system).name)

    def stated(self, name: str) -> Math:
        value, shown = moderate(self[name], self.dimensions[name], self.system)
        return amount(number(value), shown.name)

    def in_base_units(self, name: str) -> float:
        """In m, N and Pa."""
        return rounded(self[name] * working_size(self.dimensions[name], self.system), 12)
