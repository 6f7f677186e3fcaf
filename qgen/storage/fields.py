"""Read the fields of a TOML table or a JSON object, with errors that name the key and the mend."""

import math
import re
from collections.abc import Callable, Collection, Iterator
from typing import Any, TypeVar

from qgen import limits
from qgen.errors import QgenError, at, nearest

T = TypeVar("T")
Word = TypeVar("Word", bound=str)

_LARGEST = 1e100
# Control characters break XML, and the first private-use ones mark mathematics in wording.
_UNPRINTABLE = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\ud800-\udfff\ue000\ue001\ufffe\uffff]")


def printable(text: str) -> str:
    return _UNPRINTABLE.sub("", text)


class Fields:
    """One TOML table. Each getter checks the type of its key. A key with no default is required."""

    NOT_A_TABLE = "a table is needed here, written as { key = value } or under [a name]."
    MISSING = "'{key}' is missing. Add {key} = \"...\"."
    MOST_CHARACTERS = limits.WORDING_CHARACTERS

    def __init__(self, raw: object, known: Collection[str] | None = None) -> None:
        if not isinstance(raw, dict):
            raise QgenError(self.NOT_A_TABLE)
        self.raw: dict[str, Any] = raw
        for key in raw:
            if known is not None and key not in known:
                raise QgenError(f"unknown key '{key}'. {nearest(key, known)}")

    def __contains__(self, key: str) -> bool:
        return self.raw.get(key) is not None

    def __iter__(self) -> Iterator[str]:
        return iter(self.raw)

    def _value(self, key: str, default: object = None) -> Any:
        value = self.raw.get(key)
        if value is None and default is None:
            raise QgenError(self.MISSING.format(key=key))
        return default if value is None else value

    def read(self, key: str, reader: Callable[[Any], T]) -> T:
        """The key's value as `reader` gives it, with the key named in any error."""
        value = self._value(key)
        with at(key):
            return reader(value)

    def each(
        self, key: str, reader: Callable[[Any], T], most: int, least: int = 0
    ) -> tuple[T, ...]:
        """Each item of a list as `reader` gives it, with its place named in any error."""
        listed = self.raw.get(key, [])
        if not isinstance(listed, list) or not least <= len(listed) <= most:
            raise QgenError(f"'{key}' should be a list of {least} to {most:,} items.")
        items = []
        try:
            for raw in listed:
                items.append(reader(raw))
        except QgenError as error:
            raise QgenError(f"{key} {len(items) + 1}: {error}") from None
        return tuple(items)

    def text(self, key: str, default: str | None = None) -> str:
        value = self._value(key, default)
        if isinstance(value, bool) or not isinstance(value, str | int | float):
            raise QgenError(f"{key}: text is needed. Put it in quotes.")
        if len(str(value)) > self.MOST_CHARACTERS:
            raise QgenError(f"{key}: over {self.MOST_CHARACTERS:,} characters. Shorten it.")
        return printable(str(value))

    def texts(self, key: str, most: int = limits.TABLE_ROWS) -> list[str]:
        """A list of strings, or one alone."""
        return [type(self)({key: each}).text(key) for each in self.items(key, most)]

    def items(self, key: str, most: int) -> list[Any]:
        value = self.raw.get(key, [])
        items = value if isinstance(value, list) else [value]
        if len(items) > most:
            raise QgenError(f"{key}: over {most} entries. Use fewer.")
        return items

    def table(self, key: str, most: int) -> dict[str, Any]:
        value = self.raw.get(key, {})
        if not isinstance(value, dict):
            raise QgenError(f"{key}: a table is needed. Write [{key}] and its entries below.")
        if len(value) > most:
            raise QgenError(f"{key}: over {most} entries. Use fewer.")
        return value

    def word(self, key: str, words: Collection[Word], default: Word | None = None) -> Word:
        typed = self.text(key, default)
        for word in words:
            if word == typed.strip().lower():
                return word
        raise QgenError(f"{key}: '{typed}' is not known. {nearest(typed, words)}")

    def flag(self, key: str) -> bool:
        value = self._value(key, False)
        if not isinstance(value, bool):
            raise QgenError(f"{key}: write true or false, without quotes.")
        return value

    def number(
        self, key: str, default: float | None = None, low: float = -_LARGEST, high: float = _LARGEST
    ) -> float:
        """A number, a percentage such as "2 %", or a fraction such as "1/3"."""
        if key not in self and default is not None:
            return default
        value = self._value(key)
        if type(value) is not float:
            over, _, under = self.text(key).replace("%", "/100").partition("/")
            try:
                value = float(over) / float(under or 1)
            except (ValueError, ZeroDivisionError):
                value = math.nan
        if not low <= value <= high:
            span = f" from {low:g} to {high:g}" if high < _LARGEST else ""
            raise QgenError(f"{key}: '{self.text(key).strip()}' must be a number{span}.")
        return float(value)

    def whole(self, key: str, default: int | None, low: int, high: int) -> int:
        value = self.number(key, default, low, high)
        if value != int(value):
            raise QgenError(f"{key}: {value:g} must be a whole number.")
        return int(value)

    def check_format(self, newest: int) -> None:
        """A file that names no format is format 1."""
        if self.whole("format", 1, 1, 10**6) > newest:
            raise QgenError(f"format: this qgen reads formats up to {newest}. Upgrade qgen.")


class JsonFields(Fields):
    """One object of a JSON file that qgen wrote, and that anyone may since have edited."""

    NOT_A_TABLE = "it should be an object, in { }."
    MISSING = "'{key}' is missing."
    MOST_CHARACTERS = limits.RECORD_BYTES
