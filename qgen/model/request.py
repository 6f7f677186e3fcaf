"""What a user asks to have drawn."""

from dataclasses import dataclass
from os import PathLike
from typing import Literal, TypeAlias

from qgen.quantities.units import System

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
    hide_k: bool = False  # state how the ends are held, but not K

    def __post_init__(self) -> None:
        # One name or path alone would otherwise be read letter by letter.
        alone = isinstance(self.sources, str | PathLike)
        sources = [self.sources] if alone else self.sources
        object.__setattr__(self, "sources", tuple(map(str, sources)))
