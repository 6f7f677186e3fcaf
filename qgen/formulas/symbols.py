"""How a name is printed: Pcr with a subscript, sigma_max in Greek, mass as a word."""

import re
from functools import lru_cache
from html import escape

from qgen.model.text import Math

_GREEK = {
    "alpha": "α",
    "beta": "β",
    "gamma": "γ",
    "delta": "δ",
    "epsilon": "ε",
    "eta": "η",
    "theta": "θ",
    "kappa": "κ",
    "lambda": "λ",
    "mu": "μ",
    "nu": "ν",
    "xi": "ξ",
    "rho": "ρ",
    "sigma": "σ",
    "tau": "τ",
    "phi": "φ",
    "chi": "χ",
    "psi": "ψ",
    "omega": "ω",
    "Delta": "Δ",
    "Phi": "Φ",
    "Omega": "Ω",
}
_WHOLE = {"fos": "FoS", "dT": "ΔT", "lam_bar": "λ̄", "phiPn": "φP_n"}
_LATEX_LETTERS = {letter: f"\\{name} " for name, letter in _GREEK.items()} | {"ℓ": "\\ell "}
_BAR = "\u0304"
_SUBSCRIPT_DIGITS = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")
_LATEX_SPECIAL = re.compile(r"([\\{}$%&#_^~])")


def spelling(name: str) -> str:
    """The symbol for a name, with an underscore before any subscript: "σ_max"."""
    if name in _WHOLE:
        return _WHOLE[name]
    base, _, below = name.partition("_")
    if numbered := re.fullmatch(r"([A-Za-z]+)(\d+)", base):
        base, below = numbered[1], f"{numbered[2]},{below}".rstrip(",")
    if base in ("lam", *_GREEK, *_WHOLE):
        base = _WHOLE.get(base) or _GREEK.get(base, "λ")
    elif re.fullmatch(r"[A-Za-z][a-z]{1,2}|[A-Za-z](max|min)", base):
        base, below = base[0], f"{base[1:]},{below}".rstrip(",")
    return f"{base}_{below.replace('_', ',')}".rstrip("_")


@lru_cache(maxsize=4096)
def symbol(spelt: str) -> Math:
    base, _, below = spelt.partition("_")
    if len(base.replace(_BAR, "")) > 2:
        whole = words(base)
    else:
        latex = "".join(_latex_letter(letter) for letter in base.replace(_BAR, ""))
        html = f"<i>{escape(base.replace(_BAR, ''))}</i>"
        if _BAR in base:  # most fonts set the combining bar beside a Greek letter, not over it
            html = f'<span style="text-decoration:overline">{html}</span>'
        whole = Math(html, f"\\bar{{{latex}}}" if _BAR in base else latex, base)
    if not below:
        return whole
    if below.isdigit():
        plain = below.translate(_SUBSCRIPT_DIGITS)
    else:
        plain = below if len(below) < 4 and len(base) == 1 else f"_{below}"
    return Math(
        f"{whole.html}<sub>{escape(below)}</sub>",
        f"{whole.latex}_{{{words(below).latex}}}",
        whole.plain + plain,
    )


def _latex_letter(letter: str) -> str:
    if letter.isascii() and letter.isalnum():
        return letter
    return _LATEX_LETTERS.get(letter) or words(letter).latex


def words(upright: str) -> Math:
    """Upright words inside mathematics."""
    latex = ""
    for index, run in enumerate(_LATEX_SPECIAL.split(upright)):
        if index % 2:  # MathJax reads no escapes inside \text, so these stand outside it
            latex += {"\\": "\\backslash ", "^": "\\hat{}", "~": "\\sim "}.get(run, "\\" + run)
        elif run:
            latex += f"\\text{{{run}}}"
    return Math(escape(upright, False), latex, upright)
