"""Numbers as pages print them."""

import math
import re
from functools import lru_cache

from qgen.quantities.units import superscript, unit

KEY_FIGURES = 4
NO_BREAK = "\u00a0"


def rounded(value: float, figures: int) -> float:
    return float(f"{value:.{figures - 1}e}")


def digits(value: float, figures: int = KEY_FIGURES, *, zeros: bool = False) -> str:
    """To so many significant figures, with no exponent. `zeros` keeps trailing ones: 2.50."""
    short = f"{value:#.{figures}g}" if zeros else f"{value:.{figures}g}"
    if "e" in short:
        places = max(0, figures - 1 - int(short.partition("e")[2]))
        short = f"{float(short):.{places}f}"
        if places and not zeros:
            short = short.rstrip("0")
    return short.removesuffix(".")


def number(value: float, figures: int = KEY_FIGURES, *, zeros: bool = False) -> str:
    """As `digits`, but "1.688 × 10⁶" where the digits would be hard to count."""
    if value and not 1e-3 <= abs(value) < 999_950:
        mantissa, _, exponent = f"{value:.{figures - 1}e}".partition("e")
        power = int(exponent) // 3 * 3
        lead = digits(float(mantissa) * 10 ** (int(exponent) - power), figures, zeros=zeros)
        return f"{lead}{NO_BREAK}×{NO_BREAK}10{superscript(power)}".replace("-", "−")
    return digits(value, figures, zeros=zeros).replace("-", "−")


@lru_cache(maxsize=8192)
def with_unit(shown: str, unit_name: str) -> str:
    """ "20" and "mm" as "20 mm", held together on one line."""
    label = unit(unit_name).label
    if label.startswith("$"):
        in_cents = re.sub(r"\.\d(?![\d\u00a0])", r"\g<0>0", shown)
        return re.sub(r"[\d.]+", r"$\g<0>", in_cents, count=1 + (" to " in shown)) + label[1:]
    if label in ("", "°"):
        return shown + label
    return f"{shown} {label}".replace(" ", NO_BREAK)


def quantity(value: float, unit_name: str, figures: int = KEY_FIGURES) -> str:
    return with_unit(number(value, figures), unit_name)


def accepted_range(low: float, high: float) -> str:
    """ "2.639 to 2.745", rounded inwards so that both printed ends are marked right."""
    if low == high:
        return f"exactly {number(low, 6)}"
    step = 10.0 ** (math.floor(math.log10(min(abs(low), abs(high)))) - KEY_FIGURES + 1)
    while step > (high - low) / 10:
        step /= 10
    ends = math.ceil(low / step - 1e-12) * step, math.floor(high / step + 1e-12) * step
    return " to ".join(number(end, 9) for end in ends)
