"""One output, such as the worksheet, written piece by piece as HTML and PDF."""

from collections.abc import Collection, Sequence
from pathlib import Path
from typing import Literal, TypeAlias

from qgen.sheets.binder import Binder
from qgen.sheets.document import CLOSING, Document
from qgen.sheets.pdf import Pdf

Format: TypeAlias = Literal["pdf", "html"]
FORMATS: tuple[Format, ...] = ("pdf", "html")


class Volume:
    """`add` each piece in order, then `close`. Where no PDF could be made, the HTML is kept."""

    def __init__(
        self, folder: Path, name: str, formats: Collection[Format], *, duplex: bool = False
    ) -> None:
        self._html, self._pdf = folder / f"{name}.html", folder / f"{name}.pdf"
        self._html_wanted, self._pdf_wanted = "html" in formats, "pdf" in formats
        self._duplex = duplex
        self._count = 0
        self._first: Document
        self._only: Pdf | None = None  # a lone piece needs no binding
        self._binder: Binder | None = None

    def add(self, documents: Sequence[Document], pdf: Pdf | None) -> None:
        is_first = not self._count
        with self._html.open("a", encoding="utf-8", newline="\n") as file:
            if is_first:
                self._first = documents[0]
                file.write(self._first.opening())
            for document in documents:
                self._count += 1
                file.write(document.among_others(self._count))
        if self._pdf_wanted and pdf is None:
            self._html_wanted, self._pdf_wanted = True, False
        if not (self._pdf_wanted and pdf):
            return
        if is_first and not self._duplex:
            self._only = pdf
            return
        self._binder = self._binder or Binder(self._first.title)
        for each in filter(None, (self._only, pdf)):
            self._binder.add(each.data, each.pages if self._duplex else ())
        self._only = None

    def close(self) -> list[Path]:
        if not self._html_wanted:
            self._html.unlink()
        elif self._count == 1:
            self._html.write_text(self._first.html(), encoding="utf-8", newline="\n")
        else:
            with self._html.open("a", encoding="utf-8", newline="\n") as file:
                file.write(CLOSING)
        if self._pdf_wanted and self._only:
            self._pdf.write_bytes(self._only.data)
        elif self._pdf_wanted and self._binder:
            with self._pdf.open("wb") as bound:
                self._binder.write(bound)
        return [self._pdf] * self._pdf_wanted + [self._html] * self._html_wanted
