"""Spell out the mathematics and sketches that a terminal's character set lacks."""

import re
import unicodedata
from functools import cache

_STAND_INS = {
    **dict.fromkeys("−–—─━⁻", "-"),
    **dict.fromkeys("│┃╻", "|"),
    **dict.fromkeys("┣┨┫┻╦", "+"),
    **dict.fromkeys("▨█", "#"),
    **dict.fromkeys("‘’", "'"),
    **dict.fromkeys("“”", '"'),
    **dict(zip("·×═╱╲△▷○∘↓↑←→░≈✓✗•", "*x=/\\^>oov^<>.~+x-", strict=True)),
    **{prime: "'" * count for count, prime in enumerate("′″‴⁗", 1)},
    **{"∞": "inf", "∝": "~", "⁄": "/", "£": "GBP ", "€": "EUR ", "µ": "mu"},
    **{"√": "sqrt", "∛": "cbrt", "∜": "root4", "≤": "<=", "≥": ">=", "≠": "!=", "±": "+/-"},
    **{"⌈": "ceil(", "⌉": ")", "⌊": "floor(", "⌋": ")", "°": " deg", "\u0304": "_bar"},
}
_POWER = re.compile("[⁻⁰¹²³⁴⁵⁶⁷⁸⁹]+")


def spelled(text: str, encoding: str) -> str:
    """ "π²·E" as "pi^2*E", changing only what `encoding` cannot hold."""
    if _holds(encoding, text):
        return text

    def power(match: re.Match[str]) -> str:
        return match[0] if _holds(encoding, match[0]) else "^" + "".join(map(_stand_in, match[0]))

    return "".join([c if _holds(encoding, c) else _stand_in(c) for c in _POWER.sub(power, text)])


def _holds(encoding: str, text: str) -> bool:
    try:
        text.encode(encoding)
    except UnicodeEncodeError:
        return False
    return True


@cache
def _stand_in(character: str) -> str:
    if character in _STAND_INS:
        return _STAND_INS[character]
    name = unicodedata.name(character, "").replace("LAMDA", "LAMBDA").split()
    if name[:1] == ["GREEK"]:
        return name[-1].capitalize() if "CAPITAL" in name else name[-1].lower()
    return unicodedata.normalize("NFKD", character).encode("ascii", "ignore").decode() or "?"
