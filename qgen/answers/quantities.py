"""Read a typed quantity. The reader knows the unit asked, and nothing of the key."""

import math
import re
from dataclasses import dataclass

from qgen.answers.numerals import NOT_A_NUMBER, read_numeral
from qgen.answers.result import DecimalMark
from qgen.answers.typed import FLAGS, Unreadable, tidy
from qgen.answers.typed_units import read_unit
from qgen.quantities.rounding import number
from qgen.quantities.units import LENGTH, Unit, unit

# "P =", "Answer:", "about", "~". A label cannot start as a number does, so "P = 1 or P = 2" fails.
LEAD = re.compile(
    r"(?:(?:\(?[a-j]\)|[^-+\d=.,$ ][^=]{0,40}[=≥≤]|(?!pi\b)[a-z][a-z_ ]*(?::| is )|[=~≥≤]"
    r"|about|approx(?:imately|\.)?|roughly|ca?\.) ?)*",
    FLAGS,
)
LEADING_SIGN = re.compile(r"([-+]?) ?(\$?) ?([-+]?)", FLAGS)
TAIL = re.compile(r"(?:[ (]+(?:approx\.?|(?:in )?compression|\d ?s\.?f\.?)\)?)?[ .,;!]*$", FLAGS)
BRACKETED = re.compile(r"\(([^()]*)\)", FLAGS)
TIMES = re.compile(r"^[x*] ?(?=\d)| ?(?:[x*]|times|-?fold)$", FLAGS)
FEET_AND_INCHES = re.compile(
    r"""(\d+) ?(?:'|ft\.?|feet|foot)[ -]*(\d.*(?:"|''|in|inch|inches))""", FLAGS
)
MORE_NUMBERS = re.compile(r"^[.,^]|(?:^|[^a-z^(\-{ ]|[^^] )-?\d", FLAGS)
TEN_IN_UNIT = re.compile(r"10\^(-?\d+) ?(.*)", FLAGS)


@dataclass(frozen=True, slots=True)
class Reading:
    value: float  # in the unit asked
    shown: str  # "1.086 MN = 1086 kN"
    numeral: float  # the number before any unit was applied
    note: str = ""


def read_quantity(typed: str, unit_name: str, mark: DecimalMark = ".") -> list[Reading]:
    """Every fair way to take the answer, the likeliest first. Most answers have just one."""
    asked, text = unit(unit_name), TAIL.sub("", tidy(typed), count=1)
    text = text[_length(LEAD, text) :]
    if bracketed := BRACKETED.fullmatch(text):
        text = bracketed[1].strip()
    if asked.name == "":
        text = TIMES.sub("", text)
    sign = LEADING_SIGN.match(text)
    assert sign is not None
    if sign[1] and sign[3]:
        raise Unreadable(NOT_A_NUMBER)
    factor, text, feet = -1 if "-" in sign[0] else 1, text[sign.end() :], 0
    if asked.dimension == LENGTH and (both := FEET_AND_INCHES.fullmatch(text)):
        feet, text = int(both[1]), both[2]
    numeral = read_numeral(text, mark)
    rest = sign[2] + numeral.rest.strip()
    if MORE_NUMBERS.search(rest.removeprefix("1/")):
        raise Unreadable(NOT_A_NUMBER)
    readings = []
    for each in numeral.values:
        value = factor * (each + 12 * feet)
        if value and not 1e-100 < abs(value) < 1e100:
            raise Unreadable(NOT_A_NUMBER)
        units = (
            [read_unit(rest, asked)] if rest else _implied_units(value, numeral.is_fraction, asked)
        )
        note = numeral.note if each == numeral.values[0] else ""
        readings += [_reading(value, size, label, asked, note) for size, label in units]
    return readings


def _length(pattern: re.Pattern[str], text: str) -> int:
    found = pattern.match(text)
    return found.end() if found else 0


def _implied_units(value: float, is_fraction: bool, asked: Unit) -> list[tuple[float, str]]:
    """The unit of a bare number. Asked in 10⁶ mm⁴, both 2.2 and 2.2e6 are fair answers."""
    units = [(asked.size, asked.label)]
    if asked.name == "%" and is_fraction:
        units.insert(0, (1, ""))
    if (scaled := TEN_IN_UNIT.fullmatch(asked.name)) and value:
        unscaled, ten = unit(scaled[2]), int(scaled[1])
        from_moderate = math.log10(abs(value)) - 1.25
        in_full = abs(from_moderate - ten) < abs(from_moderate)
        units.insert(0 if in_full else 1, (unscaled.size, unscaled.label))
    return units


def _reading(numeral: float, size: float, label: str, asked: Unit, note: str) -> Reading:
    value = numeral * (size / asked.size)
    if value and not 1e-100 < abs(value) < 1e100:
        raise Unreadable(NOT_A_NUMBER)
    shown = _shown(numeral, label, 7)
    only_scaled = asked.label.startswith("×") and asked.label.endswith(f" {label}")
    if not (only_scaled or math.isclose(size, asked.size)):
        shown += f" = {_shown(value, asked.label, 5)}"
    return Reading(value, shown, numeral, note)


def _shown(value: float, label: str, figures: int) -> str:
    # The nudge rounds a half upwards, as by hand; adding zero turns -0 into 0.
    digits = number(value * (1 + 1e-12) + 0.0, figures).replace("\u00a0", " ")
    if label.startswith("$"):
        return f"${digits}{label[1:]}"
    return digits + label if label in ("", "°") else f"{digits} {label}"
