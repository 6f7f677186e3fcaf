"""The few textbook results that the recomputations share."""

from math import pi, sqrt

K = {
    "pinned-pinned": 1,
    "fixed-free": 2,
    "fixed-pinned": 0.7,
    "fixed-fixed": 0.5,
    "fixed-guided": 1,
    "pinned-guided": 2,
}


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


def round_A(d, t=None):
    return tube(d, t or d / 2)[0]


def round_I(d, t=None):
    return tube(d, t or d / 2)[1]


def least_I(b, h):
    return min(b * h**3, h * b**3) / 12


def greatest_first(*loads):
    ranked = sorted(zip(loads, "ABC", strict=True), reverse=True)
    return ", ".join(letter for _, letter in ranked)
