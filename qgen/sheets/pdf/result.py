"""What the PDF step gives, by either route."""

from dataclasses import dataclass


@dataclass(frozen=True, slots=True)
class Pdf:
    data: bytes
    pages: tuple[int, ...]  # of each document in it
    missing: frozenset[str] = frozenset()  # letters that no installed font has
