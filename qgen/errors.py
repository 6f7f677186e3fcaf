"""The one error a user is meant to see, and help with misspelt names."""

import difflib
from collections.abc import Iterable, Iterator
from contextlib import contextmanager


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
