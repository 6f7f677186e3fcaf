"""How a label is set: italic symbols, subscripts, and the room that it needs."""

import re
import unicodedata
from functools import lru_cache
from typing import Literal, TypeAlias

from qgen.figures.settings import Label

SIZE = 11.5  # px
SUB_SIZE = 8.5
SUB_DROP = 2.5

FontStyle: TypeAlias = Literal["upright", "italic", "sub"]
Runs: TypeAlias = tuple[tuple[str, FontStyle], ...]

_PIECES = re.compile(r"_([^\W_]+(?:,[^\W_]+)*)|([A-Za-zα-ω\u0304]+)|(.)")
# In ems, as wide as the widest likely font, since the reader's machine chooses it.
_EMS = {
    **dict.fromkeys(" .,:;'|ijlI·\u00a0", 0.32),
    **dict.fromkeys("ftr()/-°²³⁴⁶", 0.44),
    **dict.fromkeys("ABCDGHKNOQRUVXZΔ", 0.76),
    **dict.fromkeys("=×+−<>&#wω", 0.84),
    **dict.fromkeys("mMW%@", 0.98),
}


@lru_cache(maxsize=2048)
def runs(label: Label | str) -> Runs:
    """A label in pieces of one style each. A plain string is words, and stays upright."""
    if isinstance(label, str):
        return ((label, "upright"),)
    pieces: list[tuple[str, FontStyle]] = []
    for sub, letters, other in _PIECES.findall(label.symbol):
        style: FontStyle = "sub" if sub else "italic" if 0 < len(letters) < 3 else "upright"
        pieces.append((sub or letters or other, style))
    if label.shown:
        pieces.append((f" = {label.shown}" if label.symbol else label.shown, "upright"))
    merged: list[tuple[str, FontStyle]] = []
    for words, style in pieces:
        if merged and merged[-1][1] == style:
            words = merged.pop()[0] + words
        merged.append((words, style))
    return tuple(merged)


@lru_cache(maxsize=2048)
def width(label: Label | str) -> float:
    total = 0.0
    for words, style in runs(label):
        ems = sum([_EMS.get(letter) or _usual_ems(letter) for letter in words])
        total += ems * (SUB_SIZE if style == "sub" else SIZE)
    return total


def _usual_ems(letter: str) -> float:
    return 1 if unicodedata.east_asian_width(letter) in "WF" else 0.64
