from math import cos, sqrt

from tests.validation.printed import bisect
from tests.validation.recomputed.common import euler, rod, tube


def secant(load, rigidity, length):
    return 1 / cos(sqrt(load / rigidity) * length / 2)


def initial_bow(q):
    return {"delta": q.delta0 / (1 - q.P / euler(q.E, rod(q.d)[1], q.L))}


def axial_and_bending(q):
    inertia = tube(q.d, q.t)[1]
    return {"M": q.fy * inertia / (q.d / 2) * (1 - q.P / euler(q.E, inertia, q.L))}


def secant_stress(q):
    area, inertia = tube(q.d, q.t)
    arm = q.e * secant(q.P, q.E * inertia, q.K * q.L)
    return {"y_max": arm - q.e, "sigma_max": q.P / area + q.P * arm * (q.d / 2) / inertia}


def first_yield(q):
    inside = q.b - 2 * q.t
    area, inertia = q.b**2 - inside**2, (q.b**4 - inside**4) / 12

    def excess(load):
        moment = load * q.e * secant(load, q.E * inertia, q.L)
        return load / area + moment * (q.b / 2) / inertia - q.fy

    critical = euler(q.E, inertia, q.L)
    load = bisect(excess, 0, 0.9999 * critical)
    return {"r": sqrt(inertia / area), "Pcr": critical, "Py": load, "P_allow": load / q.fos}
