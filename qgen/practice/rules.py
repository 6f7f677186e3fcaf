"""The grader's patterns, wording and units, for the page's script to work from."""

import re
from collections.abc import Iterable
from dataclasses import asdict
from typing import Any

from qgen import limits
from qgen.answers import (
    diagnosis,
    follow_through,
    numerals,
    options,
    quantities,
    result,
    slips,
    typed,
    typed_units,
)
from qgen.answers.spellings import EXACT, MEANINGS
from qgen.model.question import LETTERS, UNSAFE_TOLERANCE
from qgen.quantities.units import unit

_MODULES = (
    typed,
    numerals,
    typed_units,
    quantities,
    options,
    slips,
    follow_through,
    diagnosis,
    result,
)


def rules(asked: Iterable[str]) -> dict[str, Any]:
    """`asked` names the units that the page's questions ask in."""
    constants = {
        name: value.pattern if isinstance(value, re.Pattern) else value
        for module in _MODULES
        for name, value in vars(module).items()
        if re.fullmatch(r"[A-Z][A-Z_]*", name) and type(value) in (re.Pattern, str, int, float)
    }
    return constants | {
        "LETTERS": LETTERS,
        "TYPED_CHARACTERS": limits.TYPED_CHARACTERS,
        "lookalikes": typed.LOOKALIKES,
        "phrases": [(each.pattern, to.replace("\\", "$")) for each, to in typed_units.PHRASES],
        "meanings": MEANINGS,
        "exact": EXACT,
        "angles": typed_units.ANGLES,
        "unitSlip": asdict(slips.UNIT_SLIP),
        "powerOfTen": asdict(slips.POWER_OF_TEN),
        "UNSAFE_TOLERANCE": UNSAFE_TOLERANCE,
        "units": {name: _unit(name) for name in sorted(_unit_names(asked))},
    }


def _unit_names(asked: Iterable[str]) -> set[str]:
    names = {"", *EXACT.values(), *(name for each in MEANINGS.values() for name in each)}
    for name in asked:
        scaled = quantities.TEN_IN_UNIT.fullmatch(name)
        names.update([name, scaled[2] if scaled else name, *re.findall(r"[^\W\d]+", name)])
    return names


def _unit(name: str) -> dict[str, Any]:
    return asdict(unit(name)) | {"whatIsAsked": typed_units.what_is_asked(unit(name))}
