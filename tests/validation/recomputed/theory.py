from math import cos, pi, sin, sqrt

from tests.validation.printed import bisect

# Each equation, and two values of kL between which its least positive root lies.
SINE = "sin(kL) = 0", sin, 1, 4
COSINE = "cos(kL) = 0", cos, 1, 2
EQUATIONS = {
    "pinned-pinned": SINE,
    "fixed-guided": SINE,
    "fixed-free": COSINE,
    "pinned-guided": COSINE,
    "fixed-pinned": ("kL·cos(kL) − sin(kL) = 0", lambda u: u * cos(u) - sin(u), 1, 5),
    "fixed-fixed": ("kL·sin(kL) + 2·cos(kL) − 2 = 0", lambda u: u * sin(u) + 2 * cos(u) - 2, 1, 7),
}


def section_readiness(q):
    inertia = min(q.b * q.h**3, q.h * q.b**3) / 12
    return {"I": inertia, "EI": q.E * inertia, "r": sqrt(inertia / (q.b * q.h))}


def characteristic_equation(q):
    words, *search = EQUATIONS[q.ends]
    root = bisect(*search)
    return {"equation": words, "K": pi / root, "Pcr": (root / q.L) ** 2 * q.EI}
