"""A formula as a tree, read from the small part of LaTeX that qgen.formulas writes.

Word and LaTeX are both written from the tree, so a command put into a record reaches neither.
"""

import re
import unicodedata
from collections import deque
from dataclasses import dataclass
from functools import lru_cache
from html import escape
from typing import Literal, TypeAlias

from qgen.formulas.printing import is_tall
from qgen.model.text import Math


@dataclass(frozen=True, slots=True)
class Atom:
    text: str
    role: Literal["variable", "number", "sign", "upright", "space"]


@dataclass(frozen=True, slots=True)
class Stacked:
    over: "Terms"
    under: "Terms"


@dataclass(frozen=True, slots=True)
class Radical:
    degree: str  # nothing for a square root
    inner: "Terms"


@dataclass(frozen=True, slots=True)
class Scripted:
    base: "Terms"
    below: "Terms" = ()
    above: "Terms" = ()


@dataclass(frozen=True, slots=True)
class Fenced:
    left: str
    inner: "Terms"
    right: str


@dataclass(frozen=True, slots=True)
class Barred:
    inner: "Terms"


MathNode: TypeAlias = Atom | Stacked | Radical | Scripted | Fenced | Barred
Terms: TypeAlias = tuple[MathNode, ...]

_GREEK_NAMES = (
    "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau "
    "upsilon phi chi psi omega Gamma Delta Theta Lambda Xi Pi Sigma Phi Psi Omega"
)
# The character that each command stands for.
LETTER_COMMANDS = {"\\ell": "ℓ"} | {
    f"\\{name}": unicodedata.lookup(
        f"greek {'small' if name.islower() else 'capital'} letter {name.replace('mbd', 'md')}"
    )
    for name in _GREEK_NAMES.split()
}
SIGN_COMMANDS = {"\\times": "×", "\\cdot": "·", "\\le": "≤", "\\ge": "≥", "\\ne": "≠"}
SPACE_COMMANDS = {"\\,": "\u2009", "\\ ": " ", "\\quad": "\u2003"}
FENCE_COMMANDS = {"\\lceil": "⌈", "\\rceil": "⌉", "\\lfloor": "⌊", "\\rfloor": "⌋"}

_SIGNS = SIGN_COMMANDS | {"\\lt": "<", "\\gt": ">", "-": "−"} | {sign: sign for sign in "+=/()"}
_FENCES = FENCE_COMMANDS | {sign: sign for sign in "()|"}
_UPRIGHT = {"\\backslash": "\\", "\\hat{}": "^", "\\sim": "~", "\\colon": ":", "{}^\\circ": "°"}
_ATOMS = {
    **{token: Atom(text, "variable") for token, text in LETTER_COMMANDS.items()},
    **{token: Atom(text, "sign") for token, text in _SIGNS.items()},
    **{token: Atom(text, "space") for token, text in SPACE_COMMANDS.items()},
    **{token: Atom(text, "upright") for token, text in _UPRIGHT.items()},
    **{f"\\{sign}": Atom(sign, "upright") for sign in "{}$%&#_"},
}
_TOKEN = re.compile(
    r"\\(?:text|mathrm)\{[^{}\\]*\}|\\sqrt\[\d\]|\\hat\{\}|\{\}\^\\circ"
    r"|\\[A-Za-z]+|\\.|[0-9]+(?:\.[0-9]+)?|\S",
    re.DOTALL,
)
_DEEPEST = 40


@lru_cache(maxsize=4096)
def equation(math: Math) -> Terms | None:
    """None where its plain form is to be printed: it is not qgen's LaTeX, or too long to stack."""
    is_level = not is_tall(math.html)
    has_brackets = "(" in math.plain
    if has_brackets and "\\frac" in math.latex and math.html == escape(math.plain, False):
        return None
    try:
        return _LatexReader(math.latex, is_level and not has_brackets).until("", 0)
    except (ValueError, LookupError):
        return None


class _LatexReader:
    def __init__(self, latex: str, with_slashes: bool) -> None:
        self._tokens = deque([*_TOKEN.findall(latex), ""])
        self._with_slashes = with_slashes

    def until(self, closing: str, depth: int) -> Terms:
        if depth > _DEEPEST:
            raise ValueError("nested too deeply")
        terms: list[MathNode] = []
        while (token := self._tokens.popleft()) != closing:
            found = self._opened_by(token, depth + 1)
            for sign in "_^":
                if self._tokens[0] == sign:
                    self._tokens.popleft()
                    found = (_scripted(found, self._argument(depth + 1), sign == "_"),)
            terms += found
        return tuple(terms)

    def _argument(self, depth: int) -> Terms:
        if self._tokens.popleft() != "{":
            raise ValueError("an argument has no braces")
        return self.until("}", depth)

    def _opened_by(self, token: str, depth: int) -> Terms:
        if token == "{":
            return self.until("}", depth)
        if token == "\\frac":
            over, under = self._argument(depth), self._argument(depth)
            return (*over, _ATOMS["/"], *under) if self._with_slashes else (Stacked(over, under),)
        if root := re.fullmatch(r"\\sqrt(?:\[([0-9])\])?", token):
            return (Radical(root[1] or "", self._argument(depth)),)
        if token == "\\bar":
            return (Barred(self._argument(depth)),)
        if token == "\\left":
            left, inner = _FENCES[self._tokens.popleft()], self.until("\\right", depth)
            return (Fenced(left, inner, _FENCES[self._tokens.popleft()]),)
        return (_atom(token),)


def _atom(token: str) -> Atom:
    if token in _ATOMS:
        return _ATOMS[token]
    if token.startswith(("\\text{", "\\mathrm{")):
        return Atom(token[token.index("{") + 1 : -1], "upright")
    if not token or token[0] in "\\}^_":
        raise ValueError(f"{token} is not in a formula of qgen's")
    if token.isascii() and token[0].isalnum():
        return Atom(token, "variable" if token.isalpha() else "number")
    return Atom(token, "upright")


def _scripted(base: Terms, script: Terms, is_below: bool) -> Scripted:
    """A power on a symbol stands over its subscript, and a simple fraction in it is level."""
    match script:
        case [Stacked([over], [under])] if Stacked not in (type(over), type(under)):
            script = over, _ATOMS["/"], under
    match base:
        case [Scripted(inner, below, ())] if not is_below:
            return Scripted(inner, below, script)
    return Scripted(base, below=script) if is_below else Scripted(base, above=script)
