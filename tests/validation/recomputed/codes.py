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
    slenderness = max(q.K_rec * q.L / q.rx, q.L / q.n / q.ry)
    return {"lam": slenderness, "Pa": aisc_stress(q, slenderness) * q.A / q.Omega}


def eurocode_resistance(q):
    area, inertia = tube(q.d, q.t)
    critical = euler(q.E, inertia, q.K * q.L)
    slenderness = sqrt(area * q.fy / critical)
    phi = (1 + q.alpha * (slenderness - 0.2) + slenderness**2) / 2
    chi = min(1, 1 / (phi + sqrt(phi**2 - slenderness**2)))
    return {
        "Ncr": critical,
        "lam_bar": slenderness,
        "chi": chi,
        "Nb": chi * area * q.fy / q.gamma_M1,
    }
