"""The drawn shapes against closed forms, and against finite elements."""

import math

import numpy as np
import pytest

from qgen.figures.buckling import mode
from qgen.figures.settings import ENDS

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


def finite_elements(ends, braces, number, count):
    h = 1 / count
    scale = np.outer([1, h, 1, h], [1, h, 1, h])
    bending = scale * [[12, 6, -12, 6], [6, 4, -6, 2], [-12, -6, 12, -6], [6, 2, -6, 4]] / h**3
    axial = scale * [[36, 3, -36, 3], [3, 4, -3, -1], [-36, -3, 36, -3], [3, -1, -3, 4]] / (30 * h)
    K, G = np.zeros((2, 2 * count + 2, 2 * count + 2))
    for start in range(0, 2 * count, 2):
        K[start : start + 4, start : start + 4] += bending
        G[start : start + 4, start : start + 4] += axial
    stopped = {"fixed": [0, 1], "pinned": [0], "guided": [1], "free": []}
    base, top = ends.split("-")
    held = stopped[base] + [2 * count + each for each in stopped[top]]
    held += [2 * count * (each + 1) // (braces + 1) for each in range(braces)]
    free = [each for each in range(2 * count + 2) if each not in held]
    inverse = np.linalg.inv(np.linalg.cholesky(K[np.ix_(free, free)]))
    values, vectors = np.linalg.eigh(inverse @ G[np.ix_(free, free)] @ inverse.T)
    shape = np.zeros(2 * count + 2)
    shape[free] = inverse.T @ vectors[:, -number]
    return values[-number] ** -0.5, shape[::2] / abs(shape[::2]).max()


@pytest.mark.parametrize("ends", ENDS)
def test_every_braced_shape_and_higher_mode_agrees_with_finite_elements(ends):
    for braces, number in [(n, 1) for n in range(10)] + [(0, n) for n in (2, 3, 4, 10)]:
        found = mode(ends, braces, number)
        k, expected = finite_elements(ends, braces, number, len(found.points) - 1)
        drawn = np.array([w for _, w in found.points])
        assert found.k == pytest.approx(k, rel=1e-3)
        assert drawn == pytest.approx(expected * np.sign(drawn @ expected), abs=2e-3)
