"""Buckling loads from cubic beam elements. It shares no code, and no K, with qgen."""

import numpy as np

HELD = {"fixed": (0, 1), "pinned": (0,), "guided": (1,), "free": ()}  # 0 deflection, 1 slope


def evenly(braces):
    return [(step + 1) / (braces + 1) for step in range(braces)]


def buckling_loads(*arguments, **options):
    return buckling_modes(*arguments, **options)[0]


def buckling_modes(ends, EI=1.0, L=1.0, braces=(), spring=0.0, elements=60):
    """The ten least loads, ascending, and for each the sway of every node from the base up.

    `braces` are shares of the height, and must fall on nodes. `spring` is a stiffness at
    mid-height. Sixty elements divide into one to six equal lengths.
    """
    h = L / elements
    bending = (EI / h**3) * np.array(
        [
            [12, 6 * h, -12, 6 * h],
            [6 * h, 4 * h * h, -6 * h, 2 * h * h],
            [-12, -6 * h, 12, -6 * h],
            [6 * h, 2 * h * h, -6 * h, 4 * h * h],
        ]
    )
    geometric = np.array(
        [
            [36, 3 * h, -36, 3 * h],
            [3 * h, 4 * h * h, -3 * h, -h * h],
            [-36, -3 * h, 36, -3 * h],
            [3 * h, -h * h, -3 * h, 4 * h * h],
        ]
    ) / (30 * h)
    size = 2 * elements + 2
    stiffness, softening = np.zeros((size, size)), np.zeros((size, size))
    for start in range(0, 2 * elements, 2):
        stiffness[start : start + 4, start : start + 4] += bending
        softening[start : start + 4, start : start + 4] += geometric
    stiffness[elements, elements] += spring
    base, top = ends.split("-")
    held = {*HELD[base], *(2 * elements + freedom for freedom in HELD[top])}
    held |= {2 * round(share * elements) for share in braces}
    moving = [each for each in range(size) if each not in held]
    free = np.ix_(moving, moving)
    inverse = np.linalg.inv(np.linalg.cholesky(stiffness[free]))
    reciprocals, vectors = np.linalg.eigh(inverse @ softening[free] @ inverse.T)
    shapes = np.zeros((size, 10))
    shapes[moving] = inverse.T @ vectors[:, :-11:-1]
    return 1 / reciprocals[:-11:-1], [sways / abs(sways).max() for sways in shapes[::2].T]
