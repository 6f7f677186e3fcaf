"""Units: their size, dimension and printed form, and the two systems that questions work in.

The common units stand in a table, so that most commands start without Pint; Pint reads the rest.
"""

import math
import re
from dataclasses import dataclass
from functools import cache, lru_cache
from typing import Any, Literal, TypeAlias

from qgen.errors import QgenError

System: TypeAlias = Literal["si", "us"]
SYSTEMS: tuple[System, ...] = ("si", "us")

# Powers of force, length, time, temperature and money.
Dimension: TypeAlias = tuple[float, ...]
NUMBER: Dimension = (0, 0, 0, 0, 0)
FORCE: Dimension = (1, 0, 0, 0, 0)
LENGTH: Dimension = (0, 1, 0, 0, 0)
AREA: Dimension = (0, 2, 0, 0, 0)
SECOND_MOMENT: Dimension = (0, 4, 0, 0, 0)
STRESS: Dimension = (1, -2, 0, 0, 0)
MASS: Dimension = (1, -1, 2, 0, 0)
TIME: Dimension = (0, 0, 1, 0, 0)
TEMPERATURE: Dimension = (0, 0, 0, 1, 0)
MONEY: Dimension = (0, 0, 0, 0, 1)

_POUND = 4.4482216152605
_INCH = 0.0254

# Name: size in N, m, s and K, and dimension. A temperature is always a rise, and lb a force.
KNOWN: dict[str, tuple[float, Dimension]] = {
    "N": (1, FORCE),
    "kN": (1e3, FORCE),
    "MN": (1e6, FORCE),
    "lbf": (_POUND, FORCE),
    "lb": (_POUND, FORCE),
    "kip": (1e3 * _POUND, FORCE),
    "mm": (1e-3, LENGTH),
    "cm": (1e-2, LENGTH),
    "m": (1, LENGTH),
    "in": (_INCH, LENGTH),
    "ft": (12 * _INCH, LENGTH),
    "Pa": (1, STRESS),
    "kPa": (1e3, STRESS),
    "MPa": (1e6, STRESS),
    "GPa": (1e9, STRESS),
    "psi": (_POUND / _INCH**2, STRESS),
    "ksi": (1e3 * _POUND / _INCH**2, STRESS),
    "g": (1e-3, MASS),
    "kg": (1, MASS),
    "lbm": (0.45359237, MASS),
    "s": (1, TIME),
    "K": (1, TEMPERATURE),
    "degC": (1, TEMPERATURE),
    "degF": (5 / 9, TEMPERATURE),
    "rad": (1, NUMBER),
    "deg": (math.pi / 180, NUMBER),
    "%": (0.01, NUMBER),
    "$": (1, MONEY),
}
_LABELS = {"lbf": "lb", "degC": "°C", "degF": "°F", "deg": "°"}
_SPELLINGS = {"°C": "degC", "°F": "degF", "°": "deg", "kips": "kip", "lb": "lbf"}

# Each system's working units, which need no factors between them: N, mm, MPa and kip, in, ksi.
_WORKING: dict[System, tuple[str, ...]] = {
    "si": ("N", "mm", "s", "degC", "$"),
    "us": ("kip", "in", "s", "degF", "$"),
}

# What a dimension is called, and the units to ask it in: the first that gives a moderate number.
_USUAL: dict[Dimension, tuple[str, tuple[str, ...], tuple[str, ...]]] = {
    NUMBER: ("a pure number", ("",), ("",)),
    FORCE: ("a force", ("kN", "N", "MN"), ("kip", "lbf")),
    LENGTH: ("a length", ("mm", "m"), ("in", "ft")),
    AREA: ("an area", ("mm^2", "10^3 mm^2"), ("in^2",)),
    (0, 3, 0, 0, 0): ("a volume", ("mm^3", "10^3 mm^3", "10^6 mm^3"), ("in^3",)),
    SECOND_MOMENT: (
        "a second moment of area",
        ("mm^4", "10^6 mm^4", "10^3 mm^4"),
        ("in^4", "10^-3 in^4"),
    ),
    STRESS: ("a stress", ("MPa", "GPa"), ("ksi", "psi")),
    (1, 1, 0, 0, 0): ("a moment", ("kN*m", "N*m"), ("kip*in", "lbf*in")),
    (1, 2, 0, 0, 0): ("a flexural rigidity", ("kN*m^2", "N*m^2"), ("kip*in^2", "10^3 kip*in^2")),
    (1, -1, 0, 0, 0): ("a force per length", ("kN/m", "N/m", "kN/mm"), ("kip/in", "lbf/in")),
    MASS: ("a mass", ("kg", "g"), ("lbm",)),
    (1, -4, 2, 0, 0): ("a density", ("kg/m^3",), ("lbm/ft^3",)),
    TEMPERATURE: ("a temperature rise", ("degC",), ("degF",)),
    MONEY: ("a sum of money", ("$",), ("$",)),
}

_RAISED, _LEVEL = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻", "0123456789-"
_RAISE = str.maketrans(_LEVEL, _RAISED)
_LOWER = str.maketrans(_RAISED, _LEVEL)
_SCALE = re.compile(r"10\^(-?\d{1,2})(?!\d)[ *]*")
_FACTOR = re.compile(r"\s*([*/·]?)\s*([^\W\d]+|°[CF]?|[%$])(?:\^?(-?\d))?")


@dataclass(frozen=True, slots=True)
class Unit:
    name: str  # "10^6 mm^4", as files and JSON spell it
    label: str  # "× 10⁶ mm⁴", as it follows a number on a page
    size: float  # in N, m, s and K
    dimension: Dimension

    def scale(self, system: System) -> float:
        """What one of this unit is in the system's working units."""
        return self.size / working_size(self.dimension, system)


def superscript(power: int) -> str:
    return str(power).translate(_RAISE)


def level_powers(text: str, form: str = "^%s") -> str:
    """ "mm⁴" as "mm^4"."""
    return re.sub(f"[{_RAISED}]+", lambda raised: form % raised[0].translate(_LOWER), text)


@lru_cache(maxsize=1024)
def unit(spelling: str) -> Unit:
    """Read a unit such as "kN", "N/mm^2", "mm⁴", "10^6 mm^4" or "1/degC"."""
    rest = level_powers(spelling.strip()).replace("**", "^").lstrip("×* ")
    ten = 0
    if scale := _SCALE.match(rest):
        ten, rest = int(scale[1]), rest[scale.end() :]
    if rest.startswith("1/"):
        rest = rest[1:]
    factors: list[tuple[str, int]] = []
    while rest:
        found = _FACTOR.match(rest)
        if not found or len(factors) == 6:
            raise QgenError(f"'{spelling}' is not a unit. Write it like kN, mm^4 or N/mm^2.")
        power = int(found[3] or 1) * (-1 if found[1] == "/" else 1)
        factors.append((_SPELLINGS.get(found[2], found[2]), power))
        rest = rest[found.end() :]
    return _combine(ten, factors)


def _combine(ten: int, factors: list[tuple[str, int]]) -> Unit:
    size, dimension, name, label = 10.0**ten, NUMBER, "", ""
    for atom, power in factors:
        atom_size, atom_dimension = KNOWN.get(atom) or _from_pint(atom)
        size *= atom_size**power
        dimension = tuple(a + b * power for a, b in zip(dimension, atom_dimension, strict=True))
        name += ("/" if power < 0 else "*" if name else "") + atom
        label += "/" if power < 0 else "·" if label else ""
        label += _LABELS.get(atom, atom)
        if abs(power) != 1:
            name += f"^{abs(power)}"
            label += superscript(abs(power))
    if not 1e-100 < size < 1e100:
        raise QgenError(f"The unit '{name}' is too large or too small to work with.")
    if ten:
        name, label = f"10^{ten} {name}".strip(), f"× 10{superscript(ten)} {label}".strip()
    return Unit("1" + name if name.startswith("/") else name, label, size, dimension)


@cache
def _pint() -> Any:
    import pint

    try:
        return pint.UnitRegistry(cache_folder=":auto:")
    except Exception:  # a read-only or half-written cache only costs time
        return pint.UnitRegistry()


def _from_pint(atom: str) -> tuple[float, Dimension]:
    registry = _pint()
    try:
        base = (registry.Quantity(1.0, atom) - registry.Quantity(0.0, atom)).to_base_units()
        powers = dict(base.dimensionality)
    except Exception:  # Pint raises many kinds for a word that it does not know
        raise QgenError(f"'{atom}' is not a unit. Write it like kN, mm, MPa, kip or ft.") from None
    mass, length, time, temperature = (
        powers.pop(f"[{name}]", 0) for name in ("mass", "length", "time", "temperature")
    )
    if powers or not 0 < base.magnitude < math.inf:
        raise QgenError(f"'{atom}' is not a unit of mechanics. Use force, length, mass or time.")
    # Pint gives a power as 1 or as 1.0, by the state of its cache.
    dimension = (mass, length - mass, time + 2 * mass, temperature, 0)
    return float(base.magnitude), tuple(map(float, dimension))


@cache
def working_size(dimension: Dimension, system: System) -> float:
    """The system's working unit of this dimension, in N, m, s and K."""
    bases = zip(_WORKING[system], dimension, strict=True)
    return float(math.prod(KNOWN[atom][0] ** power for atom, power in bases))


@cache
def working_unit(dimension: Dimension, system: System) -> Unit:
    if dimension == STRESS:
        return usual_units(dimension, system)[0]
    if any(power != int(power) for power in dimension):
        return Unit("", "", working_size(dimension, system), dimension)
    factors = [(a, int(p)) for a, p in zip(_WORKING[system], dimension, strict=True) if p]
    return _combine(0, sorted(factors, key=lambda factor: factor[1] < 0))


@cache
def usual_units(dimension: Dimension, system: System) -> tuple[Unit, ...]:
    if dimension not in _USUAL:
        return (working_unit(dimension, system),)
    _, si, us = _USUAL[dimension]
    return tuple(unit(name) for name in (si if system == "si" else us))


def moderate(value: float, dimension: Dimension, system: System) -> tuple[float, Unit]:
    """A value in working units, in the first usual unit that makes it a moderate number."""
    units = usual_units(dimension, system)
    for each in units:
        if 0.1 <= abs(value / each.scale(system)) < 1e5:
            return value / each.scale(system), each
    return value / units[0].scale(system), units[0]


def dimension_name(dimension: Dimension) -> str:
    """ "a force", "a length", ...: for messages."""
    if dimension in _USUAL:
        return _USUAL[dimension][0]
    return f"a quantity in {working_unit(dimension, 'si').label or 'fractional units'}"
