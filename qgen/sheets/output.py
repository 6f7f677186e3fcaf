"""One output, such as the worksheet, written batch by batch as HTML and PDF."""

from collections import deque
from collections.abc import Collection, Iterable, Iterator, Sequence
from itertools import chain, islice
from pathlib import Path
from typing import Literal, TextIO, TypeAlias

from qgen.sheets.document import CLOSING, Document
from qgen.sheets.pdf.printing import Pdf

PageFormat: TypeAlias = Literal["pdf", "html"]
FORMATS: tuple[PageFormat, ...] = ("pdf", "html")

EditableFormat: TypeAlias = Literal["docx", "tex"]
EDITABLE_FORMATS: tuple[EditableFormat, ...] = ("docx", "tex")

WorksheetFormat: TypeAlias = PageFormat | EditableFormat
WORKSHEET_FORMATS: tuple[WorksheetFormat, ...] = (*FORMATS, *EDITABLE_FORMATS)

Printed: TypeAlias = tuple[Sequence[Document], Pdf | None]


def write_output(
    folder: Path,
    name: str,
    formats: Collection[WorksheetFormat],
    batches: Iterable[Printed],
    *,
    duplex: bool = False,
) -> list[Path]:
    """Write NAME.pdf and NAME.html. Where some PDF could not be made, the HTML stands in.

    With `duplex`, each document starts on a fresh sheet.
    """
    if not set(formats).intersection(FORMATS):
        deque(batches, maxlen=0)  # other formats are written as they pass
        return []
    html, pdf = folder / f"{name}.html", folder / f"{name}.pdf"
    batches = iter(batches)
    first = list(islice(batches, 2))
    documents, only = first[0]
    is_whole = len(first) == 1
    with html.open("w", encoding="utf-8", newline="\n") as file:
        pdfs: Iterator[Pdf | None]
        if is_whole and len(documents) == 1:
            file.write(documents[0].html())
            pdfs = iter([only])
        else:
            pdfs = _passed_through(file, documents[0], chain(first, batches))
        has_pdf = "pdf" in formats and only is not None
        if has_pdf and only and is_whole and not duplex:
            pdf.write_bytes(only.data)
        elif has_pdf:
            has_pdf = _bind(pdf, documents[0].title, pdfs, duplex)
        for _ in pdfs:  # the rest of the HTML
            pass
    kept = [pdf] if has_pdf else []
    if "html" in formats or not has_pdf:
        kept.append(html)
    for path in {pdf, html}.difference(kept):
        path.unlink(missing_ok=True)
    return kept


def _passed_through(
    file: TextIO, first: Document, batches: Iterable[Printed]
) -> Iterator[Pdf | None]:
    """Each batch's PDF, once its HTML is in the file."""
    file.write(first.opening())
    place = 0
    for documents, pdf in batches:
        for document in documents:
            place += 1
            file.write(document.among_others(place))
        yield pdf
    file.write(CLOSING)


def _bind(path: Path, title: str, pdfs: Iterator[Pdf | None], duplex: bool) -> bool:
    from qgen.sheets.pdf.merge import PdfMerger

    with path.open("wb") as file:
        merger = PdfMerger(file, title)
        for pdf in pdfs:
            if pdf is None:
                return False
            merger.add(pdf.data, pdf.pages if duplex else ())
        merger.close()
    return True
