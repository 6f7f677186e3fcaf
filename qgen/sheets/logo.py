"""A school's logo: checked, made small, and kept in the record as text."""

import base64
import binascii
import io
import re
import warnings
from dataclasses import dataclass
from pathlib import Path
from typing import Literal

from qgen import limits
from qgen.errors import QgenError, at
from qgen.storage.files import read_bytes

_MOST_MM = 55, 18  # wide, high
_MOST_PIXELS = 1300, 430  # 600 to the inch at that size
_SVG = "{http://www.w3.org/2000/svg}svg"
_OUTSIDE_FILE = re.compile(r"""(?:url\(\s*["']?|@import\s*["'])(?!\s*["']?(?:#|data:))""")
_NOT_A_PICTURE = "it is not a PNG, JPEG or SVG picture, or it is damaged. Save it as PNG."


@dataclass(frozen=True, slots=True)
class Logo:
    media_type: Literal["image/png", "image/jpeg", "image/svg+xml"]
    base64: str
    shape: float  # width over height

    @property
    def data(self) -> bytes:
        return base64.b64decode(self.base64)

    @property
    def size(self) -> tuple[float, float]:
        """Its width and height on the page, in mm."""
        width = min(_MOST_MM[0], _MOST_MM[1] * self.shape)
        return width, width / self.shape


def read_logo(path: Path) -> Logo:
    data = read_bytes(path, limits.LOGO_BYTES)
    with at(path):
        return _logo(data)


def checked_logo(stored: Logo) -> Logo:
    """One from a record, which anyone may have edited."""
    try:
        data = base64.b64decode(stored.base64, validate=True)
    except (binascii.Error, ValueError):
        raise QgenError(_NOT_A_PICTURE) from None
    found = _logo(data)
    return Logo(found.media_type, stored.base64, found.shape)


def _logo(data: bytes) -> Logo:
    is_xml = data.lstrip(b"\xef\xbb\xbf\xff\xfe\x00 \t\r\n").startswith(b"<")
    return _drawing(data) if is_xml else _photograph(data)


def _photograph(data: bytes) -> Logo:
    """Saved anew, which also drops a camera's notes of where it was taken."""
    from PIL import Image, ImageOps

    try:
        with warnings.catch_warnings(action="ignore"):
            opened = Image.open(io.BytesIO(data), formats=("PNG", "JPEG"))
            if opened.width * opened.height > limits.LOGO_PIXELS:
                raise Image.DecompressionBombError
            is_png, upright = opened.format == "PNG", ImageOps.exif_transpose(opened) or opened
        if upright.mode.startswith("I"):  # 16 bits of grey, which a plain conversion would clip
            upright = upright.point(lambda grey: grey / 256)
        image = upright.convert("RGBA" if is_png else "RGB")
    except Image.DecompressionBombError:
        raise QgenError(f"it has over {limits.LOGO_PIXELS:,} pixels. Make it smaller.") from None
    except (OSError, ValueError, SyntaxError):
        raise QgenError(_NOT_A_PICTURE) from None
    image.thumbnail(_MOST_PIXELS)
    image.info.clear()
    saved = io.BytesIO()
    image.save(saved, "PNG" if is_png else "JPEG", quality=92)
    text = base64.b64encode(saved.getvalue()).decode()
    return Logo("image/png" if is_png else "image/jpeg", text, image.width / image.height)


def _drawing(data: bytes) -> Logo:
    """It is only ever shown as a picture, where no script runs."""
    from defusedxml import ElementTree

    if len(data) > limits.SVG_BYTES:
        raise QgenError(f"an SVG can have {limits.SVG_BYTES:,} bytes. Save it as PNG.")
    try:
        root = ElementTree.fromstring(data)
    except (ElementTree.ParseError, ValueError, LookupError):
        raise QgenError(_NOT_A_PICTURE) from None
    if root.tag != _SVG:
        raise QgenError(_NOT_A_PICTURE)
    for element in root.iter():
        links = [to for name, to in element.attrib.items() if name.endswith("href")]
        is_outside = any(not to.strip().startswith(("#", "data:")) for to in links)
        styles = " ".join([element.text or "", *element.attrib.values()])
        if (is_outside and not element.tag.endswith("}a")) or _OUTSIDE_FILE.search(styles):
            raise QgenError("it draws on another file. Embed that in it, or save it as PNG.")
    return Logo("image/svg+xml", base64.b64encode(data).decode(), _shape(root.attrib))


def _shape(attributes: dict[str, str]) -> float:
    stated = f"{attributes.get('width', '')} {attributes.get('height', '')}"
    for words in (attributes.get("viewBox", ""), "" if "%" in stated else stated):
        sizes = [float(each) for each in re.findall(r"[\d]*\.?\d+(?:[eE][-+]?\d{1,2})?", words)]
        if len(sizes) >= 2 and min(sizes[-2:]) > 0 and 0.01 < sizes[-2] / sizes[-1] < 100:
            return sizes[-2] / sizes[-1]
    raise QgenError("it states no size. Give it a viewBox, or save it as PNG.")
