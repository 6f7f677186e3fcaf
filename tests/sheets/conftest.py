import itertools

import pytest

from qgen.sheets.pdf import browser, printing, weasy
from tests.conftest import lacking


@pytest.fixture(scope="session")
def printer():
    if not (printing._uses_weasyprint() or browser.installed()):
        lacking("WeasyPrint's libraries or a browser, to make PDFs")


@pytest.fixture(scope="module", autouse=True)
def each_pdf_is_the_first():
    """Later ones begin by collecting garbage, which over pytest's heap costs more than the PDF."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(weasy, "_PDFS_MADE", itertools.repeat(0))
        yield
