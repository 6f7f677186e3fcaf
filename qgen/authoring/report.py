"""What a sweep of one template finds."""

import math
from dataclasses import dataclass, field

from qgen.quantities.units import System


@dataclass
class Report:
    template: str
    units: System
    drawn: int = 0
    variants: int = 0  # how many of those drawn were different
    rejection_rate: float = 0.0
    commonest_rejection: str = ""
    answers: dict[str, tuple[float, float, str]] = field(default_factory=dict)  # least, most, unit
    guessability: float | None = None  # how often the best blind rule picks the right option
    breaches: dict[str, str] = field(default_factory=dict)  # what is wrong: a code that shows it
    notes: list[str] = field(default_factory=list)

    def note(self, words: str) -> None:
        if words not in self.notes:
            self.notes.append(words)


def by_chance(share: float, count: int) -> float:
    """Three standard errors of a share, so that a small sweep does not fail by chance."""
    return 3 * math.sqrt(share * (1 - share) / count)
