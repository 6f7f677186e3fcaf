from math import sqrt

from tests.validation.recomputed.common import (
    euler,
    euler_stress,
    rod,
    rod_by_euler_or_johnson,
    tube,
)


def johnson_load(q):
    return {"Pcr": rod_by_euler_or_johnson(q, q.d)}


def rankine_against_euler(q):
    area, inertia = tube(q.d, q.t)
    slenderness = q.K * q.L / sqrt(inertia / area)
    return {
        "P_E": euler(q.E, inertia, q.K * q.L),
        "lam": slenderness,
        "P_R": q.sigma_c * area / (1 + q.a_R * slenderness**2),
    }


def tangent_modulus(q):
    slenderness = q.K * q.L / (q.d / 4)
    stress = euler_stress(q.E, slenderness)
    if stress > q.sigma_p:  # it buckles at the knee if the lower slope cannot hold that stress
        stress = max(q.sigma_p, euler_stress(q.Et, slenderness))
    return {"Pcr": stress * rod(q.d)[0]}


def perry_robertson(q):
    slenderness = q.K * q.L / min(q.rx, q.ry)
    elastic = euler_stress(q.E, slenderness)
    phi = (q.fy + (1 + 0.003 * slenderness) * elastic) / 2
    return {"sigma_e": elastic, "P": (phi - sqrt(phi**2 - q.fy * elastic)) * q.A}


def rankine_from_tests(q):
    # 1/σ is a straight line in λ².
    slope = (1 / q.sigma2 - 1 / q.sigma1) / (q.lam2**2 - q.lam1**2)
    intercept = 1 / q.sigma1 - slope * q.lam1**2
    slenderness = q.K * q.L * sqrt(12) / min(q.b, q.h)
    stress = 1 / (intercept + slope * slenderness**2)
    return {"sigma_c": 1 / intercept, "P_allow": stress * q.b * q.h / q.fos}
