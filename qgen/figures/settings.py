"""Reading a figure's settings. Every variant passes through here, so bad values never get drawn."""

import re
from collections.abc import Collection, Mapping, Sequence
from typing import NamedTuple

from qgen.errors import QgenError, nearest
from qgen.formulas.symbols import symbol
from qgen.model.question import Measure, Setting
from qgen.quantities.units import System

ENDS = (
    "fixed-fixed",
    "fixed-pinned",
    "pinned-pinned",
    "fixed-guided",
    "fixed-free",
    "pinned-guided",
)
MOST_BRACES = 9
MOST_MODES = 10
LONGEST_LABEL = 40
NOTATION = "(notation)"  # the setting that `with_notation` adds
USUAL_AXES = ("x", "y")  # horizontal, vertical

_UNPRINTABLE = re.compile("[\x00-\x1f\x7f-\x9f\u2028\u2029\ud800-\udfff\ufffe\uffff]")
_MULTIPLE = re.compile(r"(\d{1,3}(?:\.\d+)?)?\s*([^\W\d]\w*)(?:/([1-9]\d?))?")


class Label(NamedTuple):
    """Words on a figure. It holds a size only where the question prints that size."""

    symbol: str
    shown: str = ""
    size: float | None = None

    def __str__(self) -> str:
        """As plain wording spells it: "L₁ = 3 m"."""
        plain = symbol(self.symbol).plain if "_" in self.symbol else self.symbol
        return " = ".join([part for part in (plain, self.shown) if part])


def proportions(labels: Sequence[Label]) -> list[float]:
    """Sizes that the labels tell, by their values or as L, 1.5L and L/2. Empty if they do not."""
    sizes = [label.size or 0 for label in labels]
    if all(sizes):
        return sizes
    found = [each for label in labels if (each := _MULTIPLE.fullmatch(label.symbol))]
    sizes = [float(each[1] or 1) / float(each[3] or 1) for each in found]
    told = len(found) == len(labels) and len({each[2] for each in found}) == 1 and all(sizes)
    return sizes if told else []


def with_notation(given: Mapping[str, Setting], symbols: Mapping[str, str]) -> dict[str, Setting]:
    """The settings, and the symbols that a bank or template prints in place of the usual ones."""
    entries = tuple(f"{name}={spelt}" for name, spelt in symbols.items())
    return {**given, NOTATION: entries} if entries else dict(given)


class Settings:
    def __init__(self, kind: str, given: Mapping[str, Setting], units: System = "si") -> None:
        self.kind = kind
        self.given = given
        self.units = units
        entries = given.get(NOTATION)
        pairs = [str(each).partition("=") for each in entries] if isinstance(entries, tuple) else []
        self.notation = {name: spelt for name, _, spelt in pairs}

    def fault(self, name: str, words: str) -> QgenError:
        return QgenError(f"'{name}' of the {self.kind} figure {words}")

    def required(self, name: str) -> Setting:
        if name not in self.given:
            raise QgenError(f"The {self.kind} figure needs '{name}'. Set it under [figure].")
        return self.given[name]

    def several(self, name: str, most: int) -> tuple[Setting, ...]:
        """A list, or one value standing for a list of one."""
        value = self.given.get(name, ())
        values = value if isinstance(value, tuple) else (value,)
        if len(values) > most:
            raise self.fault(name, f"lists {len(values)} items. Give at most {most}.")
        return values

    def at_most_one(self, *names: str) -> None:
        found = [name for name in names if name in self.given]
        if len(found) > 1:
            raise self.fault(found[0], f"cannot be drawn with '{found[1]}'. Remove one.")

    def flag(self, name: str, *, default: bool = False) -> bool:
        value = self.given.get(name, default)
        if not isinstance(value, bool):
            raise self.fault(name, "must be true or false.")
        return value

    def choice(self, name: str, known: Collection[str], value: "Setting | None" = None) -> str:
        value = self.required(name) if value is None else value
        if not isinstance(value, str):
            raise self.fault(name, f"must be one of: {', '.join(known)}.")
        if value not in known:
            raise self.fault(name, f"cannot be '{value[:LONGEST_LABEL]}'. {nearest(value, known)}")
        return value

    def number(self, name: str, value: "Setting | None" = None, *, zero: bool = False) -> float:
        """A positive number, whether or not the question prints it."""
        value = self.required(name) if value is None else value
        number = value.value if isinstance(value, Measure) else value
        if isinstance(number, bool) or not isinstance(number, int | float):
            found = f", not '{value[:LONGEST_LABEL]}'" if isinstance(value, str) else ""
            raise self.fault(name, f"must be a number, or the name of a given or a step{found}.")
        if not (1e-12 < number < 1e15 or (zero and number == 0)):
            raise self.fault(name, f"is {number:g}, which cannot be drawn. Keep it above zero.")
        return number

    def count(self, name: str, least: int, most: int, value: "Setting | None" = None) -> int:
        number = self.number(name, value, zero=True)
        if abs(number - round(number)) > 1e-9 or not least <= round(number) <= most:
            raise self.fault(name, f"is {number:g}. Give a whole number from {least} to {most}.")
        return round(number)

    def pair(self, name: str, meaning: str) -> tuple[float, float]:
        """Two numbers to compare, whether or not the question prints them."""
        values = self.required(name)
        if not isinstance(values, tuple) or len(values) != 2:
            raise self.fault(name, f"must list two givens or steps: {meaning}.")
        return self.number(name, values[0]), self.number(name, values[1])

    def axes(self) -> tuple[str, str]:
        """The letters of the horizontal and the vertical axis of a section."""
        values = self.several("axes", 10) if "axes" in self.given else USUAL_AXES
        # A template may also have a given or a step called y.
        match [each.symbol if isinstance(each, Measure) else each for each in values]:
            case [str(one), str(other)] if one != other and all(
                len(letter) == 1 and letter.isalnum() for letter in (one, other)
            ):
                return one, other
        raise self.fault("axes", 'must be two different letters, horizontal first: ["y", "z"].')

    def text(self, name: str, words: str) -> str:
        if len(words) > LONGEST_LABEL:
            raise self.fault(name, f"is too long to draw. Keep to {LONGEST_LABEL} characters.")
        return words if words.isprintable() else _UNPRINTABLE.sub(" ", words)

    def _in_notation(self, label: str) -> str:
        """A name, or a multiple of one such as 1.5L, with the symbol that the wording uses."""
        found = _MULTIPLE.fullmatch(label)
        if not found or found[2] not in self.notation:
            return label
        return label[: found.start(2)] + self.notation[found[2]] + label[found.end(2) :]

    def symbol_of(self, name: str, usual: str) -> str:
        """The usual symbol for a setting, unless it names a value whose symbol was chosen."""
        for value in self.several(name, 10):
            if isinstance(value, Measure) and value.symbol in self.notation.values():
                return self.text(name, value.symbol)
        return usual

    def as_label(self, name: str, value: Setting, *, zero: bool = False) -> Label:
        if isinstance(value, str):
            return Label(self.text(name, self._in_notation(value)))
        if not isinstance(value, Measure):
            raise self.fault(name, 'must name a given or a step, or be a label such as "L".')
        size = self.number(name, value, zero=zero) if value.shown else None
        return Label(self.text(name, value.symbol), self.text(name, value.shown), size)

    def label(self, name: str, default: str | bool = False) -> Label | None:
        value = self.given.get(name, default)
        return None if value is False or value == "" else self.as_label(name, value)

    def names(self, usual: list[str]) -> tuple[str, ...]:
        """A caption for each of several drawings."""
        if "names" not in self.given:
            return tuple(usual)
        if self.given["names"] is False:
            return ("",) * len(usual)
        names = self.several("names", len(usual))
        words = [each.symbol if isinstance(each, Measure) else each for each in names]
        texts = [self.text("names", each) for each in words if isinstance(each, str)]
        if len(texts) != len(usual):
            raise self.fault("names", f"must list {len(usual)} captions in quotes, or be false.")
        return tuple(texts)
