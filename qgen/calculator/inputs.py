"""Read the calculator's NAME=VALUE inputs, and refuse impossible ones by name."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field

from qgen.errors import QgenError, at, nearest
from qgen.mechanics.tables import table
from qgen.quantities.amounts import Amount, read_amount
from qgen.quantities.units import (
    AREA,
    FORCE,
    LENGTH,
    NUMBER,
    SECOND_MOMENT,
    STRESS,
    Dimension,
    System,
    dimension_name,
    unit,
)
from qgen.template.systems import for_system

# Name: dimension, and a unit to show in an example.
QUANTITIES: dict[str, tuple[Dimension, str]] = {
    "E": (STRESS, "GPa"),
    "fy": (STRESS, "MPa"),
    **dict.fromkeys(("L", "Lx", "Ly"), (LENGTH, "m")),
    **dict.fromkeys(("K", "Kx", "Ky", "a", "robertson", "fos"), (NUMBER, "")),
    "A": (AREA, "mm^2"),
    **dict.fromkeys(("I", "Ix", "Iy"), (SECOND_MOMENT, "mm^4")),
    **dict.fromkeys(("r", "rx", "ry", "e", "c"), (LENGTH, "mm")),
    "P": (FORCE, "kN"),
}
METHODS = ("euler", "johnson", "rankine", "perry", "aisc", "ec3")
CURVES = {"a0": 0.13, "a": 0.21, "b": 0.34, "c": 0.49, "d": 0.76}

_WORDS = ("material", "ends", "section", "method", "curve")
_MAY_BE_ZERO = ("e", "robertson")
_METHOD_OF = {"a": "rankine", "robertson": "perry", "curve": "ec3"}
_US_UNIT = re.compile(r"\d\s*(in|ft|psi|ksi|kip|lb)|^W\d", re.IGNORECASE)
_METRIC_UNIT = re.compile(r"\d\s*([cm]?m|[kMG]?Pa|[kM]?N)|^(IPE|HE)")


@dataclass
class Inputs:
    system: System
    amounts: dict[str, Amount] = field(default_factory=dict)
    method: str = "euler"
    section: str = ""
    curve: str = ""


def split_inputs(arguments: Iterable[str]) -> dict[str, str]:
    typed: dict[str, str] = {}
    for argument in arguments:
        name, equals, value = argument.partition("=")
        if not equals:
            raise QgenError(f"'{argument}': write NAME=VALUE with no spaces, as in L=2.5m.")
        if name.strip() in typed:
            raise QgenError(f"{name} is given twice. Keep one.")
        typed[name.strip()] = value.strip()
    return typed


def read_inputs(typed: Mapping[str, str]) -> Inputs:
    known = [*QUANTITIES, *_WORDS]
    for name in typed:
        if name not in known:
            raise QgenError(f"There is no input '{name}'. {nearest(name, known)}")
    metric = any(_METRIC_UNIT.search(value) for value in typed.values())
    customary = any(_US_UNIT.search(value) for value in typed.values())
    inputs = Inputs("us" if customary and not metric else "si", section=typed.get("section", ""))
    inputs.method = _one_of("method", typed.get("method", "euler"), METHODS)
    for name, method in _METHOD_OF.items():
        if name in typed and inputs.method != method:
            raise QgenError(f"{name} belongs to method={method}. Add that, or leave {name} out.")
    if "curve" in typed:
        inputs.curve = _one_of("curve", typed["curve"], CURVES)
    if "material" in typed:
        inputs.amounts |= _material(typed["material"], inputs)
    if "ends" in typed:
        if "K" in typed:
            raise QgenError("ends and K both set the effective length. Give one of them.")
        inputs.amounts["K"] = _end_factor(typed["ends"])
    for name in (name for name in typed if name in QUANTITIES):
        inputs.amounts[name] = quantity(name, typed[name], *QUANTITIES[name])
    inputs.amounts = {name: inputs.amounts[name] for name in QUANTITIES if name in inputs.amounts}
    return inputs


def quantity(name: str, typed: str, dimension: Dimension, example: str) -> Amount:
    with at(f"{name}={typed}"):
        amount = read_amount(typed)
        if dimension != NUMBER and not amount.unit and amount.value:
            raise QgenError(f"the unit is missing. Write it like {name}={typed}{example}.")
        if unit(amount.unit).dimension != dimension and (amount.unit or amount.value):
            given = dimension_name(unit(amount.unit).dimension)
            mend = f"Use a unit such as {example}." if example else "Leave the unit out."
            raise QgenError(f"{name} is {dimension_name(dimension)}, not {given}. {mend}")
        if amount.value < 0 or (amount.value == 0 and name not in _MAY_BE_ZERO):
            raise QgenError(f"{name} must be above zero.")
    return amount if amount.value else Amount.of(0, example)


def _one_of(name: str, typed: str, known: Iterable[str]) -> str:
    if typed.lower() not in known:
        raise QgenError(f"{name}={typed}: that is not known. {nearest(typed, known)}")
    return typed.lower()


def _material(typed: str, inputs: Inputs) -> dict[str, Amount]:
    materials = table("materials")
    key = _one_of("material", typed.lower().replace("aluminum", "aluminium"), materials)
    row = for_system(materials[key], inputs.system)
    fields = {"E": "E", "fy": "fy"}
    if inputs.method == "rankine" and "a_R" in row:
        fields |= {"fy": "sigma_c", "a": "a_R"}
    return {name: read_amount(row[source]) for name, source in fields.items()}


def _end_factor(typed: str) -> Amount:
    ends = typed.lower().split("-")
    if "free" in ends and "fixed" not in ends and set(ends) <= {"free", "pinned", "guided"}:
        raise QgenError(f"ends={typed} is a mechanism, and carries no load. Fix or pin both ends.")
    conditions = table("ends")
    turned = "-".join(reversed(ends))
    key = turned if turned in conditions else _one_of("ends", typed, conditions)
    return Amount.of(conditions[key]["K"], "")
