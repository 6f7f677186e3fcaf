"""Typed text brought to one spelling, whatever the keyboard."""

import re
import unicodedata

from qgen import limits
from qgen.quantities.units import level_powers

# The practice page runs the same patterns, so they keep to what JavaScript also reads.
FLAGS = re.ASCII | re.IGNORECASE
TOO_LONG = "That is too long to be one answer."

# Put in before Unicode's own folding, which would make "1½" into "11/2" and "º" into "o".
LOOKALIKES = {
    **dict.fromkeys("−–—‐‑‒", "-"),
    **dict.fromkeys("×✕⋅∙•", "*"),
    **dict.fromkeys("º˚", "°"),
    **dict.fromkeys("’‘′´", "'"),
    **dict.fromkeys("”“″", '"'),
    **dict.fromkeys("≈≃≅", "="),
    **dict.fromkeys("÷∕", "/"),
    **{fraction: f" {fraction}" for fraction in "¼½¾⅓⅔⅛⅜⅝⅞"},
    **{chr(zero + n): str(n) for zero in (0x660, 0x6F0, 0x966, 0x9E6) for n in range(10)},
    **dict(zip("ΚΜΝΠ", "KMNπ", strict=True)),
    "٫": ".",
    "⁺": "",
}
_TRANSLATION = str.maketrans(LOOKALIKES)


class Unreadable(Exception):
    """Why an answer cannot be read, in words for the student."""


def tidy(typed: str) -> str:
    if len(typed) > limits.TYPED_CHARACTERS:
        typed = typed.strip()
    if len(typed) > limits.TYPED_CHARACTERS:
        raise Unreadable(TOO_LONG)
    return folded(typed)


def folded(text: str) -> str:
    seen = "".join([c for c in text if c.isspace() or unicodedata.category(c) not in ("Cf", "Cc")])
    plain = unicodedata.normalize("NFKC", level_powers(seen.translate(_TRANSLATION)))
    return re.sub(r"\s+", " ", plain.replace("⁄", "/").replace("**", "^")).strip()


def is_blank(typed: str) -> bool:
    return all(c.isspace() or unicodedata.category(c) == "Cf" for c in typed)
