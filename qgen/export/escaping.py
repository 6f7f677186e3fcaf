"""Words, mathematics and numbers written so that no platform takes them for its own markup."""

import re
from collections.abc import Callable
from decimal import Decimal
from functools import lru_cache
from html import escape
from typing import TypeAlias

from qgen.model.text import Text

# How mathematics is written: `latex` for platforms that run MathJax, else `unicode`.
TextWriter: TypeAlias = Callable[[Text], str]

_UNPRINTABLE = "\x00-\x08\x0b-\x1f\x85\u2028\u2029\ud800-\udfff\ufffe\uffff"
_NOT_XML = re.compile(f"[{_UNPRINTABLE}]")
# Platforms act on these in any text: gaps, file links, sounds, answer boxes and mathematics.
_MARKUP = rf"[&<>\n\t{{}}\[@\\{_UNPRINTABLE}]|\$(?=\$)|_(?=____)"
# One sign of each emoticon that Moodle turns into a picture, such as "(y)" and ":-)".
_EMOTICON = (
    r"\((?=(?:[hny ]|grr|heart|martin)\))|:(?=o?\)|\()"
    r"|-(?=\))|-(?<=[:8BVPx|}]-)(?=[(./|\[\]DIPXop])"
)
_ACTIVE = re.compile(f"{_MARKUP}|{_EMOTICON}")
_ACTIVE_IN_LATEX = re.compile(rf"[&<>\n\t:@{_UNPRINTABLE}]")
# MathJax breaks no line inside a formula, so a long one scrolls by itself.
_FITS_A_PHONE = 20  # characters
_SCROLLS = "display:inline-flex;max-width:100%;overflow-x:auto;overflow-y:hidden;padding:2px 0"
_NAMED = {"&": "&amp;", "<": "&lt;", ">": "&gt;"}


def _inert(found: re.Match[str]) -> str:
    return _NAMED.get(found[0]) or (" " if _NOT_XML.match(found[0]) else f"&#{ord(found[0])};")


def _inert_word(found: re.Match[str]) -> str:
    if found[0] == "\n":
        return "<br/>"
    # MathJax reads the finished page, where only an element can part `\` from `(`. Some sites
    # decode entities before they look for emoticons.
    return f"<span>{_inert(found)}</span>" if found[0] in "\\$_(:-" else _inert(found)


@lru_cache(maxsize=2048)  # most wording is the same in every variant
def words(text: str) -> str:
    """HTML on one line that shows just this text, whatever the platform's own markup is."""
    return _ACTIVE.sub(_inert_word, text)


def unicode(text: Text) -> str:
    return "".join([words(p if isinstance(p, str) else p.plain) for p in text.pieces])


def latex(text: Text) -> str:
    if len(text.pieces) == 1 and isinstance(only := text.pieces[0], str):  # as most captions are
        return words(only)
    html = run = ""
    for piece in text.pieces:
        if isinstance(piece, str):
            run += piece  # an emoticon may be spread over several
        else:
            html += (run and words(run)) + _typeset(piece.latex, len(piece.plain) > _FITS_A_PHONE)
            run = ""
    return html + words(run)


@lru_cache(maxsize=2048)
def _typeset(source: str, long: bool) -> str:
    full_size = "\\displaystyle " if "\\frac" in source else ""
    html = f"\\({full_size}{_ACTIVE_IN_LATEX.sub(_inert, source)}\\)"
    return f'<span style="{_SCROLLS}">{html}</span>' if long else html


def xml(text: str) -> str:
    """A title or a name, fit for an XML element or a quoted attribute."""
    return escape(_NOT_XML.sub(" ", text)).replace("\n", "&#10;").replace("\t", "&#9;")


def attribute(text: str) -> str:
    return _ACTIVE.sub(_inert, text).replace('"', "&quot;")


def no_formula(html: str) -> str:
    """The same HTML, but safe as a spreadsheet's cell."""
    return f"<span>{html}</span>" if html[:1] in "=+-@＝＋－＠\"' " and html else html


def decimal(value: float) -> str:
    """With a dot and no exponent, which every importer reads."""
    short = f"{value + 0.0:.12g}"
    return f"{Decimal(short):f}" if "e" in short else short
