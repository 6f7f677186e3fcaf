from itertools import count

from tests.validation.recomputed.common import euler, rod, tube


def gain_from_braces(q):
    return {"gain": euler(1, 1, 1 / (q.m2 + 1)) / euler(1, 1, 1 / (q.m1 + 1))}


def higher_mode(q):
    waves = q.m + 1
    return {"n": waves, "Pn": euler(q.E, rod(q.d)[1], q.L / waves)}


def braces_needed(q):
    inertia = tube(q.d, q.t)[1]
    return {"braces": next(n for n in count() if euler(q.E, inertia, q.L / (n + 1)) >= q.fos * q.P)}


def weak_axis_braced(q):
    strong = euler(q.E, q.b * q.h**3 / 12, q.L)
    weak = euler(q.E, q.h * q.b**3 / 12, q.L / q.n)
    return {
        "P0": min(strong, euler(q.E, q.h * q.b**3 / 12, q.L)),
        "axis": "strong" if strong < weak else "weak",
        "Pcr": min(strong, weak),
    }


def brace_stiffness(q):
    # Moments about the hinge, for one half: P·δ = (k·δ/2)·(L/2).
    load = euler(q.E, tube(q.d, q.t)[1], q.L / 2)
    return {"Pcr": load, "k": 4 * load / q.L}
