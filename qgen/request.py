"""What a user asks to have drawn."""

from dataclasses import dataclass
from typing import Literal, TypeAlias

from qgen.units import System

Difficulty: TypeAlias = Literal["easy", "medium", "hard"]
DIFFICULTIES: tuple[Difficulty, ...] = ("easy", "medium", "hard")
Style: TypeAlias = Literal["numeric", "choice", "mixed", "error"]
STYLES: tuple[Style, ...] = ("numeric", "choice", "mixed", "error")


@dataclass(frozen=True)
class Request:
    """Whatever is None is left to the bank, or to the default."""

    sources: tuple[str, ...] = ()  # banks, concepts and templates, by name or path
    count: int | None = None
    seed: int | None = None
    units: System | None = None
    difficulty: Difficulty | None = None
    style: Style | None = None
    variants: int | None = None  # so many of each template, in place of `count`
