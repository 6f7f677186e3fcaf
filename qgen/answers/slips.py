"""Slips that any number can show, whatever its template: of units, and of a power of ten."""

import math
from collections.abc import Iterator
from dataclasses import replace

from qgen.model.question import Misconception, Part
from qgen.quantities.units import System, superscript, unit

UNIT_SLIP = Misconception(
    "unit-slip",
    "slipped between units",
    "Is every quantity in one set of units, and is the answer in the unit that you meant?",
    "Convert the givens before you start, and the result at the end.",
)
POWER_OF_TEN = Misconception(
    "power-of-ten",
    "slipped by a power of ten",
    "Are the figures right, but the decimal point in the wrong place?",
    "Check each power of ten and each change of unit, then estimate the size in your head.",
)
ROUND_OFF = 1e-9
MOST_POWERS = 12


def within(value: float, target: float, tolerance: float) -> bool:
    return abs(value - target) <= abs(target) * (tolerance + ROUND_OFF)


def is_slip(cause: Misconception) -> bool:
    return cause.id in (UNIT_SLIP.id, POWER_OF_TEN.id)


def in_general(cause: Misconception) -> Misconception:
    """For counting: slips are one habit, whatever the factor."""
    return {each.id: each for each in (UNIT_SLIP, POWER_OF_TEN)}.get(cause.id, cause)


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


def slips_between(
    value: float, target: float, window: float, factors: list[tuple[float, str]], left: list[str]
) -> Iterator[Misconception]:
    """What could turn `target` into `value`. `left` names the unconverted givens that would."""
    fitting = [
        words
        for factor, words in factors
        if target
        and (within(value, target * factor, window) or within(value, target / factor, window))
    ]
    if fitting or left:
        symptom = UNIT_SLIP.symptom + (f", by a factor of {fitting[0]}" if fitting else "")
        symptom += f", as by leaving {' or '.join(left)}" if left else ""
        yield replace(UNIT_SLIP, symptom=symptom)
    if value * target > 0 and not fitting:
        power = round(math.log10(value / target))
        if 0 < abs(power) <= MOST_POWERS and within(value, target * 10.0**power, window):
            size = str(10 ** abs(power)) if abs(power) < 4 else f"10{superscript(abs(power))}"
            yield replace(POWER_OF_TEN, symptom=f"slipped by a factor of {size}")
