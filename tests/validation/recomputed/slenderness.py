from math import pi, sqrt

from tests.validation.recomputed.common import euler, round_A, round_I

KSI = 6.894757e6

# The yield stress and modulus of each plotted curve, by the units of its axis.
CURVES = {
    "steel": {"si": (250e6, 200e9), "us": (36 * KSI, 29000 * KSI)},
    "steel-medium": {"si": (275e6, 210e9)},
    "steel-strong": {"si": (355e6, 210e9), "us": (50 * KSI, 29000 * KSI)},
}


def critical_stress(q):
    return {"sigma_cr": min(pi**2 * q.E / q.lam**2, q.fy)}


def rod_slenderness(q):
    return {"lam": q.L / (q.d / 4)}


def tube_slenderness(q):
    r = sqrt(round_I(q.d, q.t) / round_A(q.d, q.t))
    return {"r": r, "lam": q.K * q.L / r}


def bar_slenderness(q):
    return {"lam": q.K * q.L * sqrt(12) / min(q.b, q.h)}


def buckle_or_yield(q):
    Pcr, Py = euler(q.E, round_I(q.d, q.t), q.K * q.L), q.fy * round_A(q.d, q.t)
    lam = q.K * q.L / sqrt(round_I(q.d, q.t) / round_A(q.d, q.t))
    return {"lam": lam, "mode": "buckles" if Pcr < Py else "yields", "Pf": min(Pcr, Py)}


def classify_column(q):
    lam = q.K * q.L / min(q.rx, q.ry)
    return {"lam": lam, "class": "Short" if lam < 50 else "Long" if lam > 100 else "Intermediate"}


def euler_limit(q):
    lam = pi * sqrt(q.E / q.fy)
    return {"lam_y": lam, "L_min": lam * min(q.b, q.h) / sqrt(12) / q.K}


def read_column_curve(q):
    fy, E = CURVES[q.material]["us" if q.us else "si"]
    elastic = pi**2 * E / (q.K * q.L / min(q.rx, q.ry)) ** 2
    return {"Pcr": q.A * (elastic if elastic < fy / 2 else fy - fy**2 / (4 * elastic))}


def balanced_diameter(q):
    return {"d": 4 * q.K * q.L / (pi * sqrt(q.E / q.fy))}
