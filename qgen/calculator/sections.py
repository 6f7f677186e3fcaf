"""The calculator's cross-section: a shape, a rolled section's name, or its properties."""

import re

from qgen.calculator.inputs import quantity
from qgen.calculator.working import Working
from qgen.errors import QgenError, at, nearest
from qgen.mechanics.tables import table
from qgen.quantities.amounts import Amount, read_amount
from qgen.quantities.units import LENGTH

AXES = ("x", "y")

# Shape: its dimensions, and the formulas for A, Ix and Iy.
_SHAPES = {
    "circle": (("d",), "circle_A(d)", "circle_I(d)", "circle_I(d)"),
    "tube": (("d", "t"), "tube_A(d, t)", "tube_I(d, t)", "tube_I(d, t)"),
    "rect": (("b", "h"), "b * h", "rect_I(b, h)", "rect_I(h, b)"),
    "box": (("b", "h", "t"), "box_A(b, h, t)", "box_I(b, h, t)", "box_I(h, b, t)"),
    "i": (("h", "b", "tw", "tf"), "i_A(h, b, tw, tf)", "i_Ix(h, b, tw, tf)", "i_Iy(h, b, tw, tf)"),
}
_ROLLED = ("w", "ipe", "he")
_PROPERTIES = ("A", "I", "Ix", "Iy", "r", "rx", "ry")


def axis_letters(typed: str) -> dict[str, str]:
    """What the section's own tables call the axes x and y."""
    is_european = _rolled_key(typed).startswith(("IPE", "HE"))
    return dict(zip(AXES, ("y", "z") if is_european else AXES, strict=True))


def add_section(working: Working, typed: str) -> None:
    for name in _PROPERTIES:
        if name in working:
            raise QgenError(f"section and {name} both describe the section. Give one of them.")
    shape, colon, sizes = typed.partition(":")
    with at(f"section={typed}"):
        if colon or shape.lower() in _SHAPES:
            _add_shape(working, shape.strip().lower(), sizes)
        else:
            for name, amount in _rolled(typed).items():
                working.give(name, amount)


def _add_shape(working: Working, shape: str, sizes: str) -> None:
    if shape not in _SHAPES:
        raise QgenError(f"there is no shape '{shape}'. {nearest(shape, _SHAPES)}")
    names, area, about_x, about_y = _SHAPES[shape]
    typed = sizes.split(",")
    if len(typed) != len(names) or not sizes:
        raise QgenError(f"write it as {shape}:{','.join(names)}, each with its unit.")
    for name, size in zip(names, typed, strict=True):
        working.give(name, quantity(name, size.strip(), LENGTH, "mm"))
    _check_walls(working, shape)
    working.step("A", area, "Area")
    if about_x == about_y:
        working.step("I", about_x, "Second moment of area")
    else:
        working.step("Ix", about_x, "Second moment of area about x")
        working.step("Iy", about_y, "Second moment of area about y")


def _check_walls(size: Working, shape: str) -> None:
    if shape == "tube" and 2 * size["t"] > size["d"]:
        raise QgenError("the wall t is thicker than the radius. Give the outer diameter, then t.")
    if shape == "box" and 2 * size["t"] > min(size["b"], size["h"]):
        raise QgenError("the wall t is thicker than half a side. Give b and h, then t.")
    if shape == "i" and 2 * size["tf"] > size["h"]:
        raise QgenError("the two flanges tf are thicker than the depth h. Give h, b, tw, then tf.")
    if shape == "i" and size["tw"] > size["b"]:
        raise QgenError("the web tw is thicker than the width b. Give h, b, tw, then tf.")


def _rolled_key(typed: str) -> str:
    key = re.sub(r"[\s_-]", "", typed.upper().replace("×", "X"))
    return re.sub(r"^HE(\d+)([AB])$", r"HE\2\1", key)


def _rolled(typed: str) -> dict[str, Amount]:
    rows = {key: row for name in _ROLLED for key, row in table(name).items()}
    key = _rolled_key(typed)
    if key not in rows:
        raise QgenError(
            f"there is no rolled shape of that name. {nearest(key, rows)} "
            "Other shapes are written like tube:150mm,5mm."
        )
    return {name: read_amount(rows[key][name]) for name in ("A", "h", "b", "Ix", "Iy")}


def complete_properties(working: Working) -> None:
    """From any two of A, I and r about an axis, the third."""
    for general in ("I", "r"):
        if general in working and working.has(f"{general}x", f"{general}y"):
            raise QgenError(f"{general} is given beside {general}x and {general}y. Leave it out.")
    for axis in ("", *AXES):
        I, r, about = f"I{axis}", f"r{axis}", axis and f" about {working.letters[axis]}"
        if working.has("A", I, r):
            if abs((working[I] / working["A"]) ** 0.5 / working[r] - 1) > 0.02:
                raise QgenError(f"A, {I} and {r} disagree, since r = √(I/A). Give two of them.")
        elif working.has("A", I):
            working.step(r, f"gyration({I}, A)", f"Radius of gyration{about}")
        elif working.has("A", r):
            working.step(I, f"A * {r}^2", f"Second moment of area{about}")
        elif working.has(I, r):
            working.step("A", f"{I} / {r}^2", "Area")


def extreme_fibre(working: Working, axis: str) -> str | None:
    """The formula for c, where the section's outline is known."""
    depth = "d" if "d" in working else "h" if axis == "x" else "b"
    return f"{depth} / 2" if depth in working else None
