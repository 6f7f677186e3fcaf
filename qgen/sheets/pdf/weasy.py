"""Print through WeasyPrint."""

import gc
import io
import itertools
import logging
import os
import re
import warnings
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, redirect_stderr, redirect_stdout
from dataclasses import replace
from functools import cache, lru_cache
from pathlib import Path
from typing import Any

from qgen.figures.fonts import FACES, font_rules
from qgen.sheets.document import NO_PAGE_NUMBERS, TOP_MARGIN, Document
from qgen.sheets.pdf import pieces
from qgen.sheets.pdf.result import Pdf

_PDFS_MADE = itertools.count()
_TOP_OF_PAGE = TOP_MARGIN * 96 / 25.4 + 1  # px, with one to spare for rounding


def is_installed() -> bool:
    return _weasyprint() is not None


def warm_up(sample: Document) -> None:
    with _collector_paused(), _missing_letters():
        _laid_out(sample)


def print_documents(documents: Sequence[Document]) -> Pdf:
    with _missing_letters() as missing:
        if any(pieces.is_long(document.body) for document in documents):
            data, pages = _in_pieces(documents)
        else:
            data, pages = _at_once(documents)
    return Pdf(data, pages, frozenset(missing))


def _at_once(documents: Sequence[Document]) -> tuple[bytes, tuple[int, ...]]:
    with _fresh_memory():
        laid_out = [_laid_out(each) for each in documents]
        data = laid_out[0].copy([page for each in laid_out for page in each.pages]).write_pdf()
    return data, tuple(len(each.pages) for each in laid_out)


def _in_pieces(documents: Sequence[Document]) -> tuple[bytes, tuple[int, ...]]:
    from pypdf import PdfReader

    from qgen.sheets.pdf.merge import PdfMerger

    file, lengths = io.BytesIO(), []
    merger = PdfMerger(file, documents[0].title)
    for document in documents:
        left, printed = pieces.sections(document.body), []
        while left:
            data, done = _next_piece(document, left, pieces.fitting(left))
            printed.append(data)
            del left[:done]
        pages = [page for data in printed for page in PdfReader(io.BytesIO(data)).pages]
        merger.add_pages([(document, pages)])
        lengths.append(len(pages))
    merger.close()
    return file.getvalue(), tuple(lengths)


def _next_piece(document: Document, left: Sequence[str], count: int) -> tuple[bytes, int]:
    """The PDF of at most `count` sections, and how many they are.

    It ends where a section would start a page anyway, so that the join does not show. Where none
    does, it ends before the one that starts lowest on its page, which leaves the least gap.
    """
    body, css = pieces.anchored(left[:count]), document.css + NO_PAGE_NUMBERS
    with _fresh_memory():
        laid_out = _laid_out(replace(document, body=body, css=css))
        starts = _section_starts(laid_out.pages, count) if count < len(left) else []
        if not starts:
            return laid_out.write_pdf(), count
        for index, page, down in reversed(starts):
            if down <= _TOP_OF_PAGE:
                return laid_out.copy(laid_out.pages[:page]).write_pdf(), index
        del laid_out
    index, _, _ = max(starts, key=lambda start: start[2])
    return _next_piece(document, left[:index], index)


def _section_starts(pages: Sequence[Any], count: int) -> list[tuple[int, int, float]]:
    """For each section that starts after the first page: its index, its page's, and px down it."""
    starts = []
    for index in range(1, count):
        name = pieces.anchor(index)
        if first := next((at for at, page in enumerate(pages) if name in page.anchors), 0):
            starts.append((index, first, pages[first].anchors[name][1]))
    return starts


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
    """The installed fonts and qgen's own."""
    fonts = _weasyprint().text.fonts.FontConfiguration()
    if not _added_in_place(fonts):
        files = _weasyprint().urls.URLFetcher(allowed_protocols={"file"})
        _weasyprint().CSS(string=font_rules(Path.as_uri), url_fetcher=files, font_config=fonts)
    return fonts


def _added_in_place(fonts: Any) -> bool:
    """Through CSS they would be copied to a temporary folder, which a worker leaves behind."""
    try:
        libraries = _weasyprint().text.ffi
        add = libraries.fontconfig.FcConfigAppFontAddFile
        added = all(add(fonts._config, os.fsencode(face.path)) for face in FACES)
        font_map = libraries.ffi.cast("PangoFcFontMap *", fonts.font_map)
        libraries.pangoft2.pango_fc_font_map_config_changed(font_map)
    except AttributeError:  # WeasyPrint does not promise to keep these names
        return False
    return added


@cache
def _fetcher() -> Any:
    return _weasyprint().urls.URLFetcher(allowed_protocols={"data"})


@lru_cache(maxsize=8)
def _parsed(stylesheet: str) -> Any:
    return _weasyprint().CSS(string=stylesheet, url_fetcher=_fetcher(), font_config=_fonts())


def _laid_out(document: Document) -> Any:
    html = _weasyprint().HTML(string=document.html(styled=False), url_fetcher=_fetcher())
    return html.render(font_config=_fonts(), stylesheets=[_parsed(document.stylesheet)])


@contextmanager
def _fresh_memory() -> Iterator[None]:
    if next(_PDFS_MADE):
        gc.collect()  # the last layout; a process that makes only one never pays for this
    with _collector_paused():
        yield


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
