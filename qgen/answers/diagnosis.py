"""Which known mistakes give a wrong number, and what to say of them."""

import math
from dataclasses import replace

from qgen.answers.quantities import Reading
from qgen.model.question import Misconception, Mistake, Part
from qgen.quantities.units import System, unit

UNIT_SLIP = Misconception(
    "unit-slip",
    "slipped between units",
    "Is every quantity in one set of units, and is the answer in the unit that you meant?",
    "Convert the givens before you start, and the result at the end.",
)
NONE_FITS = "That matches none of the usual mistakes. Check each step and its arithmetic."
SEVERAL_FIT = "More than one mistake gives this answer, so check for each."
MAGNITUDE = "The magnitude is asked: give it as a positive number."
SIGN = "Check the sign."

# Three figures of a mistaken answer come this near it, even where the key is exact.
THREE_FIGURES = 0.005
ROUND_OFF = 1e-9
MOST_EXPLAINED = 3


def in_general(cause: Misconception) -> Misconception:
    """For counting: unit slips are one habit, whatever the factor."""
    return UNIT_SLIP if cause.id == UNIT_SLIP.id else cause


def within(value: float, target: float, tolerance: float) -> bool:
    return abs(value - target) <= abs(target) * (tolerance + ROUND_OFF)


def slip_factors(part: Part, system: System) -> list[tuple[float, str]]:
    """The factors that mixed units put into this part, each with its wording."""
    force, length, *_ = unit(part.unit).dimension
    if part.unit in ("deg", "rad"):
        return [(180 / math.pi, "57.3, as between radians and degrees")]
    if not part.unit and not part.tolerance:
        return []
    factors = [(100.0, "100, as between a fraction and a percentage")] if part.unit == "%" else []
    powers = range(1, max(2, int(abs(length))) + 1) if force or length else (1,)
    if system == "si":
        return factors + [(1000.0**n, ("1000", "10⁶", "10⁹", "10¹²")[n - 1]) for n in powers[:4]]
    if force or "10^" in part.unit:
        factors.append((1000.0, "1000"))
    return factors + [(12.0**n, f"{12**n}, as between feet and inches") for n in powers[:4]]


def diagnose(
    part: Part, reading: Reading, system: System, carried: list[float]
) -> tuple[Mistake, ...]:
    """`carried` is what the part comes to from the student's own wrong answers."""
    assert part.value is not None
    value, window = reading.value, max(part.tolerance, THREE_FIGURES)

    def fitting(mistakes: tuple[Mistake, ...]) -> list[Mistake]:
        fit = [mistake for mistake in mistakes if within(value, mistake.value, window)]
        return sorted(fit, key=lambda mistake: abs(mistake.value - value))

    single, slips = fitting(part.mistakes), fitting(_slips(part, part.value, system))
    if within(reading.numeral, part.value, part.tolerance):  # the right number, the wrong unit
        found = [*(slips or [Mistake((UNIT_SLIP,), value)]), *single]
    else:
        found = [*single, *slips]
    found += fitting(part.combined)
    for target in carried if part.tolerance and part.value else ():
        scaled = [replace(each, value=each.value * target / part.value) for each in part.mistakes]
        found = found or fitting((*scaled, *_slips(part, target, system)))
    return tuple(found)


def _slips(part: Part, target: float, system: System) -> tuple[Mistake, ...]:
    return tuple(
        Mistake(
            (replace(UNIT_SLIP, symptom=f"{UNIT_SLIP.symptom}, by a factor of {words}"),), value
        )
        for factor, words in slip_factors(part, system)
        for value in (target * factor, target / factor)
        if value
    )


def explain(mistakes: tuple[Mistake, ...]) -> str:
    """Pairs are spoken of only where no one cause fits."""
    simplest = [each for each in mistakes if len(each.causes) == len(mistakes[0].causes)]
    told = [mistake.feedback for mistake in simplest[:MOST_EXPLAINED]]
    return " ".join([SEVERAL_FIT, *told] if len(told) > 1 else told)
