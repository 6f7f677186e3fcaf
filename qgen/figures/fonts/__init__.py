"""The fonts that pages and figures are set in. docs/credits.md says where they come from."""

from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

SERIF, SANS = "Qgen Serif", "Qgen Sans"

_FOLDER = Path(__file__).parent
PAGE_NUMBERS = _FOLDER / "page-numbers.ttf"  # the sans, with only the letters of "Page 1 of 2"


class FontFace(NamedTuple):
    family: str
    style: str
    weight: int
    path: Path  # of the TrueType file; a WOFF beside it holds the same font, packed for HTML


SANS_REGULAR = FontFace(SANS, "normal", 400, _FOLDER / "sans-regular.ttf")
SANS_ITALIC = FontFace(SANS, "italic", 400, _FOLDER / "sans-italic.ttf")
FACES = (
    FontFace(SERIF, "normal", 400, _FOLDER / "serif-regular.ttf"),
    FontFace(SERIF, "italic", 400, _FOLDER / "serif-italic.ttf"),
    FontFace(SERIF, "normal", 700, _FOLDER / "serif-bold.ttf"),
    FontFace(SERIF, "italic", 700, _FOLDER / "serif-bold-italic.ttf"),
    SANS_REGULAR,
    SANS_ITALIC,
    FontFace(SANS, "normal", 700, _FOLDER / "sans-bold.ttf"),
)


def font_rules(address_of: Callable[[Path], str]) -> str:
    """The CSS that loads every face, given the URL of each file."""
    return "".join(
        f'@font-face{{font-family:"{face.family}";font-style:{face.style};'
        f'font-weight:{face.weight};src:url("{address_of(face.path)}")}}\n'
        for face in FACES
    )
