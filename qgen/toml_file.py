"""Read the TOML of templates and banks, with errors that name the key and the mend."""

import math
import re
import tomllib
from collections.abc import Collection, Iterator
from pathlib import Path
from typing import Any, TypeVar

from qgen import limits
from qgen.errors import QgenError, nearest
from qgen.files import read_text

Word = TypeVar("Word", bound=str)

# Control characters break XML, and the first private-use ones mark mathematics in wording.
_UNPRINTABLE = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\ue000\ue001\ufffe\uffff]")


def read_toml(path: Path) -> dict[str, Any]:
    text = read_text(path, limits.TEMPLATE_BYTES)
    try:
        # Parsing a key of thousands of dots takes quadratic time.
        if re.search(r"(?m)^[ \t\[]*(?:[\w\"' -]*\.){200}", text):
            raise RecursionError
        return tomllib.loads(text)
    except (ValueError, RecursionError) as error:
        cause = "it nests too deeply" if isinstance(error, RecursionError) else error
        raise QgenError(
            f"{path}: not valid TOML: {cause}. Check the quotes (straight ones) and brackets there."
        ) from None


def printable(text: str) -> str:
    return _UNPRINTABLE.sub("", text)


class Fields:
    """One TOML table. Each getter checks the type of its key."""

    def __init__(self, raw: object, known: Collection[str] | None = None) -> None:
        if not isinstance(raw, dict):
            raise QgenError("a table is needed here, written as { key = value } or under [a name].")
        self.raw: dict[str, Any] = raw
        for key in raw:
            if known is not None and key not in known:
                raise QgenError(f"unknown key '{key}'. {nearest(key, known)}")

    def __contains__(self, key: str) -> bool:
        return key in self.raw

    def __iter__(self) -> Iterator[str]:
        return iter(self.raw)

    def text(self, key: str, default: str | None = None) -> str:
        value = self.raw.get(key, default)
        if value is None:
            raise QgenError(f"'{key}' is missing. Add {key} = \"...\".")
        if isinstance(value, bool) or not isinstance(value, str | int | float):
            raise QgenError(f"{key}: text is needed. Put it in quotes.")
        if len(str(value)) > limits.WORDING_CHARACTERS:
            raise QgenError(f"{key}: over {limits.WORDING_CHARACTERS:,} characters. Shorten it.")
        return printable(str(value))

    def texts(self, key: str, most: int = limits.TABLE_ROWS) -> list[str]:
        """A list of strings, or one alone."""
        return [Fields({key: each}).text(key) for each in self.items(key, most)]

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
        value = self.raw.get(key, False)
        if not isinstance(value, bool):
            raise QgenError(f"{key}: write true or false, without quotes.")
        return value

    def number(self, key: str, default: float, low: float, high: float) -> float:
        """A number, a percentage such as "2 %", or a fraction such as "1/3"."""
        if key not in self:
            return default
        typed = self.text(key).strip()
        over, _, under = typed.replace("%", "/100").partition("/")
        try:
            value = float(over) / float(under or 1)
        except (ValueError, ZeroDivisionError):
            value = math.nan
        if not low <= value <= high:
            raise QgenError(f"{key}: '{typed}' must be a number from {low:g} to {high:g}.")
        return value

    def whole(self, key: str, default: int, low: int, high: int) -> int:
        value = self.number(key, default, low, high)
        if value != int(value):
            raise QgenError(f"{key}: {value:g} must be a whole number.")
        return int(value)

    def check_format(self, newest: int) -> None:
        """A file that names no format is format 1."""
        if self.whole("format", 1, 1, 10**6) > newest:
            raise QgenError(f"format: this qgen reads formats up to {newest}. Upgrade qgen.")
