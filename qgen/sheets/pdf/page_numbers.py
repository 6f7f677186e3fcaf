"""Page numbers written straight into a PDF.

CSS can count only the pages of one whole layout. That will not do for a document that is laid
out in pieces, or for many that are printed at once.
"""

import zlib

from qgen.figures.fonts import PAGE_NUMBERS
from qgen.sheets.document import BOTTOM_MARGIN, SIDE_MARGIN

FONT_NAME = "/QgenNumbers"

_GREY = 0x44 / 255  # as the footer's in page.css
_POINTS_A_MM = 72 / 25.4
# In thousandths of the size.
_ASCENT, _DESCENT = 905, 212
_WIDTHS = {" ": 278, "f": 278, "P": 667} | dict.fromkeys("ageo0123456789", 556)


def drawing(number: int, total: int, size: float, page_width: float, page_bottom: float) -> bytes:
    """The PDF operators that set the words at the right of the footer."""
    words = f"Page {number} of {total}"
    x = page_width - SIDE_MARGIN * _POINTS_A_MM - size * sum(_WIDTHS[c] for c in words) / 1000
    y = page_bottom + (BOTTOM_MARGIN * _POINTS_A_MM - size * (_ASCENT - _DESCENT) / 1000) / 2
    return f"BT {_GREY:.3f} g {FONT_NAME} {size} Tf {x:.2f} {y:.2f} Td ({words}) Tj ET".encode()


def font_file() -> bytes:
    """The font as the body of a PDF stream object."""
    font = PAGE_NUMBERS.read_bytes()
    packed = zlib.compress(font)
    entries = b"<</Filter/FlateDecode/Length %d/Length1 %d>>" % (len(packed), len(font))
    return b"%b\nstream\n%b\nendstream" % (entries, packed)


def font_descriptor(file_number: int) -> bytes:
    return (
        f"<</Type/FontDescriptor/FontName{FONT_NAME}/Flags 32/ItalicAngle 0/StemV 80"
        f"/Ascent {_ASCENT}/Descent -{_DESCENT}/CapHeight 688"
        f"/FontBBox[0 -{_DESCENT} 1000 {_ASCENT}]/FontFile2 {file_number} 0 R>>"
    ).encode()


def font(descriptor_number: int) -> bytes:
    first, last = ord(min(_WIDTHS)), ord(max(_WIDTHS))
    widths = " ".join(str(_WIDTHS.get(chr(code), 0)) for code in range(first, last + 1))
    return (
        f"<</Type/Font/Subtype/TrueType/BaseFont{FONT_NAME}/Encoding/WinAnsiEncoding/FirstChar "
        f"{first}/LastChar {last}/Widths[{widths}]/FontDescriptor {descriptor_number} 0 R>>"
    ).encode()
