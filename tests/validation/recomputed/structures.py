from math import cos, pi, sin, sqrt

from tests.validation.recomputed.common import euler, rod, tube


def plate_stress(q, width):
    return q.k * pi**2 * q.E / (12 * (1 - q.nu**2)) * (q.t / width) ** 2


def bar_on_side_spring(q):
    return {"Pcr": q.k * q.L}


def bar_on_base_spring(q):
    return {"k": q.fos * q.P * q.L}


def plate_buckling(q):
    return {"Pcr": plate_stress(q, q.b) * q.b * q.t}


def heated_bar(q):
    area, inertia = rod(q.d)
    return {"dT": euler(q.E, inertia, q.K * q.L) / (q.E * area * q.alpha)}


def thin_cylinder(q):
    classical = q.E * q.t / (q.d / 2 * sqrt(3 * (1 - q.nu**2)))
    return {"P": q.gamma * classical * pi * q.d * q.t}


def local_or_overall(q):
    width = q.b - q.t
    area = 4 * width * q.t
    local, overall = plate_stress(q, width), euler(q.E, 2 * width**3 * q.t / 3, q.L) / area
    return {"sigma_L": local, "sigma_E": overall, "Pcr": min(local, overall) * area}


def two_bar_truss(q):
    apex, inertia = sin(q.theta1 + q.theta2), tube(q.d, q.t)[1]
    ac = euler(q.E, inertia, q.s * sin(q.theta2) / apex)
    bc = euler(q.E, inertia, q.s * sin(q.theta1) / apex)
    return {"P1": ac, "P2": bc, "W": min(ac * apex / cos(q.theta2), bc * apex / cos(q.theta1))}
