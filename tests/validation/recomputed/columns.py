"""Effective length factors and sections, as a first course gives them."""

from tests.validation.recomputed.common import tube

K = {
    "pinned-pinned": 1,
    "fixed-free": 2,
    "fixed-pinned": 0.7,
    "fixed-fixed": 0.5,
    "fixed-guided": 1,
    "pinned-guided": 2,
}


def round_A(d, t=None):
    return tube(d, t or d / 2)[0]


def round_I(d, t=None):
    return tube(d, t or d / 2)[1]


def least_I(b, h):
    return min(b * h**3, h * b**3) / 12


def greatest_first(*loads):
    ranked = sorted(zip(loads, "ABC", strict=True), reverse=True)
    return ", ".join(letter for _, letter in ranked)
