"""Sections and Euler's formula, as a first course gives them."""

from math import pi

K = {
    "pinned-pinned": 1,
    "fixed-free": 2,
    "fixed-pinned": 0.7,
    "fixed-fixed": 0.5,
    "fixed-guided": 1,
    "pinned-guided": 2,
}


def euler(EI, Le):
    return pi**2 * EI / Le**2


def round_I(d, t=None):
    return pi * (d**4 - (d - 2 * t if t else 0) ** 4) / 64


def round_A(d, t=None):
    return pi * (d**2 - (d - 2 * t if t else 0) ** 2) / 4


def least_I(b, h):
    return min(b * h**3, h * b**3) / 12


def greatest_first(*loads):
    ranked = sorted(zip(loads, "ABC", strict=True), reverse=True)
    return ", ".join(letter for _, letter in ranked)
