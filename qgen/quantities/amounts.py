"""Quantities and ranges as files and options write them: "20 mm", "20..60 by 5 mm"."""

import re
from dataclasses import dataclass
from decimal import Decimal

from qgen import limits
from qgen.errors import QgenError
from qgen.quantities.rounding import digits, number, rounded, with_unit
from qgen.quantities.units import System, unit

_NUMBER = r"[-+]?(?:\d{1,15}(?:\.\d{1,15})?|\.\d{1,15})(?:[eE][-+]?\d{1,2})?"
_ONE = re.compile(rf"\s*({_NUMBER})(?:/(\d{{1,15}})(?!\d))?(?![\d.,])\s*(.*)", re.ASCII | re.S)
_SPAN = re.compile(
    rf"\s*({_NUMBER})\s*\.\.\s*({_NUMBER})(?:\s+by\s+({_NUMBER}))?(?![\d.,])\s*(.*)",
    re.ASCII | re.S,
)


@dataclass(frozen=True, slots=True)
class Amount:
    value: float
    unit: str
    written: str  # the number as it is printed: "2.5", "1/1600"

    @classmethod
    def of(cls, value: float, unit_name: str) -> "Amount":
        """Printed in full, so that what is computed with is what the student sees."""
        value = rounded(value, 12)
        return cls(value, unit_name, number(value, 12))

    def working(self, system: System) -> float:
        return rounded(self.value * unit(self.unit).scale(system), 15)

    def __str__(self) -> str:
        return with_unit(self.written, self.unit)


def read_amount(source: str) -> Amount:
    found = _ONE.fullmatch(source.replace("−", "-"))
    if not found or (found[2] and not int(found[2])):
        raise QgenError(f"'{source}' is not a quantity. Write it like 2.5 m, 200 GPa or 1/1600.")
    unit_name = unit(found[3]).name
    if not found[2]:
        return Amount.of(float(found[1]), unit_name)
    over = float(found[1])
    return Amount(over / int(found[2]), unit_name, f"{digits(over, 12)}/{found[2]}")


def read_range(source: str) -> tuple[Amount, ...]:
    """ "20..60 by 5 mm", "1..4", "1.5, 2, 2.5 m" or one quantity."""
    if ".." in source:
        return _span(source)
    if re.search(r"\d,\d", source):
        raise QgenError(
            f"'{source}' could be read two ways. Use a point for decimals, "
            "no comma in thousands, and a space after each comma of a list."
        )
    items = source.split(",")
    _check_count(len(items))
    *others, last = map(read_amount, items)
    amounts = [Amount(each.value, each.unit or last.unit, each.written) for each in (*others, last)]
    if len({unit(each.unit).dimension for each in amounts}) > 1:
        raise QgenError(f"'{source}' mixes unlike units. Put one unit after the last value.")
    return tuple(dict.fromkeys(amounts))


def _span(source: str) -> tuple[Amount, ...]:
    found = _SPAN.fullmatch(source)
    if not found or re.match(r"by\b", found[4]) or ".." in found[4]:
        raise QgenError(f"cannot read the range '{source}'. Write it like 20..60 by 5 mm.")
    low, high, step = Decimal(found[1]), Decimal(found[2]), Decimal(found[3] or 1)
    if step <= 0 or high < low:
        raise QgenError(f"'{source}' holds no value. Put the least first, and a step above zero.")
    if not found[3] and (low != int(low) or high != int(high)):
        raise QgenError(f"'{source}' needs its step. Write it like 0.5..2 by 0.1 m.")
    count = int((high - low) / step) + 1
    _check_count(count)
    unit_name = unit(found[4]).name
    return tuple(Amount.of(float(low + step * index), unit_name) for index in range(count))


def _check_count(count: int) -> None:
    if count > limits.RANGE_VALUES:
        raise QgenError(f"the range has over {limits.RANGE_VALUES:,} values. Use a larger step.")
