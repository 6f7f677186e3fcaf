"""Print many documents in one run of the browser, then part them and number their pages."""

import io
from collections.abc import Sequence
from itertools import groupby, islice, pairwise

from pypdf import PageObject, PdfReader

from qgen.sheets.document import CLOSING, NO_PAGE_NUMBERS, Document
from qgen.sheets.pdf import browser
from qgen.sheets.pdf.merge import PdfMerger
from qgen.sheets.pdf.result import Pdf


def print_batches(batches: Sequence[Sequence[Document]]) -> list[Pdf] | None:
    """A PDF for each batch; None where no browser would print."""
    documents = [document for batch in batches for document in batch]
    printed: list[list[PageObject]] = []
    for _, alike in groupby(documents, lambda document: document.stylesheet):
        pages = _pages_of_each(list(alike))
        if pages is None:
            return None
        printed += pages
    left = iter(printed)
    return [_bound(list(islice(left, len(batch))), batch) for batch in batches]


def _pages_of_each(documents: Sequence[Document]) -> list[list[PageObject]] | None:
    places = range(1, len(documents) + 1)
    # A browser notes in the PDF the page of each place that a link points to.
    links = "".join(f'<a hidden href="#p{place}"></a>' for place in places)
    articles = "".join(map(Document.unnumbered, documents, places))
    style = f"<style>{NO_PAGE_NUMBERS}article~article{{break-before:page!important}}</style>"
    data = browser.print_html(f"{documents[0].opening()}{style}{articles}{links}{CLOSING}")
    if data is None:
        return None
    reader = PdfReader(io.BytesIO(data))
    pages = list(reader.pages)
    found = {
        name.lstrip("/"): reader.get_destination_page_number(destination)
        for name, destination in reader.named_destinations.items()
    }
    starts = [0, *(found.get(f"p{place}") for place in places[1:])]
    if None in starts:  # this browser notes none, so it must print one document at a time
        alone = [_pages_of_each([document]) for document in documents]
        return None if None in alone else [each[0] for each in alone if each]
    return [pages[start:end] for start, end in pairwise([*starts, len(pages)])]


def _bound(pages: Sequence[Sequence[PageObject]], documents: Sequence[Document]) -> Pdf:
    """Binding also drops the browser's time stamps, so the same pages give the same bytes."""
    file = io.BytesIO()
    merger = PdfMerger(file, documents[0].title)
    merger.add_pages(zip(documents, pages, strict=True))
    merger.close()
    return Pdf(file.getvalue(), tuple(map(len, pages)))
