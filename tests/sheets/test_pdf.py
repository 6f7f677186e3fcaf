"""The three routes: WeasyPrint, an installed browser, and HTML alone."""

import io
import os
import select
import subprocess
import sys

import pytest
from PIL import Image
from pypdf import PdfReader, Transformation

from qgen.errors import QgenError
from qgen.model.request import Request
from qgen.model.text import Math, Text
from qgen.sheets import markup, write_worksheet
from qgen.sheets.document import Document
from qgen.sheets.pdf import browser, browser_run, pieces, printing, weasy
from qgen.workers import Pool
from tests.conftest import lacking
from tests.processes import QGEN, eventually
from tests.sheets.pages import STUDENTS, contents, pdf_pages, template

NOISY_IMPORT = (
    "print('WeasyPrint could not import some external libraries'); raise OSError('pango')"
)


@pytest.fixture
def weasyprint():
    if not printing._uses_weasyprint():
        lacking("WeasyPrint's libraries")


@pytest.fixture
def named_browser(chromium, monkeypatch):
    monkeypatch.setenv("QGEN_BROWSER", chromium)


def without_weasyprint(folder, *arguments, **settings):
    (folder / "weasyprint.py").write_text(NOISY_IMPORT, encoding="utf-8")
    return subprocess.run(
        [*QGEN, "worksheet", template(folder), "--seed", "1", *arguments],
        cwd=folder,
        env=os.environ | {"PYTHONPATH": str(folder)} | settings,
        capture_output=True,
        encoding="utf-8",
        check=True,
    )


def test_a_browser_stands_in_quietly_and_numbers_the_pages(tmp_path, chromium):
    done = without_weasyprint(tmp_path, "-n", "8", "--format", "pdf")
    assert done.stderr == ""
    assert [os.path.split(each)[1] for each in done.stdout.split()] == [
        *("worksheet.pdf", "key.pdf", "record.json")
    ]
    pages = pdf_pages(tmp_path / "output/worksheet.pdf")
    assert len(pages) > 1
    for number, page in enumerate(pages, 1):
        assert f"Page {number} of {len(pages)}" in page
        assert "file:" not in page


def test_a_browser_prints_a_class_in_duplex_with_the_same_bytes_each_time(tmp_path, named_browser):
    request, folder = Request((template(tmp_path),), 1, 1), tmp_path / "out"
    write_worksheet(request, folder, students=STUDENTS[-2:])
    first = contents(folder)
    write_worksheet(request, folder, students=STUDENTS[-2:])
    assert contents(folder) == first
    a, blank, b, _ = pdf_pages(folder / "worksheet.pdf")
    assert blank == "" and "Student A · 006" in a and "Page 1 of 1" in b


@pytest.mark.parametrize("notes_places", [True, False])
def test_one_run_of_the_browser_prints_many_batches(named_browser, monkeypatch, notes_places):
    runs, print_html = [], browser.print_html

    def counted(html):
        runs.append(html)
        return print_html(html if notes_places else html.replace("<a hidden href", "<a hidden x"))

    def paper(name, pages):
        return Document("Test", f'<p style="break-before:page">{name}</p>' * pages, f"For {name}")

    monkeypatch.setattr(browser, "print_html", counted)
    lengths = {"Ann": 3, "Bo": 1, "Cy": 2} if notes_places else {"Ann": 2, "Bo": 1}
    batches = [[paper(name, pages)] for name, pages in lengths.items()]
    if notes_places:
        pdfs = list(printing.print_in_order(batches, Pool(None, 1)))
        assert len(runs) == 1
    else:
        pdfs = browser_run.print_batches(batches)
    for pdf, (name, total) in zip(pdfs, lengths.items(), strict=True):
        assert pdf.pages == (total,)
        for number, page in enumerate(pdf_pages(io.BytesIO(pdf.data)), 1):
            assert page.count(name) == 2 and f"For {name}" in page
            assert page.count("Page") == 1 and f"Page {number} of {total}" in page


def placed_words(pdf):
    """For each page, each run of text with its place, to the nearest point."""
    pages = []
    for page in PdfReader(io.BytesIO(pdf.data), strict=True).pages:
        runs = []

        def note(words, page_matrix, text_matrix, *_, runs=runs):
            place = Transformation(page_matrix).apply_on(text_matrix[4:])
            if words.strip():
                runs.append((words.strip(), pytest.approx(place, abs=0.6)))

        page.extract_text(visitor_text=note)
        pages.append(runs)
    return pages


def long_document(style):
    """Its sections run over the ends of pages, and each holds another."""
    body = "<h1>Title</h1>" + "".join(
        f'<section style="{"" if number % 3 else style}"><h3>Part {number}</h3>'
        "<div><section>Inner</section></div>"
        + f'<p style="height:{40 + 25 * (number % 3)}mm">Text</p>' * 2
        + "</section>"
        for number in range(14)
    )
    return Document("Test", body, "Footer")


def test_pieces_lose_nothing_where_no_section_starts_a_page(weasyprint, monkeypatch):
    monkeypatch.setattr(pieces, "TAGS_A_PIECE", 50)
    pages = pdf_pages(io.BytesIO(printing.print_pdf([long_document("")]).data))
    for number, page in enumerate(pages, 1):
        assert page.endswith(f"Footer Page {number} of {len(pages)}")
    words = " ".join(page.partition("Footer")[0] for page in pages)
    expected = "Title " + " ".join(f"Part {number} Inner Text Text" for number in range(14))
    assert words.split() == expected.split()


def test_a_long_document_is_laid_out_in_pieces_whose_joins_do_not_show(weasyprint, monkeypatch):
    document = long_document("break-before:page")
    whole, layouts, lay_out = printing.print_pdf([document]), [], weasy._laid_out
    monkeypatch.setattr(pieces, "TAGS_A_PIECE", 100)
    monkeypatch.setattr(weasy, "_laid_out", lambda each: layouts.append(each) or lay_out(each))
    cut = printing.print_pdf([document])
    assert len(layouts) > 1 and all(each.body.count("<") <= 100 for each in layouts)
    assert cut.pages == whole.pages
    for ours, theirs in zip(placed_words(cut), placed_words(whole), strict=True):
        assert ours == [(words, place.expected) for words, place in theirs]


def test_with_no_printer_the_html_is_written_and_the_way_to_a_pdf_told(tmp_path):
    # Python is a program, but no browser.
    done = without_weasyprint(tmp_path, "--format", "pdf", QGEN_BROWSER=sys.executable)
    (said,) = done.stderr.splitlines()
    assert "which QGEN_BROWSER names, would not print" in said and "Save as PDF" in said
    assert sorted(contents(tmp_path / "output")) == ["key.html", "record.json", "worksheet.html"]


@pytest.mark.parametrize(
    ("setting", "place"),
    [
        ("PROGRAMFILES(X86)", "Microsoft/Edge/Application/msedge.exe"),
        ("LOCALAPPDATA", "Google/Chrome/Application/chrome.exe"),
        ("HOME", "Applications/Google Chrome.app/Contents/MacOS/Google Chrome"),
    ],
)
def test_browsers_are_found_where_windows_and_macos_keep_them(
    tmp_path, monkeypatch, setting, place
):
    (tmp_path / place).parent.mkdir(parents=True)
    (tmp_path / place).touch()
    monkeypatch.delenv("QGEN_BROWSER", raising=False)
    monkeypatch.setenv("USERPROFILE", str(tmp_path))
    monkeypatch.setenv(setting, str(tmp_path))
    assert tmp_path / place in browser.installed()


def test_with_no_browser_named_the_missing_libraries_are_blamed(monkeypatch):
    monkeypatch.delenv("QGEN_BROWSER", raising=False)
    assert (
        "system libraries are missing" in printing.why_no_pdf()
        and "Save as PDF" in printing.why_no_pdf()
    )


def test_a_misnamed_browser_is_an_error(monkeypatch):
    monkeypatch.setenv("QGEN_BROWSER", "no-such-browser")
    with pytest.raises(QgenError, match="QGEN_BROWSER names 'no-such-browser'"):
        browser.installed()


@pytest.mark.parametrize("route", ["weasyprint", "named_browser"])
def test_only_data_urls_are_fetched(tmp_path, request, route):
    request.getfixturevalue(route)
    Image.new("RGB", (7, 7), "red").save(tmp_path / "private.png")
    dot = (
        "data:image/png;base64,iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAIAAACQd1PeAAAADElEQVR4nGNgYGAAAAAE"
        "AAH2FzhVAAAAAElFTkSuQmCC"
    )
    body = f'<img alt="" src="{(tmp_path / "private.png").as_uri()}"><img src="{dot}">'
    (page,) = PdfReader(io.BytesIO(printing.print_pdf([Document("Test", body)]).data)).pages
    assert {each.image.size for each in page.images} == {(1, 1)}


@pytest.mark.parametrize("route", ["weasyprint", "named_browser"])
def test_a_documents_css_can_turn_page_numbers_off(request, monkeypatch, route):
    request.getfixturevalue(route)
    monkeypatch.setattr(pieces, "TAGS_A_PIECE", 1)
    document = Document("Test", "<p>Slip</p>", css='@page { @bottom-right { content: ""; } }')
    assert pdf_pages(io.BytesIO(printing.print_pdf([document]).data)) == ["Slip"]


def test_letters_that_no_font_has_are_reported(tmp_path, weasyprint):
    notices = []
    request = Request((template(tmp_path),), 1, 1)
    write_worksheet(request, tmp_path, title="Quiz \U0010fffd", notice=notices.append)
    (notice,) = notices
    assert "No font on this machine has \U0010fffd" in notice


def test_a_run_that_just_fits_is_not_broken_after_its_first_word(weasyprint):
    words = Text.of("first second third fourth ", Math("<i>L</i>", "L", "L"))
    body = "".join(
        f'<p style="width:{width}px">{markup._typeset(words)}</p>' for width in range(110, 170, 2)
    )
    pages = PdfReader(io.BytesIO(printing.print_pdf([Document("Test", body)]).data)).pages
    lines = [line.strip() for page in pages for line in page.extract_text().splitlines()]
    assert sum(line.startswith("first second") for line in lines) == 30


@pytest.mark.skipif(os.name != "posix", reason="the stand-in browser is a shell script")
def test_a_browser_does_not_outlive_a_killed_worker(tmp_path):
    os.mkfifo(tmp_path / "alive")
    (tmp_path / "scratch").mkdir()
    stuck = tmp_path / "stuck"
    stuck.write_text(f"#!/bin/sh\nexec sleep 600 > '{tmp_path}/alive'\n", encoding="utf-8")
    stuck.chmod(0o755)
    settings = {"QGEN_BROWSER": str(stuck), "TMPDIR": str(tmp_path / "scratch")}
    code = "from qgen.sheets.pdf.browser import print_html; print_html('<p>')"
    worker = subprocess.Popen([sys.executable, "-c", code], env=os.environ | settings)
    with (tmp_path / "alive").open("rb") as alive:  # open for as long as the browser runs
        assert list((tmp_path / "scratch").iterdir())
        worker.kill()
        worker.wait()
        assert select.select([alive], [], [], 60)[0]
    assert eventually(lambda: not list((tmp_path / "scratch").iterdir()))
