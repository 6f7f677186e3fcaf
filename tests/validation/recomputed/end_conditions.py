from math import sqrt

from tests.validation.recomputed.common import K, euler, greatest_first, round_I


def effective_length(q):
    return {"Le": K[q.ends] * q.L}


def length_from_effective(q):
    return {"L": q.Le / K[q.ends]}


def changed_ends(q):
    return {"P2": q.P1 * (K[q.ends1] / K[q.ends2]) ** 2}


def four_end_conditions(q):
    factors = {"P_A": 1, "P_B": 2, "P_C": 0.7, "P_D": 0.5}
    return {part: euler(q.E, round_I(q.d), k * q.L) for part, k in factors.items()}


def rank_columns(q):
    columns = [(q.ends1, q.L1), (q.ends2, q.L2), (q.ends3, q.L3)]
    return {"ranking": greatest_first(*(euler(1, 1, K[ends] * L) for ends, L in columns))}


def recommended_k(q):
    reasons = {"factor": "turns a little", "bow": "never quite straight", "short": "may yield"}
    return {
        "Pcr": euler(q.E, q.I, K[q.ends] * q.L),
        "P_rec": euler(q.E, q.I, q.K_rec * q.L),
        "reason": reasons[q.query],
    }


def equal_load_length(q):
    return {"L2": K[q.ends1] * q.L1 * sqrt(q.n) / K[q.ends2]}


def sway_platform(q):
    k = 2 if "pinned to the floor" in q.text else 1
    return {"W": q.n * euler(q.E, round_I(q.d, q.t), k * q.L)}
