from math import pi, sqrt

from tests.validation.recomputed.common import K, euler, greatest_first, least_I, round_A, round_I


def mixed_units(q):
    return {"Pcr": euler(q.E, q.I, q.K * q.L)}


def stocky_post(q):
    return {"Py": min(q.Pe, q.fy * round_A(q.d, q.t))}


def what_if_longer(q):
    return {"P2": q.P1 / q.n**2}


def which_radius(q):
    return {"lam": q.L / sqrt(q.I / q.A)}


def crushing_check(q):
    Pcr, Py = euler(q.E, round_I(q.d), q.K * q.L), q.fy * round_A(q.d)
    n = min(Pcr, Py) / q.P
    if n < 1:
        return {"n": n, "verdict": "buckles" if Pcr < Py else "yields"}
    return {"n": n, "verdict": "too small" if n < q.fos else "has the required"}


def error_in_allowable_load(q):
    return {"P_allow": euler(q.E, round_I(q.d, q.t), q.K * q.L) / q.fos}


def more_area(q):
    return {"ranking": greatest_first(round_I(q.ds), round_I(q.d, q.t), least_I(q.b, q.h))}


def overlooked_ends(q):
    return {"n": q.P0 / K[q.site] ** 2 / q.P}


def stronger_material(q):
    return {"P2": q.P1 * q.E2 / q.E1 / q.n**2}


def tempting_larger_i(q):
    return {"P2": q.P1 * least_I(q.b2, q.h2) / least_I(q.b1, q.h1)}


def error_in_critical_stress(q):
    lam = K[q.ends] * q.L * sqrt(12) / min(q.b, q.h)
    return {"sigma_cr": pi**2 * q.E / lam**2}


def what_if_redesign(q):
    return {"P2": q.P1 * q.m * (q.d2 / q.d1) ** 4 * (q.L1 / q.L2) ** 2}
