"""What the column explorer works from: buckled shapes, formulas, materials and slider ranges."""

import math
from typing import Any

from qgen.figures.buckling import mode
from qgen.formulas.parse import parse
from qgen.mechanics.formulas import inline
from qgen.mechanics.tables import table
from qgen.model.formula_tree import Node
from qgen.quantities.amounts import read_amount, read_range
from qgen.quantities.units import SYSTEMS, System, unit

MOST_BRACES = 3
_MATERIALS = ("steel", "steel-strong", "steel-alloy", "aluminium", "titanium")

# Name, sliders, area, and second moments about x and y.
_SECTIONS = {
    "tube": ("Round tube", "d t", "tube_A(d, t)", "tube_I(d, t)", "tube_I(d, t)"),
    "circle": ("Solid round", "d", "circle_A(d)", "circle_I(d)", "circle_I(d)"),
    "rect": ("Rectangle", "b h", "b * h", "rect_I(b, h)", "rect_I(h, b)"),
    "box": ("Box", "b h t", "box_A(b, h, t)", "box_I(b, h, t)", "box_I(h, b, t)"),
    "i": ("I-section", "b h t", "i_A(h, b, t, t)", "i_Ix(h, b, t, t)", "i_Iy(h, b, t, t)"),
}
_STEPS = {
    "I": "min(Ix, Iy)",
    "r": "gyration(I, A)",
    "Le": "effective_length(K, L)",
    "lam": "slenderness(Le, r)",
    "lam_J": "johnson_slenderness(E, fy)",
    "Pcr": "euler_load(E, I, Le)",
}
_CURVES = {"euler": "euler_stress(E, lam)", "johnson": "johnson_stress(E, fy, lam)"}

# Each slider's range and first value. No wall is as thick as half the least size.
_SLIDERS: dict[System, dict[str, tuple[str, str]]] = {
    "si": {
        "L": ("0.5..12 by 0.1 m", "5 m"),
        "d": ("40..300 by 5 mm", "100 mm"),
        "b": ("40..300 by 5 mm", "80 mm"),
        "h": ("40..300 by 5 mm", "120 mm"),
        "t": ("2..16 mm", "5 mm"),
    },
    "us": {
        "L": ("2..40 by 0.5 ft", "16 ft"),
        "d": ("1.5..12 by 0.25 in", "4 in"),
        "b": ("1.5..12 by 0.25 in", "3 in"),
        "h": ("1.5..12 by 0.25 in", "5 in"),
        "t": ("0.125..0.625 by 0.0625 in", "0.25 in"),
    },
}
# Loads run in round steps over several powers of ten.
_LOAD_STEPS = (1, 1.1, 1.2, 1.4, 1.6, 1.8, 2, 2.2, 2.5, 2.8, 3.2, 3.6, 4, 4.5, 5, 5.6, 6.3, 7, 8, 9)
_LOADS: dict[System, tuple[range, str, str]] = {
    "si": (range(0, 4), "kN", "80 kN"),
    "us": (range(-1, 4), "kip", "25 kip"),
}
_SHOWN_IN: dict[System, dict[str, str]] = {
    "si": {"force": "kN", "stress": "MPa", "span": "m", "size": "mm", "A": "mm^2", "I": "mm^4"},
    "us": {"force": "kip", "stress": "ksi", "span": "ft", "size": "in", "A": "in^2", "I": "in^4"},
}


def explorer_data() -> dict[str, Any]:
    return {
        "ends": {
            ends: {"name": row["name"], "modes": [_mode(ends, n) for n in range(MOST_BRACES + 1)]}
            for ends, row in table("ends").items()
        },
        "sections": {
            key: {
                "name": name,
                "sliders": sliders.split(),
                "steps": list(zip(("A", "Ix", "Iy"), map(_formula, formulas), strict=True)),
            }
            for key, (name, sliders, *formulas) in _SECTIONS.items()
        },
        "steps": [(name, _formula(source)) for name, source in _STEPS.items()],
        "curves": {name: _formula(source) for name, source in _CURVES.items()},
        "systems": {system: _system(system) for system in SYSTEMS},
    }


def _formula(source: str) -> Node:
    return inline(parse(source))


def _mode(ends: str, braces: int) -> dict[str, Any]:
    shape = mode(ends, braces)
    return {
        "K": round(math.pi / shape.k, 6),
        "points": [(round(x, 4), round(sway, 3)) for x, sway in shape.points],
        "inflections": [(round(x, 4), round(sway, 3)) for x, sway in shape.inflections],
    }


def _system(system: System) -> dict[str, Any]:
    tens, force, first_load = _LOADS[system]
    loads = ", ".join(f"{step * 10.0**ten:g}" for ten in tens for step in _LOAD_STEPS)
    sliders = _SLIDERS[system] | {"P": (f"{loads} {force}", first_load)}
    return {
        "sliders": {name: _slider(*each, system) for name, each in sliders.items()},
        "materials": {key: _material(table("materials")[key], system) for key in _MATERIALS},
        "units": {
            kind: {"label": unit(name).label, "scale": unit(name).scale(system)}
            for kind, name in _SHOWN_IN[system].items()
        },
    }


def _slider(span: str, first: str, system: System) -> dict[str, Any]:
    amounts = read_range(span)
    stops = [(each.working(system), str(each)) for each in amounts]
    return {"stops": stops, "first": amounts.index(read_amount(first))}


def _material(row: dict[str, Any], system: System) -> dict[str, Any]:
    E, fy = (read_amount(row[field][system]) for field in ("E", "fy"))
    words = row["text"] if isinstance(row["text"], str) else row["text"][system]
    return {
        "name": words[0].upper() + words[1:],
        "values": {"E": E.working(system), "fy": fy.working(system)},
        "shown": {"E": str(E), "fy": str(fy)},
    }
