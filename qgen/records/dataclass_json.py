"""Any frozen dataclass as JSON and back, by its fields and their types.

Only what differs from a `base` is stored, or with no base what differs from the defaults. So a
field that is added with a default needs no change here, and earlier records still open.
"""

import dataclasses
import re
from collections.abc import Mapping
from contextlib import suppress
from functools import cache
from types import NoneType, SimpleNamespace, UnionType
from typing import Any, ForwardRef, Literal, TypeVar, Union, get_args, get_origin, get_type_hints

from qgen.errors import QgenError, at
from qgen.formulas.stored import stored_formula
from qgen.model import question
from qgen.model.text import Math, Text
from qgen.storage.fields import printable

T = TypeVar("T")

_TAG = re.compile(r"<[^<>]*>?")
# All that the formula printers write. Anything else was put in by someone who edited the file.
_ALLOWED_TAG = re.compile(
    r'</?(?:span|i|b|sub|sup)(?: class="[\w -]*")?(?: style="text-decoration:overline")?>'
)


def encoded(value: Any, base: Any = None) -> Any:
    if isinstance(value, str | int | float):
        return value
    if isinstance(value, Text):
        pieces = [each if isinstance(each, str) else encoded(each) for each in value.pieces]
        return pieces[0] if len(pieces) == 1 and isinstance(pieces[0], str) else pieces
    if isinstance(value, Math):
        return [value.html, value.latex, value.plain]
    if isinstance(value, tuple | list):
        return [encoded(*pair) for pair in zip(value, _bases(base, len(value)), strict=True)]
    if isinstance(value, Mapping):
        return {key: encoded(each) for key, each in value.items()}
    if not dataclasses.is_dataclass(value):
        return value
    kind: Any = type(value)
    known = _known_fields(kind, base)
    given = ((name, getattr(value, name)) for name in _field_types(kind))
    return {
        name: encoded(each, known.get(name))
        for name, each in given
        if name not in known or each != known[name]
    }


def decoded(kind: type[T], raw: Any, base: T | None = None) -> T:
    """Raises QgenError, naming the place, where `raw` does not fit the fields' types."""
    value: T = _read(kind, raw, base)
    return value


def _bases(base: Any, count: int) -> tuple[Any, ...]:
    return base if isinstance(base, tuple) and len(base) == count else (None,) * count


def _known_fields(kind: Any, base: Any) -> Mapping[str, Any]:
    if isinstance(base, kind):
        return {name: getattr(base, name) for name in _field_types(kind)}
    return _defaults(kind)


@cache
def _defaults(kind: Any) -> dict[str, Any]:
    return {
        each.name: each.default_factory() if callable(each.default_factory) else each.default
        for each in dataclasses.fields(kind)
        if each.default is not dataclasses.MISSING or callable(each.default_factory)
    }


@cache
def _field_types(kind: Any) -> dict[str, Any]:
    hints = get_type_hints(kind)
    return {each.name: hints[each.name] for each in dataclasses.fields(kind)}


@cache
def _resolved(name: ForwardRef | str) -> Any:
    """A type that refers to itself, such as a figure's Setting."""
    return get_type_hints(SimpleNamespace(__annotations__={"it": name}), vars(question))["it"]


def _read(hint: Any, raw: Any, base: Any = None) -> Any:
    if hint is Text:
        return _text(raw)
    if hint is Math:
        return _math(raw)
    if isinstance(hint, ForwardRef | str):
        return _read(_resolved(hint), raw)
    origin, members = get_origin(hint), get_args(hint)
    if origin in (Union, UnionType):
        return _one_of(members, raw, base)
    if origin is tuple and isinstance(raw, list):
        return _tuple(members, raw, base)
    if origin in (Mapping, dict) and isinstance(raw, dict):
        return {printable(key): _read(members[1], each) for key, each in raw.items()}
    if dataclasses.is_dataclass(hint) and isinstance(raw, dict):
        return _instance(hint, raw, base)
    if hint is Any or (origin is Literal and raw in members) or _is_plain(hint, raw):
        return printable(raw) if isinstance(raw, str) else raw
    raise QgenError(f"'{str(raw)[:30]}' does not belong here.")


def _is_plain(hint: Any, raw: Any) -> bool:
    if hint is float:
        return type(raw) in (int, float) and abs(raw) < 1e100
    return hint in (str, int, bool, NoneType) and type(raw) is hint


def _one_of(members: tuple[Any, ...], raw: Any, base: Any) -> Any:
    if raw is None and NoneType in members:
        return None
    *others, last = [each for each in members if each is not NoneType]
    for member in others:
        with suppress(QgenError):
            return _read(member, raw, base)
    return _read(last, raw, base)


def _tuple(members: tuple[Any, ...], raw: list[Any], base: Any) -> Any:
    if members == (Any, ...):  # a formula's node
        return stored_formula(raw)
    if members[-1] is ...:
        members = (members[0],) * len(raw)
    if len(members) != len(raw):
        raise QgenError(f"it should be a list of {len(members)} items.")
    return tuple([_read(*each) for each in zip(members, raw, _bases(base, len(raw)), strict=True)])


def _instance(kind: Any, raw: dict[str, Any], base: Any) -> Any:
    types, values = _field_types(kind), {**_known_fields(kind, base)}
    for name, each in raw.items():
        if name not in types:
            raise QgenError(f"'{name[:30]}' is not known. It may be from a newer qgen.")
        with at(name):
            values[name] = _read(types[name], each, values.get(name))
    if missing := [name for name in types if name not in values]:
        raise QgenError(f"'{missing[0]}' is missing.")
    return kind(**values)


def _text(raw: Any) -> Text:
    pieces = raw if isinstance(raw, list) else [raw]
    return Text(tuple([printable(p) if isinstance(p, str) else _math(p) for p in pieces]))


def _math(raw: Any) -> Math:
    math = Math(*_read(tuple[str, str, str], raw))
    depth = 0
    for tag in _TAG.findall(math.html):
        depth += -1 if tag.startswith("</") else 1
        if depth < 0 or not _ALLOWED_TAG.fullmatch(tag):
            raise QgenError(f"'{tag[:30]}' does not belong in a formula.")
    if depth:
        raise QgenError("a formula's markup is not closed.")
    return math
