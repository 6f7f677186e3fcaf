"""Work a column as far as its inputs allow."""

import math
from collections.abc import Mapping
from dataclasses import dataclass

from qgen.calculator.inputs import read_inputs
from qgen.calculator.loads import add_loads, is_eccentric, yield_governs
from qgen.calculator.methods import add_capacity
from qgen.calculator.sections import AXES, add_section, axis_letters, complete_properties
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
}
_ECCENTRIC_HEADLINES = {
    "Pcr": "Euler's load",
    "capacity": "capacity on the axis",
    "phiPn": "design strength on the axis",
    "P_yield": "first yield at",
    "P_allow": "allowable load",
}
_EUROPEAN_AXES = (
    "Axes: y is strong and z is weak, as in European tables. "
    "The inputs and --json call them x and y, so the input Ly is printed as Lz."
)


@dataclass(frozen=True)
class Calculation:
    results: Mapping[str, float | str]  # the keys of `qgen solve --json`, in m, N and Pa
    working: str
    warnings: tuple[str, ...]


def calculate(typed: Mapping[str, str]) -> Calculation:
    inputs = read_inputs(typed)
    working = Working(inputs.system, axis_letters(inputs.section))
    for name, amount in inputs.amounts.items():
        working.give(name, amount)
    if inputs.section:
        add_section(working, inputs.section)
    complete_properties(working)
    axis = _governing_axis(working)
    _euler(working)
    regime = _regime(working, inputs.method)
    add_capacity(working, inputs)
    add_loads(working)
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
        about = f"about {working.letters[axis]}"
        source = f"effective_length({own('K', axis)}, {own('L', axis)})"
        working.step(f"Le_{axis}", source, f"Effective length {about}")
        if (stiffness := own(measure, axis)) in working:
            weakness[axis] = working[f"Le_{axis}"] / working[stiffness] ** (
                0.5 if measure == "I" else 1
            )
        if (r := own("r", axis)) in working:
            working.step(f"lam_{axis}", f"slenderness(Le_{axis}, {r})", f"Slenderness {about}")
    if not lengths:  # with no length, the weaker axis is the one to report
        weakness = {a: 1 / working[own(measure, a)] for a in AXES if own(measure, a) in working}
    if not weakness:
        return ""
    axis = max(weakness, key=weakness.__getitem__)
    for name, source in (("Le", f"Le_{axis}"), *((n, own(n, axis)) for n in ("I", "r", "K"))):
        working.alias(name, source)
    letter = working.letters[axis]
    if len(weakness) == 1:
        working.warnings.append(f"Only the {letter} axis is checked: the other's data are missing.")
    elif math.isclose(*weakness.values()):
        return "both"
    else:
        working.note(f"The {letter} axis is the more slender, so it governs.")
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
    working.step("lam_1", "yield_slenderness(E, fy)", "Euler's stress reaches yield")
    working.step("lam_J", "johnson_slenderness(E, fy)", "Johnson's parabola meets Euler's curve")
    if "lam" not in working:
        return ""
    if working["lam"] >= working["lam_J"]:
        working.note("λ is above both limits: the column is slender, and buckles elastically.")
        return "slender"
    short = working["lam"] < working["lam_1"]
    cause = "Euler's stress is above yield, so the column yields first"
    if not short:
        cause = "Euler's stress is above half of yield, so a real column buckles inelastically"
    mend = " Try method=johnson, or a design code." if method == "euler" else ""
    working.warnings.append(f"Euler's load is not the capacity: {cause}.{mend}")
    return "short" if short else "intermediate"


def _text(working: Working) -> str:
    lines = [
        *([_EUROPEAN_AXES] if working.letters["x"] != "x" else []),
        f"Given: {', '.join(working.givens)}",
        *(f"  {each.plain}" for each in working.lines),
    ]
    headlines = _ECCENTRIC_HEADLINES if is_eccentric(working) else _HEADLINES
    results = [
        f"{called} {working.stated(n).plain}" for n, called in headlines.items() if n in working
    ]
    if "P_yield" in working:
        results.append(f"{'first yield' if yield_governs(working) else 'the capacity'} governs")
    return "\n".join([*lines, *([f"Result: {'; '.join(results)}."] if results else [])])
