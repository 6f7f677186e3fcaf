"""One set of values for a template."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import TypeAlias

from qgen.formulas.evaluate import Values
from qgen.quantities.amounts import Amount
from qgen.template.scope import Row

# Givens that the user has set: (name, value as typed).
Pins: TypeAlias = tuple[tuple[str, str], ...]


@dataclass(frozen=True, slots=True)
class Variant:
    number: int
    drawn: Mapping[str, Amount | Row]  # each given, as printed
    values: Values  # each given and step, in working units
    identity: int  # the same for two variants that pose the same problem
    tries: int  # draws that it took
    pins: Pins = ()
    unusual: bool = False  # pinned values break a margin or a preference


class Rejected(Exception):
    """Why one draw is unfit."""
