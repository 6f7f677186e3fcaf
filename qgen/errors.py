"""The one error a user is meant to see, and help with wording it."""

import difflib
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar

_ON_COMMAND_LINE = ContextVar("on_command_line", default=False)
# Each flag that is not the argument's own name.
_FLAGS = {"count": "-n", "folder": "-o", "path": "-o", "students": "--roster"}


class QgenError(Exception):
    """A fault in what the user gave. The message names the cause and the mend."""


def nearest(name: str, known: Iterable[str]) -> str:
    """A sentence offering the closest known name, else a few of those there are."""
    by_lower = {each.lower(): each for each in sorted(known)}
    close = difflib.get_close_matches(name.lower()[:100], by_lower, n=1)
    if close:
        return f"Did you mean '{by_lower[close[0]]}'?"
    names = list(by_lower.values())
    if not names:
        return "There are none to choose from."
    return f"Choose from: {', '.join(names[:12])}{', ...' if len(names) > 12 else '.'}"


@contextmanager
def at(place: object) -> Iterator[None]:
    """Put the file or key in front of any user's error raised inside."""
    try:
        yield
    except QgenError as error:
        raise QgenError(f"{place}: {error}") from None


def option(name: str, value: object = None, *, takes: str = "") -> str:
    """An argument as the caller writes it: "--jobs 1" on the command line, "`jobs=1`" in Python.

    `takes` is a word for the value, such as FILE, which only a flag shows.
    """
    if not _ON_COMMAND_LINE.get():
        return f"`{name}`" if value is None else f"`{name}={value!r}`"
    flag = _FLAGS.get(name) or "--" + name.replace("_", "-")
    return f"{flag} {takes if value is None or value is True else value}".strip()


@contextmanager
def on_command_line() -> Iterator[None]:
    """Inside, `option` gives flags."""
    before = _ON_COMMAND_LINE.set(True)
    try:
        yield
    finally:
        _ON_COMMAND_LINE.reset(before)
