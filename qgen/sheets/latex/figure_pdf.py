"""A figure as vector PDF, from the few kinds of element in qgen's own SVG.

Letters become outlines, so the file needs no font.
"""

import io
import re
from collections.abc import Iterator
from functools import cache, lru_cache
from typing import Any
from xml.etree.ElementTree import Element

from defusedxml import ElementTree
from fontTools.pens.qu2cuPen import Qu2CuPen
from fontTools.pens.recordingPen import DecomposingRecordingPen, RecordingPen
from fontTools.svgLib.path import parse_path
from fontTools.ttLib import TTFont
from pypdf import PdfWriter
from pypdf.generic import ContentStream

from qgen.figures import fonts
from qgen.figures.scene import BEFORE_ANCHOR

_POINTS_A_PIXEL = 0.75
_OPERATORS = {"moveTo": "m", "lineTo": "l", "curveTo": "c", "closePath": "h", "endPath": ""}
_PAINTING = {(True, True): "B", (True, False): "f", (False, True): "S", (False, False): "n"}


@lru_cache(maxsize=64)
def figure_pdf(svg: str) -> bytes:
    root = ElementTree.fromstring(svg)
    left, top, width, height = (_POINTS_A_PIXEL * each for each in _numbers(root.get("viewBox")))
    upright = f"{_POINTS_A_PIXEL} 0 0 -{_POINTS_A_PIXEL} {-left:g} {top + height:g} cm 1 j"
    drawing = ContentStream(None, None)
    drawing.set_data("\n".join([upright, *_drawn(root, float(root.get("font-size")))]).encode())
    writer, file = PdfWriter(), io.BytesIO()
    page = writer.add_blank_page(width, height)
    page.replace_contents(drawing)
    page.compress_content_streams()
    writer.write(file)
    return file.getvalue()


def _drawn(group: Element, font_size: float) -> Iterator[str]:
    for element in group:
        yield "q"
        for name, amounts in re.findall(r"(\w+)\((.*?)\)", element.get("transform", "")):
            # The only turn is a quarter, for a label that reads up the page.
            yield f"1 0 0 1 {amounts} cm" if name == "translate" else "0 -1 1 0 0 0 cm"
        if element.tag.endswith("}path"):
            yield from _path(element)
        elif element.tag.endswith("}text"):
            yield from _label(element, font_size)
        else:
            yield from _drawn(element, font_size)
        yield "Q"


def _path(element: Element) -> Iterator[str]:
    fill, stroke = element.get("fill", "none"), element.get("stroke", "none")
    if fill != "none":
        yield f"{_grey(fill)} g"
    if stroke != "none":
        dashes = element.get("stroke-dasharray", "")
        yield f"{_grey(stroke)} G {element.get('stroke-width', '1')} w [{dashes}] 0 d"
    pen = RecordingPen()
    parse_path(element.get("d"), pen)
    yield _outline(pen, 2)
    yield _PAINTING[fill != "none", stroke != "none"]


def _label(element: Element, font_size: float) -> Iterator[str]:
    x, y, placed = 0.0, float(element.get("y", 0)), []
    for span in list(element) or [element]:
        size, y = float(span.get("font-size", font_size)), y + float(span.get("dy", 0))
        for letter in span.text or "":
            outline, advance, em = _glyph(letter, span.get("font-style") == "italic")
            placed.append((x, y, size / em, outline))
            x += advance * size / em
    start = float(element.get("x", 0)) - x * BEFORE_ANCHOR[element.get("text-anchor", "start")]
    for x, y, scale, outline in placed:
        if outline:
            yield f"q {scale:.6f} 0 0 {-scale:.6f} {start + x:.2f} {y:.2f} cm {outline} f Q"


@cache
def _glyph(letter: str, is_italic: bool) -> tuple[str, float, int]:
    """Its outline and its width, and how many of their units make an em."""
    font = _font(is_italic)
    if ord(letter) not in font.getBestCmap():
        font = _font(False)
    glyphs = font.getGlyphSet()
    glyph = glyphs[font.getBestCmap()[ord(letter)]]
    quadratic, cubic = DecomposingRecordingPen(glyphs), RecordingPen()
    glyph.draw(quadratic)
    quadratic.replay(Qu2CuPen(cubic, max_err=1, all_cubic=True))
    return _outline(cubic, 0), glyph.width, font["head"].unitsPerEm


@cache
def _font(is_italic: bool) -> Any:
    face = fonts.SANS_ITALIC if is_italic else fonts.SANS_REGULAR
    return TTFont(io.BytesIO(face.path.read_bytes()))


def _outline(pen: Any, places: int) -> str:
    return " ".join(
        " ".join([*(f"{each:.{places}f}" for point in points for each in point), _OPERATORS[step]])
        for step, points in pen.value
    )


def _numbers(listed: str) -> list[float]:
    return [float(each) for each in listed.split()]


def _grey(colour: str) -> str:
    """From "#ccc" or "#d2d2d2"."""
    return f"{int(colour[1:3], 16) / 255:.3f}"
