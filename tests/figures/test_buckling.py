"""The drawn shapes against closed forms, and against finite elements."""

import math

import numpy as np
import pytest

from qgen.figures.buckling import mode
from qgen.figures.settings import ENDS
from tests.validation.finite_elements import buckling_modes, evenly

K1 = 4.493409  # the first root of tan k = k
CLOSED_FORMS = {
    "pinned-pinned": (1, lambda x: math.sin(math.pi * x), []),
    "fixed-fixed": (0.5, lambda x: 1 - math.cos(2 * math.pi * x), [0.25, 0.75]),
    "fixed-free": (2, lambda x: 1 - math.cos(math.pi * x / 2), []),
    "fixed-guided": (1, lambda x: 1 - math.cos(math.pi * x), [0.5]),
    "pinned-guided": (2, lambda x: math.sin(math.pi * x / 2), []),
    "fixed-pinned": (
        0.6992,
        lambda x: math.sin(K1 * x) - K1 * math.cos(K1 * x) + K1 * (1 - x),
        [0.3008],
    ),
}


@pytest.mark.parametrize("ends", ENDS)
def test_first_modes_are_the_textbook_shapes(ends):
    factor, shape, inflections = CLOSED_FORMS[ends]
    found = mode(ends)
    assert math.pi / found.k == pytest.approx(factor, abs=1e-4)
    expected = np.array([shape(x) for x, _ in found.points])
    assert [w for _, w in found.points] == pytest.approx(expected / expected.max(), abs=1e-5)
    assert [x for x, _ in found.inflections] == pytest.approx(inflections, abs=1e-3)


@pytest.mark.parametrize("n", range(1, 11))
def test_mode_n_has_n_half_waves_and_n_less_one_braces_force_it(n):
    for found in (mode("pinned-pinned", 0, n), mode("pinned-pinned", n - 1)):
        assert found.k == pytest.approx(n * math.pi)
        assert (found.bulges, len(found.inflections)) == (n, n - 1)


@pytest.mark.parametrize("ends", ENDS)
def test_every_braced_shape_and_higher_mode_agrees_with_finite_elements(ends):
    for braces, number in [(n, 1) for n in range(10)] + [(0, n) for n in (2, 3, 4, 10)]:
        found = mode(ends, braces, number)
        loads, shapes = buckling_modes(ends, braces=evenly(braces), elements=len(found.points) - 1)
        k, expected = math.sqrt(loads[number - 1]), shapes[number - 1]
        drawn = np.array([w for _, w in found.points])
        assert found.k == pytest.approx(k, rel=1e-3)
        assert drawn == pytest.approx(expected * np.sign(drawn @ expected), abs=2e-3)
