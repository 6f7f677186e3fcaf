"""The names that a template has defined so far, and what each stands for."""

import keyword
import re
from collections.abc import Mapping
from dataclasses import dataclass, field

from qgen.errors import QgenError, nearest
from qgen.formulas.dimensions import ValueKind, expect_condition, expect_number, kind_of
from qgen.formulas.parse import parse
from qgen.formulas.printing import amount, printed
from qgen.formulas.symbols import spelling, symbol
from qgen.mechanics.formulas import inline
from qgen.model.formula_tree import Node, walk
from qgen.model.text import Math
from qgen.model.us_english import in_us_english
from qgen.quantities.amounts import Amount, read_amount
from qgen.quantities.units import Dimension, System, Unit, dimension_name, moderate, unit


@dataclass(frozen=True)
class Row:
    """A row of a table. Its words may hold marked mathematics."""

    key: str
    words: Mapping[str, str]
    amounts: Mapping[str, Amount]
    also: Mapping[str, tuple[float, ...]]  # what other textbooks print for a field
    is_named: bool = False


@dataclass
class Name:
    kind: ValueKind
    spelt: str  # its symbol
    is_step: bool = False
    hidden: bool = False
    unit: Unit | None = None  # a step's, where its author chose one
    called: str = ""
    rows: tuple[Row, ...] = ()  # where the name stands for a row
    field_of: tuple[str, str] | None = None  # (row's name, field), where a table brought it


@dataclass(eq=False)
class Scope:
    system: System
    notation: Mapping[str, str]  # symbols that a bank prefers
    own: frozenset[str]  # the template's givens and steps, which outrank a table's fields
    us_words: bool = False
    names: dict[str, Name] = field(default_factory=dict)
    constants: dict[str, Amount] = field(default_factory=dict)  # quantities quoted in formulas
    maths: list[Node | Math] = field(default_factory=list)  # what wording holds in backticks
    clashes: set[str] = field(default_factory=set)

    def worded(self, words: str) -> str:
        return in_us_english(words) if self.us_words else words

    def spelt(self, name: str, chosen: str = "") -> str:
        return self.notation.get(name) or chosen or spelling(name)

    def define(self, name: str, meaning: Name) -> None:
        reserved = keyword.iskeyword(name) or name in ("pi", "true", "false", "none", "self")
        if reserved or not re.fullmatch(r"[A-Za-z]\w{0,39}", name, re.ASCII):
            raise QgenError(
                f"'{name}' cannot be a name. Use letters, digits and _, as in Pcr, L1 or lam."
            )
        if name in self.names and meaning.field_of:
            self.clashes.add(name)
        elif name in self.names:
            raise QgenError(f"'{name}' is defined twice. Rename one.")
        meaning.called = self.worded(meaning.called)
        self.names[name] = meaning

    def __getitem__(self, name: str) -> Name:
        if name in self.clashes:
            raise QgenError(f"two tables bring '{name}'. Give one of them a suffix.")
        if name in self.names:
            return self.names[name]
        if name in self.own:
            raise QgenError(f"'{name}' is used before it is worked out. Move its line up.")
        raise QgenError(f"'{name}' is no given or step. {nearest(name, self.names)}")

    def kind(self, name: str) -> ValueKind:
        if name[0].isdigit():
            self.constants[name] = self.constants.get(name) or read_amount(name)
            return unit(self.constants[name].unit).dimension
        return self[name].kind

    def measure(self, node: Node, *, loose: bool = False) -> ValueKind:
        """Check a formula's names and dimensions, and say what it gives."""
        for each in walk(node):
            match each:
                case ("eq" | "ne", str() as name, ("text", key)) if self[name].rows:
                    keys = [row.key for row in self[name].rows]
                    if key not in keys:
                        raise QgenError(f"'{name}' is never '{key}'. {nearest(key, keys)}")
        return kind_of(inline(node), self.kind, loose=loose)

    def number(self, source: str) -> tuple[Node, Dimension]:
        node = parse(source)
        return node, expect_number(self.measure(node))

    def condition(self, source: str) -> Node:
        node = parse(source)
        expect_condition(self.measure(node))
        return node

    def symbol(self, name: str) -> Math:
        if name[0].isdigit():
            constant = read_amount(name)
            return amount(constant.written, constant.unit)
        return symbol(self.names[name].spelt if name in self.names else self.spelt(name))

    def printed(self, node: Node) -> Math:
        return printed(node, self.symbol)

    def in_general(self, node: Node) -> Math:
        """Printed with the usual symbols, not this template's own."""
        return printed(node, lambda name: symbol(self.spelt(name)))

    def shown_in(self, name: str, value: float, chosen: Unit | None = None) -> tuple[float, Unit]:
        """A step's value in its chosen unit, else in one that gives a moderate number."""
        meaning = self.names[name]
        if chosen := chosen or meaning.unit:
            return value / chosen.scale(self.system), chosen
        return moderate(value, expect_number(meaning.kind), self.system)


def unit_of(spelt: str, dimension: Dimension) -> Unit:
    found = unit(spelt)
    if found.dimension != dimension:
        raise QgenError(
            f"the formula gives {dimension_name(dimension)}, but '{spelt}' measures "
            f"{dimension_name(found.dimension)}. Check the formula or the unit."
        )
    return found
