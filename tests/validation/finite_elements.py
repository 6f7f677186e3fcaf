"""Buckling loads from cubic beam elements. It shares no code, and no K, with qgen."""

import numpy as np

ELEMENTS = 60  # divides into 1 to 6 equal segments
HELD = {"fixed": (0, 1), "pinned": (0,), "guided": (1,), "free": ()}  # 0 deflection, 1 slope


def buckling_loads(ends, EI=1.0, L=1.0, braces=(), spring=0.0):
    """Ascending. `braces` are shares of the height; `spring` is a stiffness at mid-height."""
    h = L / ELEMENTS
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
    size = 2 * ELEMENTS + 2
    stiffness, softening = np.zeros((size, size)), np.zeros((size, size))
    for start in range(0, 2 * ELEMENTS, 2):
        stiffness[start : start + 4, start : start + 4] += bending
        softening[start : start + 4, start : start + 4] += geometric
    stiffness[ELEMENTS, ELEMENTS] += spring
    base, top = ends.split("-")
    held = {*HELD[base], *(2 * ELEMENTS + freedom for freedom in HELD[top])}
    held |= {2 * round(share * ELEMENTS) for share in braces}
    free = np.ix_(*[[each for each in range(size) if each not in held]] * 2)
    inverse = np.linalg.inv(np.linalg.cholesky(stiffness[free]))
    return 1 / np.linalg.eigvalsh(inverse @ softening[free] @ inverse.T)[::-1][:8]
