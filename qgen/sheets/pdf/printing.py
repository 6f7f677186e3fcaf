"""The PDF step: WeasyPrint where its libraries are installed, else a browser."""

import gc
import io
import itertools
import logging
import os
import re
import warnings
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, redirect_stderr, redirect_stdout
from dataclasses import dataclass
from functools import cache, lru_cache
from typing import Any

from qgen.sheets.document import Document
from qgen.sheets.pdf import browser

_PDFS_MADE = itertools.count()


@dataclass(frozen=True, slots=True)
class Pdf:
    data: bytes
    pages: tuple[int, ...]  # of each document in it
    missing: frozenset[str] = frozenset()  # letters that no installed font has


def print_pdf(documents: Sequence[Document]) -> Pdf | None:
    """The documents one after another; None where nothing on this machine makes PDFs."""
    if _uses_weasyprint():
        return _through_weasyprint(documents)
    from qgen.sheets.pdf.merge import PdfMerger

    # Binding also drops the browser's time stamps, so the same pages give the same bytes.
    bound, pages = io.BytesIO(), []
    merger = PdfMerger(bound, documents[0].title)
    for document in documents:
        printed = browser.print_html(document.html())
        if printed is None:
            return None
        pages.append(merger.add(printed))
    merger.close()
    return Pdf(bound.getvalue(), tuple(pages))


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
        with _collector_paused(), _missing_letters():
            _laid_out(sample)


def _uses_weasyprint() -> bool:
    return not os.environ.get(browser.SETTING) and _weasyprint() is not None


@cache
def _weasyprint() -> Any:
    """The module, or None. Without Pango it prints a long complaint, which is not for users."""
    unheard = io.StringIO()
    with redirect_stdout(unheard), redirect_stderr(unheard), warnings.catch_warnings():
        warnings.simplefilter("ignore")
        try:
            with _collector_paused():
                import weasyprint
        except (ImportError, OSError, AttributeError):  # the last from a Pango that is too old
            return None
    return weasyprint


@cache
def _fonts() -> Any:
    return _weasyprint().text.fonts.FontConfiguration()


@cache
def _fetcher() -> Any:
    return _weasyprint().urls.URLFetcher(allowed_protocols={"data"})


@lru_cache(maxsize=8)
def _parsed(stylesheet: str) -> Any:
    return _weasyprint().CSS(string=stylesheet, url_fetcher=_fetcher(), font_config=_fonts())


def _laid_out(document: Document) -> Any:
    html = _weasyprint().HTML(string=document.html(styled=False), url_fetcher=_fetcher())
    return html.render(font_config=_fonts(), stylesheets=[_parsed(document.stylesheet)])


def _through_weasyprint(documents: Sequence[Document]) -> Pdf:
    if next(_PDFS_MADE):
        gc.collect()  # the last layout; a process that makes only one never pays for this
    with _collector_paused(), _missing_letters() as missing:
        laid_out = [_laid_out(each) for each in documents]
        data = laid_out[0].copy([page for each in laid_out for page in each.pages]).write_pdf()
    return Pdf(data, tuple(len(each.pages) for each in laid_out), frozenset(missing))


@contextmanager
def _collector_paused() -> Iterator[None]:
    """A layout makes many objects and frees few, so looking for garbage meanwhile is waste."""
    was_on = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_on:
            gc.freeze()  # freezing marks the new objects as old, so they are not searched at once
            gc.unfreeze()
            gc.enable()


@contextmanager
def _missing_letters() -> Iterator[set[str]]:
    letters: set[str] = set()

    def note(record: logging.LogRecord) -> bool:
        if ".notdef" in str(record.msg):
            codes = re.findall(r"U\+([0-9A-Fa-f]{4,6})", record.getMessage())
            letters.update(chr(int(code, 16)) for code in codes)
        return record.levelno >= logging.ERROR  # the warnings are about CSS meant for browsers

    logger = logging.getLogger("weasyprint")
    logger.addFilter(note)
    try:
        yield letters
    finally:
        logger.removeFilter(note)
