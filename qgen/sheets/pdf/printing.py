"""The PDF step: WeasyPrint where its libraries are installed, else a browser."""

import os
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, islice

from qgen.sheets.document import Document
from qgen.sheets.pdf import browser, weasy
from qgen.sheets.pdf.result import Pdf
from qgen.workers import Pool

__all__ = ["Pdf", "print_in_order", "print_pdf", "warm_up", "why_no_pdf"]

# About thirty papers: enough to be worth starting a browser for, and to keep its memory low.
_CHARACTERS_A_RUN = 900_000


def print_pdf(documents: Sequence[Document]) -> Pdf | None:
    """The documents one after another; None where nothing on this machine makes PDFs."""
    return _print_each([documents])[0]


def print_in_order(batches: Iterable[Sequence[Document]], pool: Pool) -> Iterator[Pdf | None]:
    """`print_pdf` of each batch. A browser is slow to start, so it is given many at once."""
    batches = iter(batches)
    first = list(islice(batches, 3))
    # A worker is asked, since finding out means loading WeasyPrint.
    shares_runs = len(first) > 2 and not next(pool.in_order(_is_for_weasyprint, first[:1]))
    batches = chain(first, batches)
    runs = _runs(batches) if shares_runs else ([batch] for batch in batches)
    for pdfs in pool.in_order(_print_each, runs):
        yield from pdfs


def why_no_pdf() -> str:
    by_hand = "Open the HTML in a browser and choose Print, then Save as PDF."
    if chosen := os.environ.get(browser.SETTING):
        return (
            f"No PDF was made: {chosen}, which {browser.SETTING} names, would not print. {by_hand} "
            "For PDFs from qgen itself, set it to Chrome, Edge or Chromium, or unset it."
        )
    return (
        "No PDF was made: WeasyPrint's system libraries are missing, and no Chrome, Edge or "
        f"Chromium would print. {by_hand} For PDFs from qgen itself, install one of those "
        f"browsers, or set {browser.SETTING} to its path."
    )


def warm_up(sample: Document) -> None:
    """Load the library and the sample's fonts, ahead of the real work."""
    if _uses_weasyprint():
        weasy.warm_up(sample)


def _uses_weasyprint() -> bool:
    return not os.environ.get(browser.SETTING) and weasy.is_installed()


def _is_for_weasyprint(_batch: Sequence[Document]) -> bool:
    return _uses_weasyprint()


def _runs(batches: Iterable[Sequence[Document]]) -> Iterator[list[Sequence[Document]]]:
    """Neighbouring batches that one run of the browser can print."""
    run: list[Sequence[Document]] = []
    size = 0
    for batch in batches:
        if run and (size > _CHARACTERS_A_RUN or batch[0].stylesheet != run[0][0].stylesheet):
            yield run
            run, size = [], 0
        run.append(batch)
        size += sum(len(document.body) for document in batch)
    if run:
        yield run


def _print_each(batches: Sequence[Sequence[Document]]) -> Sequence[Pdf | None]:
    if _uses_weasyprint():
        return [weasy.print_documents(batch) for batch in batches]
    from qgen.sheets.pdf.browser_run import print_batches

    return print_batches(batches) or [None for _ in batches]
