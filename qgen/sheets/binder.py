"""Join PDFs into one."""

import io
from collections.abc import Sequence
from typing import BinaryIO


class Binder:
    def __init__(self, title: str) -> None:
        from pypdf import PdfWriter

        self._writer = PdfWriter()
        self._writer.pdf_header = "%PDF-1.7"
        self._writer.add_metadata({"/Title": title})

    def add(self, data: bytes, fresh_sheets: Sequence[int] = ()) -> int:
        """Add a PDF, and give its number of pages.

        `fresh_sheets` has the length of each paper in it. One of odd length gets a blank back.
        """
        from pypdf import PdfReader

        reader = PdfReader(io.BytesIO(data))
        pages = iter(reader.pages)
        for length in fresh_sheets or [len(reader.pages)]:
            for _ in range(length):
                box = self._writer.add_page(next(pages)).mediabox
            if fresh_sheets and length % 2:
                self._writer.add_blank_page(box.width, box.height)
        self._writer.reset_translation(reader)  # or the writer keeps every reader alive
        return len(reader.pages)

    def write(self, file: BinaryIO) -> None:
        self._writer.write(file)
