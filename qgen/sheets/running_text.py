"""How formulas are set within sentences, so that the lines of a paragraph stay evenly spaced."""

import re
from dataclasses import replace

from qgen.formulas.printing import UNBROKEN_EQUALS, is_tall, with_slashes
from qgen.model.text import Math, Text

_SHORT_FORMULA = 40  # characters: what fits across a phone
_MAY_BREAK = re.compile(r"[ \u2009]|[^<]/")
_AFTER_FORMULA = re.compile(r"([.,;:?!)]*)\s*(.*)", re.DOTALL)


def levelled(text: Text) -> Text:
    """With a slash in each fraction that is simple enough to need no brackets."""
    return Text(tuple(with_slashes(p) if isinstance(p, Math) else p for p in text.pieces))


def wording(*runs: Text | str) -> Text:
    """A paragraph. A tall formula has its own line, and a short one is never broken."""
    pieces = list(levelled(Text.of(*runs)).pieces)
    placed: list[Math | str] = []
    while pieces:
        piece = pieces.pop(0)
        if isinstance(piece, str) or not is_tall(piece.html):
            placed.append(_held_together(piece))
            continue
        before = _take_words(placed, -1).rstrip()
        stop, after = _AFTER_FORMULA.findall(_take_words(pieces, 0))[0]
        placed += before, "\n" if placed or before else "", _set_apart(piece, stop)
        if after or pieces:
            pieces.insert(0, f"\n{after}")
    return Text.of(*placed)


def _take_words(pieces: list[Math | str], end: int) -> str:
    """Remove the plain words at the start (0) or the end (-1) of a list, and give them."""
    taken = []
    while pieces and isinstance(words := pieces[end], str):
        taken.append(words)
        del pieces[end]
    return "".join(reversed(taken) if end else taken)


def _set_apart(formula: Math, stop: str) -> Math:
    """The punctuation after it stays on its line."""
    html = f'<span class="apart">{formula.html}{stop}</span>'
    return Math(html, formula.latex + stop, formula.plain + stop)


def _held_together(piece: Math | str) -> Math | str:
    if isinstance(piece, str):
        return piece.replace(" = ", UNBROKEN_EQUALS)
    if len(piece.plain) > _SHORT_FORMULA or not _MAY_BREAK.search(piece.html):
        return piece
    return replace(piece, html=f'<span class="whole">{piece.html}</span>')
