from math import pi

from tests.validation.recomputed.common import euler, least_I, round_A, round_I


def load_from_rigidity(q):
    return {"Pcr": euler(q.EI, 1, q.L)}


def load_from_stiffness(q):
    return {"Pcr": euler(q.E, q.I, q.L)}


def rolled_column(q):
    return {"Pcr": euler(q.E, min(q.Ix, q.Iy), q.K * q.L)}


def round_strut(q):
    return {"Pcr": euler(q.E, round_I(q.d), q.K * q.L)}


def stiffness_from_test(q):
    return {"I": q.Pcr * (q.K * q.L) ** 2 / (pi**2 * q.E)}


def timber_post(q):
    return {"Pcr": euler(q.E, least_I(q.b, q.h), q.K * q.L)}


def box_post(q):
    I = least_I(q.b, q.h) - least_I(q.b - 2 * q.t, q.h - 2 * q.t)
    return {"Pcr": euler(q.E, I, q.K * q.L)}


def jack_screw(q):
    return {"P_allow": euler(q.E, round_I(q.d), q.K * q.L) / q.fos}


def load_stress_and_squash(q):
    Pcr, Py = euler(q.E, q.a**4 / 12, q.K * q.L), q.fy * q.a**2
    return {"Pcr": Pcr, "sigma_cr": Pcr / q.a**2, "Py": Py, "validity": "Yes" if Pcr < Py else "No"}


def modulus_from_test(q):
    return {"E": q.Pcr * (q.K * q.L) ** 2 / (pi**2 * least_I(q.b, q.h))}


def tube_strut(q):
    return {"Pcr": euler(q.E, round_I(q.d, q.t), q.K * q.L)}


def laced_channels(q):
    Iy = 2 * (q.Iy1 + q.A1 * (q.c + q.g / 2) ** 2)
    return {"Iy": Iy, "Pcr": euler(q.E, min(2 * q.Ix1, Iy), q.K * q.L)}


def piston_rod(q):
    return {"n": euler(q.E, round_I(q.d), q.K * q.L) / (q.p * round_A(q.D))}


def tee_strut(q):
    stem = q.h - q.t
    area = q.t * (q.b + stem)
    yc = (q.b * q.t**2 / 2 + stem * q.t * (q.t + stem / 2)) / area
    about_face = ((q.b - q.t) * q.t**3 + q.t * q.h**3) / 3
    Ix, Iy = about_face - area * yc**2, (q.t * q.b**3 + stem * q.t**3) / 12
    return {"yc": yc, "Ix": Ix, "Pcr": euler(q.E, min(Ix, Iy), q.K * q.L)}
