"""The named formulas that templates and the calculator call."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

from qgen.errors import QgenError, nearest
from qgen.formulas.parse import FUNCTIONS, parse, within_limits
from qgen.model.formula_tree import Node, rebuilt, substitute


@dataclass(frozen=True)
class Formula:
    title: str
    gives: str
    parameters: tuple[str, ...]
    source: str

    @cached_property
    def node(self) -> Node:
        return parse(self.source)


def _formula(title: str, gives: str, parameters: str, source: str) -> Formula:
    return Formula(title, gives, tuple(parameters.split()), source)


# A section's x axis is the one parallel to b, so h is cubed in Ix.
FORMULAS: dict[str, Formula] = {
    "circle_A": _formula("Area of a circle", "A", "d", "pi * d^2 / 4"),
    "circle_I": _formula("Solid circle", "I", "d", "pi * d^4 / 64"),
    "tube_A": _formula("Area of a tube", "A", "d t", "pi * (d^2 - (d - 2 * t)^2) / 4"),
    "tube_I": _formula("Round tube", "I", "d t", "pi * (d^4 - (d - 2 * t)^4) / 64"),
    "square_I": _formula("Square", "I", "a", "a^4 / 12"),
    "rect_I": _formula("Rectangle, about the axis parallel to b", "I", "b h", "b * h^3 / 12"),
    "box_A": _formula("Area of a box", "A", "b h t", "b * h - (b - 2 * t) * (h - 2 * t)"),
    "box_I": _formula(
        "Box, about the axis parallel to b",
        "I",
        "b h t",
        "(b * h^3 - (b - 2 * t) * (h - 2 * t)^3) / 12",
    ),
    "i_A": _formula("Area of an I", "A", "h b tw tf", "2 * b * tf + (h - 2 * tf) * tw"),
    "i_Ix": _formula(
        "I, across the web", "Ix", "h b tw tf", "(b * h^3 - (b - tw) * (h - 2 * tf)^3) / 12"
    ),
    "i_Iy": _formula(
        "I, along the web", "Iy", "h b tw tf", "(2 * tf * b^3 + (h - 2 * tf) * tw^3) / 12"
    ),
    "parallel_axis": _formula("Parallel axes", "I", "Ic A s", "Ic + A * s^2"),
    "gyration": _formula("Radius of gyration", "r", "I A", "sqrt(I / A)"),
    "effective_length": _formula("Effective length", "Le", "K L", "K * L"),
    "slenderness": _formula("Slenderness ratio", "lam", "Le r", "Le / r"),
    "euler_load": _formula("Euler's load", "Pcr", "E I Le", "pi^2 * E * I / Le^2"),
    "euler_stress": _formula("Euler's stress", "sigma_cr", "E lam", "pi^2 * E / lam^2"),
    "squash_load": _formula("Squash load", "Py", "fy A", "fy * A"),
    "allowable": _formula("Allowable load", "P_allow", "Pcr fos", "Pcr / fos"),
    "factored": _formula("Load to design for", "Pcr", "P fos", "fos * P"),
    "yield_slenderness": _formula(
        "Euler's stress reaches yield", "lam_y", "E fy", "pi * sqrt(E / fy)"
    ),
    "johnson_slenderness": _formula(
        "Johnson's parabola meets Euler's curve", "lam_J", "E fy", "pi * sqrt(2 * E / fy)"
    ),
    "johnson_stress": _formula(
        "Johnson's parabola", "sigma_J", "E fy lam", "fy - (fy * lam)^2 / (4 * pi^2 * E)"
    ),
    "rankine_load": _formula(
        "Rankine-Gordon load", "P_R", "sigma_c A a lam", "sigma_c * A / (1 + a * lam^2)"
    ),
    "rankine_stress": _formula(
        "Rankine-Gordon stress", "sigma_R", "sigma_c a lam", "sigma_c / (1 + a * lam^2)"
    ),
    "perry_phi": _formula(
        "Perry-Robertson term", "phi", "fy sigma_e eta", "(fy + (1 + eta) * sigma_e) / 2"
    ),
    "perry_stress": _formula(
        "Perry-Robertson stress", "sigma", "fy sigma_e phi", "phi - sqrt(phi^2 - fy * sigma_e)"
    ),
    "secant_angle": _formula(
        "Secant angle, in radians", "theta", "P Pcr", "pi / 2 * sqrt(P / Pcr)"
    ),
    "secant_stress": _formula(
        "Secant formula", "sigma_max", "P A e c r theta", "P / A * (1 + e * c / r^2 * sec(theta))"
    ),
    "secant_deflection": _formula(
        "Deflection under an eccentric load", "y_max", "e theta", "e * (sec(theta) - 1)"
    ),
    "bow": _formula("Total bow", "delta", "delta0 P Pcr", "delta0 / (1 - P / Pcr)"),
    "heated_rise": _formula(
        "Temperature rise that buckles a held bar", "dT", "alpha lam", "pi^2 / (alpha * lam^2)"
    ),
    "brace_stiffness": _formula("Ideal stiffness of a mid-height brace", "k", "P Lb", "2 * P / Lb"),
    "plate_stress": _formula(
        "Plate buckling stress",
        "sigma_cr",
        "k E nu t b",
        "k * pi^2 * E / (12 * (1 - nu^2)) * (t / b)^2",
    ),
    "cylinder_stress": _formula(
        "Classical stress of a thin cylinder",
        "sigma_cr",
        "E nu t R",
        "E * t / (R * sqrt(3 * (1 - nu^2)))",
    ),
    "aisc_inelastic": _formula(
        "AISC 360, Fy/Fe up to 2.25", "Fcr", "Fy Fe", "0.658^(Fy / Fe) * Fy"
    ),
    "aisc_elastic": _formula("AISC 360, Fy/Fe over 2.25", "Fcr", "Fe", "0.877 * Fe"),
    "ec3_slenderness": _formula(
        "EN 1993 relative slenderness", "lam_bar", "fy sigma_cr", "sqrt(fy / sigma_cr)"
    ),
    "ec3_phi": _formula(
        "EN 1993 term", "Phi", "alpha lam_bar", "(1 + alpha * (lam_bar - 0.2) + lam_bar^2) / 2"
    ),
    "ec3_chi": _formula(
        "EN 1993 reduction factor",
        "chi",
        "Phi lam_bar",
        "min(1, 1 / (Phi + sqrt(Phi^2 - lam_bar^2)))",
    ),
}

# What a formula gives, in words that do not tell which formula it is.
QUANTITY_NAMES = {
    **{name: "Area" for name in FORMULAS if name.endswith("_A")},
    **{name: "Second moment of area" for name in FORMULAS if re.search(r"_I[xy]?$", name)},
    "gyration": "Radius of gyration",
    "effective_length": "Effective length",
    "slenderness": "Slenderness ratio",
    "euler_load": "Buckling load",
    "euler_stress": "Buckling stress",
    "squash_load": "Squash load",
    "allowable": "Allowable load",
    "factored": "Load to design for",
    "yield_slenderness": "Limiting slenderness",
    "johnson_slenderness": "Limiting slenderness",
}


def inline(node: Node, changed: Mapping[str, Node] | None = None) -> Node:
    """The formula with each call written out; `changed` holds a student's own versions."""

    def written_out(node: Node) -> Node:
        node = rebuilt(node, written_out)
        if not (isinstance(node, tuple) and node[0] == "call"):
            return node
        _, name, *arguments = node
        if name not in FORMULAS:
            raise QgenError(f"'{name}' is no function. {nearest(name, [*FORMULAS, *FUNCTIONS])}")
        formula = FORMULAS[name]
        if len(arguments) != len(formula.parameters):
            raise QgenError(f"call it as {name}({', '.join(formula.parameters)}).")
        body = (changed or {}).get(name, formula.node)
        return substitute(body, dict(zip(formula.parameters, arguments, strict=True)))

    return within_limits(written_out(node))
