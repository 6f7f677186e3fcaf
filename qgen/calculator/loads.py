"""What a column may carry, on its axis or off it."""

from qgen.calculator.sections import AXES, extreme_fibre
from qgen.calculator.working import Working
from qgen.errors import QgenError


def is_eccentric(working: Working) -> bool:
    return working.values.get("e", 0) > 0


def add_loads(working: Working) -> None:
    """The secant formula where there is an e, then the allowable load and the check of P."""
    if "e" in working:
        _secant(working)
    limit = _governing_load(working)
    if not limit:
        return
    if "fos" in working:
        working.step("P_allow", f"allowable({limit}, fos)", "Allowable load")
        if working["fos"] < 1:
            working.warnings.append("fos is below 1, so the allowable load exceeds the capacity.")
    if "P" in working:
        working.step("n", f"{limit} / P", "Factor of safety under P")
        if working["n"] < working.values.get("fos", 1):
            working.warnings.append("P is more than the column may carry.")


def yield_governs(working: Working) -> bool:
    return "P_yield" in working and working["P_yield"] <= working["capacity"]


def _governing_load(working: Working) -> str:
    """The name of the least load at which the column fails, or "" if that is not settled."""
    if not is_eccentric(working):
        return "capacity" if "capacity" in working else ""
    if "P_yield" not in working:
        working.warnings.append(
            "The capacity is for a load on the axis. For first yield and the allowable load "
            f"off it, add {working.lacking('fy', 'A', 'c')}."
        )
        return ""
    if yield_governs(working):
        working.note("First yield comes below the capacity on the axis, so it governs.")
        return "P_yield"
    # A small e does less harm than the imperfections that a method allows for.
    working.note("The capacity on the axis is below first yield, so it governs.")
    return "capacity"


def _secant(working: Working) -> None:
    if "Pcr" not in working:
        raise QgenError("The secant formula (e) needs Euler's load. Add E, L and the section.")
    if round(working["K"], 6) not in (1, 2):
        working.warnings.append("The secant formula is exact only for K = 1 and K = 2.")
    axis = _bending_axis(working)
    if axis:
        about = working.letters[axis]
        working.note(f"The eccentric load is taken to bend the column about {about}.")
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
    if "fy" in working and is_eccentric(working):
        _first_yield(working)


def _bending_axis(working: Working) -> str:
    """The axis whose I and Le gave Euler's load, so that c is measured from the same one."""
    for axis in AXES:
        own_I = working.values.get(f"I{axis}", working["I"])
        if (own_I, working.values.get(f"Le_{axis}")) == (working["I"], working["Le"]):
            return axis
    return ""


def _first_yield(working: Working) -> None:
    stress = "secant_stress(P_yield, A, e, c, r, secant_angle(P_yield, Pcr))"
    working.root("P_yield", f"{stress} - fy", "Pcr", "The secant stress reaches fy, by trial")
    if "P" in working and working["P"] > working["P_yield"]:
        working.warnings.append(
            "P is past first yield, so the elastic stress and deflection no longer hold."
        )
