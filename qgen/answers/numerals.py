"""The number at the start of a typed answer. Patterns only: nothing typed is ever evaluated."""

import math
import re
from dataclasses import dataclass

from qgen.answers.result import DecimalMark
from qgen.answers.typed import FLAGS, Unreadable

NOT_A_NUMBER = "Type one number, such as 12.5 or 1.25e3, with or without its unit."

_DIGITS = r"(?:\d|[.,]\d)(?:\d|[.,·](?!10 ?\^)\d|[ ']\d{3}(?![\d^/]))*(?:\.(?![.\d]))?"
_POWER = r"(?: ?\^ ?[({]?([-+]?\d{1,3})[)}]?)(?![\d.,^])"
_ROOT = rf"(?:√|sqrt) ?(?:\(({_DIGITS})\)|({_DIGITS}))"
MIXED = re.compile(r"(\d+)[ -](\d{1,2})/(\d{1,2})(?![\d.,])", FLAGS)
TERM = re.compile(rf"({_DIGITS})?(?: ?\*? ?(?:(π|pi(?![a-z]))(\^2)?|{_ROOT}))?", FLAGS)
OVER = re.compile(r" ?[/:] ?(?=[\d.,√π]|sqrt|pi(?![a-z]))", FLAGS)
EXPONENT = re.compile(rf" ?e ?\^?([-+]?\d{{1,3}})(?![\d.,^])| ?[x*·. ] ?10{_POWER}", FLAGS)
TEN_ALONE = re.compile(rf"10{_POWER}", FLAGS)
# Thousands, or lakhs and crores.
GROUPED = re.compile(r"[1-9]\d{0,2}(?:_\d{3})+|[1-9]\d?(?:_\d\d)+_\d{3}", FLAGS)
TWO_WAYS = re.compile(r"[1-9]\d{0,2}[.,]\d{3}", FLAGS)


@dataclass(frozen=True, slots=True)
class Numeral:
    values: tuple[float, ...]  # more than one where "1.086" may be meant either way
    rest: str
    is_fraction: bool = False
    note: str = ""  # how an ambiguous separator was taken


def read_numeral(text: str, mark: DecimalMark) -> Numeral:
    """From tidied text, with no sign."""
    if (mixed := MIXED.match(text)) and int(mixed[2]) < int(mixed[3]):
        value = int(mixed[1]) + int(mixed[2]) / int(mixed[3])
        return Numeral((value,), text[mixed.end() :], is_fraction=True)
    if ten := TEN_ALONE.match(text):
        return Numeral((_times_ten(1, ten[1]),), text[ten.end() :])
    value, rest = _term(text, mark)
    if over := OVER.match(rest):
        divisor, rest = _term(rest[over.end() :], mark)
        if not divisor:
            raise Unreadable(NOT_A_NUMBER)
        return Numeral((value / divisor,), rest, is_fraction=True)
    written, values, note = text[: len(text) - len(rest)], [value], ""
    if TWO_WAYS.fullmatch(written):
        name = "comma" if "," in written else "point"
        role = "the decimal mark" if mark in written else "a thousands separator"
        note = "" if mark == "." and name == "point" else f"The {name} was read as {role}."
        if mark == "," and name == "point":  # questions print points, so a student may copy them
            values.append(float(written))
    if len(values) > 1 and EXPONENT.match(rest):
        values, note = values[::-1], ""
    for _ in range(2):  # the number's own power of ten, and its unit's
        if exponent := EXPONENT.match(rest):
            values = [_times_ten(each, exponent[1] or exponent[2]) for each in values]
            rest = rest[exponent.end() :]
    return Numeral(tuple(values), rest, note=note)


def _times_ten(value: float, exponent: str) -> float:
    if abs(int(exponent)) > 99:
        raise Unreadable(NOT_A_NUMBER)
    return value * 10.0 ** int(exponent)


def _term(text: str, mark: DecimalMark) -> tuple[float, str]:
    """ "2.5", "√2" or "4π^2", and what follows it."""
    found = TERM.match(text)
    if not found or not found[0]:
        raise Unreadable(NOT_A_NUMBER)
    digits, pi, squared, bracketed, bare = found.groups()
    value = _decimal(digits, mark) if digits else 1.0
    if pi:
        value *= math.pi * math.pi if squared else math.pi
    if bracketed or bare:
        value *= math.sqrt(_decimal(bracketed or bare, mark))
    return value, text[found.end() :]


def _decimal(written: str, mark: DecimalMark) -> float:
    written = written.removesuffix(".")
    point = max(written.rfind(each) for each in ".,·")
    if point >= 0:
        repeated = written.count(written[point]) > 1
        in_thousands = TWO_WAYS.fullmatch(written) and written[point] != mark
        point = -1 if repeated or in_thousands else point
    whole, fraction = (written, "") if point < 0 else (written[:point], written[point + 1 :])
    separators = set(re.findall(r"\D", whole))
    if len(separators) > 1 or (separators and not GROUPED.fullmatch(re.sub(r"\D", "_", whole))):
        raise Unreadable(NOT_A_NUMBER)
    if not re.fullmatch(r"\d*|\d{3}(?: \d{3})+", fraction):
        raise Unreadable(NOT_A_NUMBER)
    return float("0" + re.sub(r"\D", "", whole) + "." + fraction.replace(" ", ""))
