"""The few textbook results that the sizing, bracing and real-column recomputations share."""

from math import pi, sqrt


def tube(d, t):
    """Area and second moment of area. A solid rod is a tube with t = d/2."""
    bore = d - 2 * t
    return pi * (d**2 - bore**2) / 4, pi * (d**4 - bore**4) / 64


def rod(d):
    return tube(d, d / 2)


def euler(modulus, inertia, length):
    return pi**2 * modulus * inertia / length**2


def euler_stress(modulus, slenderness):
    return pi**2 * modulus / slenderness**2


def rod_by_euler_or_johnson(q, d):
    slenderness = q.K * q.L / (d / 4)
    if slenderness > pi * sqrt(2 * q.E / q.fy):
        return euler_stress(q.E, slenderness) * rod(d)[0]
    return (q.fy - (q.fy * slenderness) ** 2 / (4 * pi**2 * q.E)) * rod(d)[0]
