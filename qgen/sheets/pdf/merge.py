"""Join PDFs into one, on disk as they come.

pypdf reads them. Its own writer holds every page until the end, which for a thousand papers is
over a gigabyte, so each object is renumbered and written out here at once.
"""

import io
from collections.abc import Iterable, Sequence
from functools import cached_property
from typing import Any, BinaryIO, TypeAlias

from pypdf import PageObject, PdfReader
from pypdf.generic import IndirectObject, NameObject, StreamObject

from qgen.sheets.document import Document
from qgen.sheets.pdf import page_numbers

_CATALOGUE, _PAGE_TREE, _INFORMATION = 1, 2, 3
_NOT_COPIED = ("/Type", "/Parent", "/Annots")

# The number given here to each object that has been copied, by its own PDF and its number there.
_Renumbering: TypeAlias = dict[tuple[int, int], int]


class _Reference(int):
    """The number of an object in the PDF that is being written."""


class PdfMerger:
    """`add` each PDF, then `close`. Only the pages are kept: no dates, bookmarks or links."""

    def __init__(self, file: BinaryIO, title: str) -> None:
        self._file, self._title = file, title
        self._offsets = [0] * _INFORMATION  # of each object, by its number less one
        self._pages: list[int] = []
        file.write(b"%PDF-1.7\n%\xe2\xe3\xcf\xd3\n")

    def add(self, data: bytes, fresh_sheets: Sequence[int] = ()) -> int:
        """Add a PDF, and give its number of pages.

        `fresh_sheets` has the length of each paper in it. One of odd length gets a blank back.
        """
        pages = list(PdfReader(io.BytesIO(data)).pages)
        numbers: _Renumbering = {}
        start = 0
        for length in fresh_sheets or [len(pages)]:
            for page in pages[start : start + length]:
                self._add_page(page, numbers)
            start += length
            if fresh_sheets and length % 2:
                self._add_page({"/MediaBox": pages[start - 1].mediabox, "/Resources": {}}, numbers)
        return len(pages)

    def add_pages(self, printed: Iterable[tuple[Document, Sequence[PageObject]]]) -> None:
        """Add the pages of each document, with "Page 1 of 3" at their feet where it has that."""
        numbers: _Renumbering = {}
        for document, pages in printed:
            numbered, size = document.has_page_numbers, document.footer_size
            for number, page in enumerate(pages, 1):
                box = page.mediabox
                words = page_numbers.drawing(number, len(pages), size, box.right, box.bottom)
                self._add_page(self._overprinted(page, words) if numbered else page, numbers)

    def close(self) -> None:
        kids = b" ".join([b"%d 0 R" % page for page in self._pages])
        title = ("\ufeff" + self._title).encode("utf-16-be").hex().encode()
        self._put(_CATALOGUE, b"<</Type/Catalog/Lang(en)/Pages %d 0 R>>" % _PAGE_TREE)
        self._put(_PAGE_TREE, b"<</Type/Pages/Count %d/Kids[%b]>>" % (len(self._pages), kids))
        self._put(_INFORMATION, b"<</Title<%b>>>" % title)
        table, size = self._file.tell(), len(self._offsets) + 1
        self._file.write(b"xref\n0 %d\n0000000000 65535 f \n" % size)
        self._file.writelines(b"%010d 00000 n \n" % offset for offset in self._offsets)
        self._file.write(
            b"trailer\n<</Size %d/Root %d 0 R/Info %d 0 R>>\nstartxref\n%d\n%%%%EOF\n"
            % (size, _CATALOGUE, _INFORMATION, table)
        )

    def _add_page(self, page: dict[str, Any], numbers: _Renumbering) -> None:
        entries = {key: value for key, value in page.items() if key not in _NOT_COPIED}
        body = self._entries(entries, numbers)
        self._pages.append(self._reserve())
        self._put(self._pages[-1], b"<</Type/Page/Parent %d 0 R%b>>" % (_PAGE_TREE, body))

    def _overprinted(self, page: Any, drawing: bytes) -> dict[str, Any]:
        resources = page["/Resources"]
        fonts = dict(resources["/Font"].items()) if "/Font" in resources else {}
        fonts[page_numbers.FONT_NAME] = self._number_font
        own = page["/Contents"]
        own = own if isinstance(own, list) else [page.raw_get("/Contents")]
        # Saving and restoring the state undoes any scaling that the page leaves in force.
        contents = [self._stream(b"q"), *own, self._stream(b"Q " + drawing)]
        resources = dict(resources.items()) | {"/Font": fonts}
        return dict(page.items()) | {"/Contents": contents, "/Resources": resources}

    @cached_property
    def _number_font(self) -> _Reference:
        descriptor = page_numbers.font_descriptor(self._new(page_numbers.font_file()))
        return self._new(page_numbers.font(self._new(descriptor)))

    def _stream(self, data: bytes) -> _Reference:
        return self._new(b"<</Length %d>>\nstream\n\n%b\n\nendstream" % (len(data) + 2, data))

    def _new(self, body: bytes) -> _Reference:
        number = self._reserve()
        self._put(number, body)
        return _Reference(number)

    def _reserve(self) -> int:
        self._offsets.append(0)
        return len(self._offsets)

    def _put(self, number: int, body: bytes) -> None:
        self._offsets[number - 1] = self._file.tell()
        self._file.write(b"%d 0 obj\n%b\nendobj\n" % (number, body))

    def _entries(self, entries: dict[str, Any], numbers: _Renumbering) -> bytes:
        return b"".join(
            [
                b"%b %b" % (NameObject(key).renumber(), self._written(value, numbers))
                for key, value in entries.items()
            ]
        )

    def _written(self, value: Any, numbers: _Renumbering) -> bytes:
        """The value as PDF. What it refers to is written out the first time that it is met."""
        if isinstance(value, _Reference):
            return b"%d 0 R" % value
        if isinstance(value, IndirectObject):
            source = id(value.pdf), value.idnum
            if source not in numbers:
                numbers[source] = self._reserve()
                self._put(numbers[source], self._written(value.get_object(), numbers))
            return b"%d 0 R" % numbers[source]
        if isinstance(value, list):
            return b"[%b]" % b" ".join([self._written(each, numbers) for each in value])
        if isinstance(value, StreamObject):
            entries = self._entries({k: v for k, v in value.items() if k != "/Length"}, numbers)
            packed = StreamObject.get_data(value)  # the base class's leaves it compressed
            return b"<<%b/Length %d>>\nstream\n%b\nendstream" % (entries, len(packed), packed)
        if isinstance(value, dict):
            return b"<<%b>>" % self._entries(value, numbers)
        written = io.BytesIO()
        value.write_to_stream(written)
        return written.getvalue()
