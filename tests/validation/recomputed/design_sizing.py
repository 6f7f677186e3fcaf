"""Sizes are found by searching for the one that just carries the load, not by rearranging."""

import re
from itertools import count
from math import sqrt

from tests.validation.printed import bisect, size
from tests.validation.recomputed.common import euler, rod, rod_by_euler_or_johnson, tube


def spare(q, inertia):
    return euler(q.E, inertia, q.K * q.L) - q.fos * q.P


def diameter_for_more_load(q):
    needed = q.n * euler(1, rod(1)[1], 1)
    return {"growth": bisect(lambda d: euler(1, rod(d)[1], q.s) - needed, 1, 10)}


def greatest_length(q):
    inertia = tube(q.d, q.t)[1]
    return {"L": bisect(lambda length: euler(q.E, inertia, q.K * length) - q.fos * q.P, 0.01, 99)}


def rod_diameter(q):
    return {"d": bisect(lambda d: spare(q, rod(d)[1]), 0.001, 1)}


def lightest_shape(q):
    unit = size("in^4") if q.us else 1e-6
    rows = re.findall(r"^  (\S.*?)  +([\d.]+) +[\d.]+ +([\d.]+) +([\d.]+)$", q.text, re.MULTILINE)
    enough = [
        (float(mass), name)
        for name, mass, ix, iy in rows
        if spare(q, min(float(ix), float(iy)) * unit) >= 0
    ]
    return {"I_min": bisect(lambda inertia: spare(q, inertia), 0, 1), "shape": min(enough)[1]}


def mass_and_cost(q):
    d = rod_diameter(q)["d"]
    mass = q.rho * rod(d)[0] * q.L
    return {"d": d, "m": mass, "cost": mass * q.price}


def solid_or_hollow(q):
    wall = (q.do - sqrt(q.do**2 - q.ds**2)) / 2
    return {"Pt": q.Ps * tube(q.do, wall)[1] / rod(q.ds)[1]}


def square_post(q):
    least = bisect(lambda a: spare(q, a**4 / 12), 0.001, 1)
    stock = next(n * q.step for n in count(1) if n * q.step >= least)
    return {"a_min": least, "a": stock, "fos_a": euler(q.E, stock**4 / 12, q.K * q.L) / q.P}


def tube_wall(q):
    return {"t": bisect(lambda t: spare(q, tube(q.d, t)[1]), 0, q.d / 2)}


def best_rectangle(q):
    ratio = q.Kx / q.Ky  # a/b, for the same slenderness about both axes
    b = bisect(lambda b: euler(q.E, ratio * b**4 / 12, q.Ky * q.L) - q.fos * q.P, 0.001, 1)
    return {"q": ratio, "b": b, "a": ratio * b}


def stocky_rod_diameter(q):
    d = bisect(lambda d: rod_by_euler_or_johnson(q, d) - q.fos * q.P, 0.001, 1)
    is_elastic = q.fos * q.P / rod(d)[0] < q.fy / 2
    return {"formula": "Euler" if is_elastic else "Johnson", "d": d}
