"""Figures and logos as PNG, fine enough to print, for formats that take no SVG."""

import io
from functools import cache, lru_cache
from html import unescape
from xml.etree.ElementTree import tostring

import resvg_py
from defusedxml import ElementTree
from fontTools.ttLib import TTFont
from PIL import Image

from qgen.errors import QgenError
from qgen.figures import fonts
from qgen.sheets.logo import Logo

_FIGURE_DOTS, _LOGO_DOTS = 400 / 25.4, 600 / 25.4  # to the mm


@lru_cache(maxsize=64)
def figure_png(svg: str, width: float) -> bytes:
    """To be printed `width` mm across."""
    faces = (fonts.SANS_REGULAR, fonts.SANS_ITALIC)
    drawn = resvg_py.svg_to_bytes(
        svg,
        background="#fff",
        width=round(width * _FIGURE_DOTS),
        font_files=[str(face.path) for face in faces],
        skip_system_fonts=is_in_own_font(svg),
    )
    file = io.BytesIO()
    Image.open(io.BytesIO(bytes(drawn))).convert("L").save(file, "PNG")
    return file.getvalue()


@lru_cache(maxsize=4)
def logo_picture(logo: Logo) -> tuple[bytes, str]:
    """Its bytes, and the suffix of their format."""
    if logo.media_type != "image/svg+xml":
        return logo.data, "png" if logo.media_type == "image/png" else "jpg"
    try:
        drawn = resvg_py.svg_to_bytes(
            tostring(ElementTree.fromstring(logo.data), "unicode"),
            width=max(1, round(logo.size[0] * _LOGO_DOTS)),
            dpi=96,
            font_files=[str(face.path) for face in fonts.FACES],
            font_family=fonts.SERIF,
            serif_family=fonts.SERIF,
            sans_serif_family=fonts.SANS,
        )
    except (ValueError, RecursionError) as error:
        raise QgenError(
            f"The logo cannot be drawn for Word or LaTeX ({error}). Save it as PNG."
        ) from None
    return bytes(drawn), "png"


def is_in_own_font(svg: str) -> bool:
    """Whether the shipped font has every letter of a figure's labels."""
    labels = unescape("".join(piece.partition("<")[0] for piece in svg.split(">")))
    return _own_letters().issuperset(map(ord, labels))


@cache
def _own_letters() -> frozenset[int]:
    with TTFont(fonts.SANS_REGULAR.path) as font:
        return frozenset(font.getBestCmap())
