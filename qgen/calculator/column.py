"""Work a column as far as its inputs allow."""

import math
from collections.abc import Mapping
from dataclasses import dataclass

from qgen.calculator.inputs import read_inputs
from qgen.calculator.methods import add_capacity
from qgen.calculator.sections import AXES, add_section, complete_properties, extreme_fibre
from qgen.calculator.working import Working
from qgen.errors import QgenError
from qgen.quantities.amounts import Amount

_RESULTS = (
    *("A", "I", "r", "Le", "slenderness", "Pcr", "sigma_cr", "capacity", "P_allow"),
    *("sigma_max", "y_max", "P_yield", "chi", "phiPn"),
)
_HEADLINES = {
    "Pcr": "Euler's load",
    "capacity": "capacity",
    "P_allow": "allowable load",
    "phiPn": "design strength",
    "P_yield": "first yield at",
}


@dataclass(frozen=True)
class Calculation:
    results: Mapping[str, float | str]  # the keys of `qgen solve --json`, in m, N and Pa
    working: str
    warnings: tuple[str, ...]


def calculate(typed: Mapping[str, str]) -> Calculation:
    inputs = read_inputs(typed)
    working = Working(inputs.system)
    for name, amount in inputs.amounts.items():
        working.give(name, amount)
    if inputs.section:
        add_section(working, inputs.section)
    complete_properties(working)
    axis = _governing_axis(working)
    _euler(working)
    regime = _regime(working, inputs.method)
    add_capacity(working, inputs)
    _loads(working)
    if "e" in working:
        _eccentric(working, axis)
    if not working.lines:
        raise QgenError(
            "There is nothing to work out from these inputs. Give E, L, ends and a section, "
            "as in: qgen solve E=200GPa L=3m ends=pinned-pinned section=circle:50mm"
        )
    working.alias("slenderness", "lam")
    results: dict[str, float | str] = {
        n: working.in_base_units(n) for n in _RESULTS if n in working
    }
    results |= {name: word for name, word in (("axis", axis), ("regime", regime)) if word}
    return Calculation(results, _text(working), tuple(working.warnings))


def _governing_axis(working: Working) -> str:
    """Leaves Le, I and r as those of the more slender axis."""

    def own(name: str, axis: str) -> str:
        return name + axis if name + axis in working else name

    measure = "I" if any(name in working for name in ("I", "Ix", "Iy")) else "r"
    lengths = [axis for axis in AXES if own("L", axis) in working]
    if any(own("K", axis) not in working for axis in lengths):
        working.give("K", Amount.of(1, ""))
        working.warnings.append("Where no ends or K is given, both ends are taken as pinned.")
    if not any(name + axis in working for name in "LKIr" for axis in AXES):
        if lengths:
            working.step("Le", "effective_length(K, L)", "Effective length")
        return "both" if lengths and measure in working else ""
    weakness = {}
    for axis in lengths:
        source = f"effective_length({own('K', axis)}, {own('L', axis)})"
        working.step(f"Le_{axis}", source, f"Effective length about {axis}")
        if (stiffness := own(measure, axis)) in working:
            weakness[axis] = working[f"Le_{axis}"] / working[stiffness] ** (
                0.5 if measure == "I" else 1
            )
        if (r := own("r", axis)) in working:
            working.step(f"lam_{axis}", f"slenderness(Le_{axis}, {r})", f"Slenderness about {axis}")
    if not lengths:  # with no length, the weaker axis is the one to report
        weakness = {a: 1 / working[own(measure, a)] for a in AXES if own(measure, a) in working}
    if not weakness:
        return ""
    axis = max(weakness, key=weakness.__getitem__)
    for name, source in (("Le", f"Le_{axis}"), *((n, own(n, axis)) for n in ("I", "r", "K"))):
        working.alias(name, source)
    if len(weakness) == 1:
        working.warnings.append(f"Only the {axis} axis is checked: the other's data are missing.")
    elif math.isclose(*weakness.values()):
        return "both"
    else:
        working.note(f"The {axis} axis is the more slender, so it governs.")
    return axis


def _euler(working: Working) -> None:
    if working.has("Le", "r"):
        working.step("lam", "slenderness(Le, r)", "Slenderness ratio")
    if working.has("E", "I", "Le"):
        working.step("Pcr", "euler_load(E, I, Le)", "Euler's load")
    if working.has("E", "lam"):
        working.step("sigma_cr", "euler_stress(E, lam)", "Euler's stress")
    if not (working.has("Pcr") or working.has("sigma_cr")):
        wants = {"E": "E (or material)", "Le": "L", "I": "a section (or I)"}
        missing = ", ".join(called for name, called in wants.items() if name not in working)
        working.warnings.append(f"For Euler's load, add {missing}.")


def _regime(working: Working, method: str) -> str:
    if not working.has("E", "fy"):
        return ""
    if working["fy"] >= working["E"]:
        raise QgenError("fy is not below E. Check their units: E is usually in GPa, fy in MPa.")
    working.step("lam_y", "yield_slenderness(E, fy)", "Euler's stress reaches yield")
    working.step("lam_J", "johnson_slenderness(E, fy)", "Johnson's parabola meets Euler's curve")
    if "lam" not in working:
        return ""
    if working["lam"] >= working["lam_J"]:
        working.note("λ is above both limits: the column is slender, and buckles elastically.")
        return "slender"
    short = working["lam"] < working["lam_y"]
    cause = "Euler's stress is above yield, so the column yields first"
    if not short:
        cause = "Euler's stress is above half of yield, so a real column buckles inelastically"
    mend = " Try method=johnson, or a design code." if method == "euler" else ""
    working.warnings.append(f"Euler's load is not the capacity: {cause}.{mend}")
    return "short" if short else "intermediate"


def _loads(working: Working) -> None:
    if working.has("capacity", "fos"):
        working.step("P_allow", "allowable(capacity, fos)", "Allowable load")
        if working["fos"] < 1:
            working.warnings.append("fos is below 1, so the allowable load exceeds the capacity.")
    if working.has("capacity", "P") and "e" not in working:
        working.step("n", "capacity / P", "Factor of safety under P")
        if working["n"] < working.values.get("fos", 1):
            working.warnings.append("P is more than the column may carry.")


def _eccentric(working: Working, axis: str) -> None:
    if "Pcr" not in working:
        raise QgenError("The secant formula (e) needs Euler's load. Add E, L and the section.")
    if round(working["K"], 6) not in (1, 2):
        working.warnings.append("The secant formula is exact only for K = 1 and K = 2.")
    if axis in AXES:
        working.note(f"The eccentric load is taken to bend the column about {axis}.")
    if "c" not in working and (fibre := extreme_fibre(working, axis)):
        working.step("c", fibre, "Distance to the extreme fibre")
    if "P" in working:
        if working["P"] >= working["Pcr"]:
            raise QgenError(
                f"P = {working.stated('P').plain} is not below Euler's load Pcr = "
                f"{working.stated('Pcr').plain}, so the secant formula has no answer. Lower P."
            )
        working.step("theta", "secant_angle(P, Pcr)", "Angle, in radians")
        working.step("y_max", "secant_deflection(e, theta)", "Greatest deflection")
    if not working.has("A", "c"):
        working.warnings.append(f"For the secant stress, add {working.lacking('A', 'c')}.")
        return
    if "P" in working:
        working.step("sigma_max", "secant_stress(P, A, e, c, r, theta)", "Greatest stress")
    if "fy" in working and working["e"]:
        _first_yield(working)


def _first_yield(working: Working) -> None:
    stress = "secant_stress(P_yield, A, e, c, r, secant_angle(P_yield, Pcr))"
    working.root("P_yield", f"{stress} - fy", "Pcr", "The secant stress reaches fy, by trial")
    if "fos" in working:
        working.step("P_safe", "allowable(P_yield, fos)", "Allowable eccentric load")
    past = "P" in working and working["P"] > working["P_yield"]
    working.warnings.append(
        "P is past first yield, so the elastic stress and deflection no longer hold."
        if past
        else "The capacity is for a load on the axis. Off it, P_yield governs."
    )


def _text(working: Working) -> str:
    lines = [
        f"Given: {', '.join(working.givens)}",
        *(f"  {each.plain}" for each in working.lines),
    ]
    results = [
        f"{called} {working.stated(n).plain}" for n, called in _HEADLINES.items() if n in working
    ]
    return "\n".join([*lines, *([f"Result: {'; '.join(results)}."] if results else [])])
