"""Words and formulas as LaTeX. All of a user's text passes through `words`."""

import re
import unicodedata
from typing import assert_never

from qgen.model.text import Math, Text
from qgen.sheets.arranging import lines_of, without_controls
from qgen.sheets.equation import (
    FENCE_COMMANDS,
    LETTER_COMMANDS,
    SIGN_COMMANDS,
    SPACE_COMMANDS,
    Atom,
    Barred,
    Fenced,
    MathNode,
    Radical,
    Scripted,
    Stacked,
    Terms,
    equation,
)

NON_LATIN = re.compile(r"\\nonlatin\{([^{}]*)\}")

_IN_MATH = {
    **{sign: name for name, sign in (LETTER_COMMANDS | SIGN_COMMANDS | FENCE_COMMANDS).items()},
    **{"ε": r"\varepsilon", "φ": r"\varphi", "ϵ": r"\epsilon", "ϕ": r"\phi", "−": "-"},
    **{"≈": r"\approx", "≅": r"\cong", "≃": r"\simeq", "∝": r"\propto", "∞": r"\infty"},
    **{"√": r"\surd", "∛": r"{}^3\!\surd", "∜": r"{}^4\!\surd", "′": "'", "″": "''"},
    **{"‴": "'''", "⁗": "''''"},
    **{"←": r"\leftarrow", "→": r"\rightarrow", "↑": r"\uparrow", "↓": r"\downarrow"},
    **{"⇒": r"\Rightarrow", "∑": r"\sum", "∫": r"\int", "∂": r"\partial", "∆": r"\Delta"},
    **{"⋅": r"\cdot", "∙": r"\cdot", "≡": r"\equiv", "⊥": r"\perp", "∠": r"\angle"},
    **{"✓": r"\checkmark", "☐": r"\square", "□": r"\square"},
}
_SPACES = {space: name for name, space in SPACE_COMMANDS.items()}
_IN_TEXT = {
    **{sign: f"${name}$" for sign, name in _IN_MATH.items() if sign not in "×·"},
    **{sign: f"\\{sign}" for sign in "{}$%&#_"},
    **{"\\": r"\textbackslash{}", "^": r"\textasciicircum{}", "~": r"\textasciitilde{}"},
    **{'"': r"\textquotedbl{}", "`": r"\textasciigrave{}", "\n": " ", "⁄": "/", "∕": "/"},
    **{"\u00a0": "~", "\u2009": r"\,", "\u202f": r"\,", "\u2002": r"\enskip{}"},
    **{"\u2003": r"\quad{}", "\u00ad": r"\-", "‐": "-", "‑": "-", "‒": "–", "\ufffd": "?"},
}
# What pdflatex reads as it stands, and has in Times.
_LATIN = re.compile(r"(?![ĦħĸĿŀŉŊŋŦŧſ])[ -~¡-žȘ-ț–—‘’‚“”„†‡•…‰‹›€™]")
_PIECE = re.compile(
    r"(?P<above>[⁰¹²³⁴-⁹⁺⁻]+)|(?P<below>[₀-₉]+)|(?P<barred>[A-Za-zα-ω])\u0304"
    r"|(?P<greek>[\u0370-\u03ff\u1f00-\u1fff]{3,})|(?P<ligature>([-<>,'])(?=\6))|.",
    re.DOTALL,
)
_NEEDS_NOTHING = re.compile(r"[A-Za-z0-9 .:;()/=+]*")
_ENDS_IN_COMMAND = re.compile(r"\\[A-Za-z]+$")


def words(plain: str) -> str:
    if _NEEDS_NOTHING.fullmatch(plain):
        return plain
    found, lacking = list[str](), ""
    for piece in _PIECE.finditer(unicodedata.normalize("NFC", without_controls(plain))):
        if (written := _piece(piece)) is None:
            lacking += piece[0]
        else:
            found += _non_latin(lacking), written
            lacking = ""
    source = "".join([*found, _non_latin(lacking)])
    # After a command such as \part or \\, these would be read as its option.
    return f"{{}}{source}" if source.lstrip().startswith(("[", "*")) else source


def _piece(piece: re.Match[str]) -> str | None:
    """None for letters that pdflatex lacks."""
    sign = piece[0]
    if piece["above"] or piece["below"]:
        level = words(unicodedata.normalize("NFKC", sign))
        return f"\\text{'super' if piece['above'] else 'sub'}script{{{level}}}"
    if letter := piece["barred"]:
        return f"$\\bar{{{_sign(letter)}}}$"
    if piece["greek"]:
        return None
    if piece["ligature"]:
        return f"{sign}{{}}"
    if sign in _IN_TEXT or _LATIN.match(sign):
        return _IN_TEXT.get(sign, sign)
    if unicodedata.category(sign).startswith("Z"):
        return " "
    if unicodedata.category(sign) == "Cf":
        return ""
    if unicodedata.name(sign, "").startswith("VULGAR FRACTION"):
        return "\\," + words(unicodedata.normalize("NFKC", sign))
    return None


def _non_latin(letters: str) -> str:
    """With what pdflatex is to print in their place."""
    if not letters:
        return ""
    bare = (unicodedata.normalize("NFKD", letter)[0] for letter in letters)
    stand_in = "".join(
        letter if letter.isascii() and letter.isalnum() else "?"
        for letter in bare
        if not unicodedata.category(letter).startswith("M")
    )
    return f"\\nonlatin{{{letters}}}{{{stand_in}}}"


def text(content: Text | str) -> str:
    return "\\newline{}".join(
        "".join(words(p) if isinstance(p, str) else formula(p) for p in line.pieces)
        for line in lines_of(Text.of(content))
    )


def formula(*equal: Math, is_full_size: bool = False) -> str:
    """Between dollar signs, with an equals sign between each and the next."""
    found = [equation(each) for each in equal]
    if not all(found):
        return words(" = ".join(each.plain for each in equal))
    source = " = ".join(_math(terms or ()) for terms in found)
    size = "\\displaystyle " if is_full_size and "\\frac" in source else ""
    return f"${size}{source}$"


def _math(terms: Terms) -> str:
    source = ""
    for written in map(_node, terms):
        joins_command = written[:1].isalnum() and _ENDS_IN_COMMAND.search(source)
        source += f" {written}" if joins_command else written
    return source


def _node(term: MathNode) -> str:
    match term:
        case Atom():
            return _atom(term)
        case Stacked(over, under):
            return f"\\frac{{{_math(over)}}}{{{_math(under)}}}"
        case Radical(degree, inner):
            return f"\\sqrt{degree and f'[{degree}]'}{{{_math(inner)}}}"
        case Scripted(base, below, above):
            is_one = len(base) == 1 and not isinstance(base[0], Scripted | Stacked)
            source = _math(base) if is_one else f"{{{_math(base)}}}"
            source += f"_{{{_math(below)}}}" if below else ""
            return source + (f"^{{{_math(above)}}}" if above else "")
        case Fenced(left, inner, right):
            return f"\\left{_sign(left)} {_math(inner)} \\right{_sign(right)}"
        case Barred(inner):
            return f"\\bar{{{_math(inner)}}}"
        case _:
            assert_never(term)


def _atom(atom: Atom) -> str:
    if atom.role == "space":
        return _SPACES[atom.text]
    if atom.role == "upright":
        return atom.text if atom.text in (",", ".") else f"\\text{{{words(atom.text)}}}"
    is_spaced = atom.role == "sign" and atom.text not in "()/"
    return f" {_sign(atom.text)} " if is_spaced else _sign(atom.text)


def _sign(sign: str) -> str:
    if sign.isascii():
        return sign
    return _IN_MATH.get(sign) or f"\\text{{{words(sign)}}}"
