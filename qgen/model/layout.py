"""How a paper is laid out: the options that a bank, a command and a record all name alike."""

from collections.abc import Callable, Mapping
from typing import Any, Literal, TypeAlias, get_args

from qgen import limits
from qgen.errors import QgenError
from qgen.storage.fields import Fields

PaperSize: TypeAlias = Literal["a4", "letter"]
Space: TypeAlias = Literal["none", "less", "normal", "more"]
KeyLength: TypeAlias = Literal["answers", "scheme", "full"]

USUAL_FONT_SIZE = 11.0


def _header(fields: Fields, key: str) -> str:
    lines = [line.strip() for text in fields.texts(key) for line in text.strip().splitlines()]
    if len(lines) > limits.HEADER_LINES or any(len(e) > limits.TITLE_CHARACTERS for e in lines):
        raise QgenError(
            f"{key}: it can have {limits.HEADER_LINES} lines of {limits.TITLE_CHARACTERS} "
            "characters. Put the rest in the instructions."
        )
    return "\n".join(lines)


def _instructions(fields: Fields, key: str) -> str:
    return Fields({key: "\n".join(fields.texts(key))}).text(key)


def _font_size(fields: Fields, key: str) -> float:
    points = Fields({key: fields.text(key).lower().removesuffix("pt")})
    return round(points.number(key, None, *limits.FONT_SIZES), 1)


_READERS: dict[str, Callable[[Fields, str], object]] = {
    "paper": lambda fields, key: fields.word(key, get_args(PaperSize)),
    "space": lambda fields, key: fields.word(key, get_args(Space)),
    "key": lambda fields, key: fields.word(key, get_args(KeyLength)),
    "pages": lambda fields, key: fields.whole(key, None, 0, limits.PAGES_TO_FIT),
    "minutes": lambda fields, key: fields.whole(key, None, 0, limits.EXAM_MINUTES),
    "font_size": _font_size,
    "header": _header,
    "instructions": _instructions,
    "formula_sheet": Fields.flag,
    "practice": Fields.flag,
}
LAYOUT_KEYS = tuple(_READERS)


def read_layout(given: Mapping[str, Any], named: Callable[[str], str] = str) -> dict[str, Any]:
    """The options among `given` that are set, checked. `named` gives each one's name in errors."""
    return {
        key: read(Fields({named(key): given[key]}), named(key))
        for key, read in _READERS.items()
        if given.get(key) is not None
    }
