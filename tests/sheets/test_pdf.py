"""The three routes: WeasyPrint, an installed browser, and HTML alone."""

import io
import os
import select
import subprocess
import sys

import pytest
from PIL import Image
from pypdf import PdfReader

from qgen.errors import QgenError
from qgen.model.request import Request
from qgen.model.text import Math, Text
from qgen.sheets import markup, write_worksheet
from qgen.sheets.document import Document
from qgen.sheets.pdf import browser, printing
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
