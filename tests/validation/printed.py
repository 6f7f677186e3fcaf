"""A question as a student has it, for recomputations that share no code with qgen."""

import math
from functools import cache

import pint

REGISTRY = pint.UnitRegistry()
REGISTRY.define("dollar = [money]")
_SPELLINGS = {"lbm": "pound", "degC": "delta_degC", "degF": "delta_degF", "$": "dollar"}


@cache
def size(unit):
    """One of this unit, in m, N, Pa, kg, K, radians and dollars."""
    for spelt, known in _SPELLINGS.items():
        unit = unit.replace(spelt, known)
    return REGISTRY(f"1.0 * rad * {unit or 1}").to_base_units().magnitude


class Printed:
    """`text`, `us`, and each given by name: a number in SI base units, or a row's key."""

    def __init__(self, question):
        self.text, self.us = question["text"], question["units"] == "us"
        for name, given in question["givens"].items():
            value = given if isinstance(given, str) else given["value"] * size(given["unit"])
            setattr(self, name, value)


def bisect(function, low, high):
    for _ in range(100):
        middle = (low + high) / 2
        if math.copysign(1, function(middle)) == math.copysign(1, function(low)):
            low = middle
        else:
            high = middle
    return low
