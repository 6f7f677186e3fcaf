from math import sqrt

from tests.validation.recomputed.common import euler, euler_stress, tube


def aisc_stress(q, slenderness):
    elastic = euler_stress(q.E, slenderness)
    return 0.658 ** (q.Fy / elastic) * q.Fy if q.Fy / elastic <= 2.25 else 0.877 * elastic


def aisc_critical_stress(q):
    return {"Fcr": aisc_stress(q, q.lam)}


def aisc_design_strength(q):
    return {"Pd": q.phi * aisc_stress(q, q.K_rec * q.L / min(q.rx, q.ry)) * q.A}


def aisc_braced_column(q):
    return {"Pa": aisc_stress(q, max(q.L / q.rx, q.L / q.n / q.ry)) * q.A / q.Omega}


def eurocode_resistance(q):
    area, inertia = tube(q.d, q.t)
    slenderness = sqrt(area * q.fy / euler(q.E, inertia, q.K * q.L))
    phi = (1 + q.alpha * (slenderness - 0.2) + slenderness**2) / 2
    chi = min(1, 1 / (phi + sqrt(phi**2 - slenderness**2)))
    return {"lam_bar": slenderness, "chi": chi, "Nb": chi * area * q.fy / q.gamma_M1}
