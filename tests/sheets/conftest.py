import itertools

import pytest

from qgen.sheets import browser, pdf
from tests.conftest import lacking


@pytest.fixture(scope="session")
def printer():
    if not (pdf._uses_weasyprint() or browser.installed()):
        lacking("WeasyPrint's libraries or a browser, to make PDFs")


@pytest.fixture(scope="module", autouse=True)
def each_pdf_is_the_first():
    """Later ones begin by collecting garbage, which over pytest's heap costs more than the PDF."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(pdf, "_PDFS_MADE", itertools.repeat(0))
        yield
