"""A column's nominal capacity, by each method."""

from collections.abc import Callable

from qgen.calculator.inputs import CURVES, Inputs
from qgen.calculator.working import Working
from qgen.errors import QgenError
from qgen.quantities.amounts import Amount


def add_capacity(working: Working, inputs: Inputs) -> None:
    if inputs.method == "euler":
        _euler(working)
        return
    needs = {"fy": "fy (or material)", "lam": "L and the section", "E": "E (or material)"}
    if inputs.method == "rankine" and "a" in working:
        del needs["E"]
    for name, called in needs.items():
        if name not in working:
            raise QgenError(f"method={inputs.method} needs {called}. Add it.")
    if inputs.method == "ec3":
        if not inputs.curve:
            raise QgenError(f"method=ec3 needs curve, one of {', '.join(CURVES)}. Add it.")
        working.give("alpha", Amount.of(CURVES[inputs.curve], ""))
    _STRESSES[inputs.method](working)
    if "A" in working:
        working.step("capacity", "sigma * A", "Nominal capacity")
        if inputs.method == "aisc":
            working.step("phiPn", "0.9 * capacity", "Design strength, with φ = 0.90")


def _euler(working: Working) -> None:
    if working.has("Pcr", "fy", "A"):
        working.step("Py", "squash_load(fy, A)", "Squash load")
        working.step("capacity", "min(Pcr, Py)", "The lesser of the two")
    elif "Pcr" in working:
        working.alias("capacity", "Pcr")
        missing = working.lacking("fy", "A")
        working.warnings.append(
            f"Euler's load is the capacity only if the column is slender. Add {missing} to check."
        )


def _johnson(working: Working) -> None:
    if working["lam"] < working["lam_J"]:
        working.step("sigma", "johnson_stress(E, fy, lam)", "Below λJ, Johnson's parabola")
    else:
        working.step("sigma", "sigma_cr", "Above λJ, Euler's curve")


def _rankine(working: Working) -> None:
    if "a" not in working:
        working.step("a", "fy / (pi^2 * E)", "Rankine's constant in theory, as none was given")
    working.step("sigma", "rankine_stress(fy, a, lam)", "Rankine-Gordon stress")


def _perry(working: Working) -> None:
    if "robertson" not in working:
        working.give("robertson", Amount.of(0.003, ""))
    working.step("eta", "robertson * lam", "Imperfection")
    working.step("phi", "perry_phi(fy, sigma_cr, eta)", "Perry-Robertson term")
    working.step("sigma", "perry_stress(fy, sigma_cr, phi)", "Perry-Robertson stress")


def _aisc(working: Working) -> None:
    if working["fy"] / working["sigma_cr"] <= 2.25:
        working.step("sigma", "aisc_inelastic(fy, sigma_cr)", "AISC E3, with fy/σcr up to 2.25")
    else:
        working.step("sigma", "aisc_elastic(sigma_cr)", "AISC E3, with fy/σcr over 2.25")


def _ec3(working: Working) -> None:
    working.step("lam_bar", "ec3_slenderness(fy, sigma_cr)", "Relative slenderness")
    working.step("Phi", "ec3_phi(alpha, lam_bar)", "EN 1993-1-1 term")
    working.step("chi", "ec3_chi(Phi, lam_bar)", "Reduction factor")
    working.step("sigma", "chi * fy", "Buckling stress")


_STRESSES: dict[str, Callable[[Working], None]] = {
    "johnson": _johnson,
    "rankine": _rankine,
    "perry": _perry,
    "aisc": _aisc,
    "ec3": _ec3,
}
