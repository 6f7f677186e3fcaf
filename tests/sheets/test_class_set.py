import json
import re
from contextlib import contextmanager

import pytest
from pypdf import PdfReader

from qgen.model.request import Request
from qgen.sheets import batches, write_worksheet
from tests.sheets.pages import (
    SEED,
    STUDENTS,
    contents,
    html_words,
    level,
    papers,
    pdf_pages,
    template,
)
from tests.writing import SAMPLES


def print_class(bars, folder, **options):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(batches, "_ON_PAPERS", 6)
        write_worksheet(Request((bars,), 2, SEED), folder, students=STUDENTS, **options)


@pytest.fixture(scope="module")
def bars(tmp_path_factory):
    return template(tmp_path_factory.mktemp("templates"))


@pytest.fixture(scope="module")
def printed(printer, tmp_path_factory, bars):
    """Seven papers of one page, in more than one piece."""
    folder = tmp_path_factory.mktemp("printed")
    print_class(bars, folder)
    return folder


def test_each_paper_starts_on_a_fresh_sheet_with_its_name_and_page_numbers(printed):
    pages = pdf_pages(printed / "worksheet.pdf")
    assert "" in pages
    for paper, student in zip(papers(printed), STUDENTS, strict=True):
        own = [index for index, page in enumerate(pages) if f"Paper {paper['label']}" in page]
        assert own[0] % 2 == 0
        assert f"Name {student.name}" in pages[own[0]]
        for number, index in enumerate(own, 1):
            assert f"Page {number} of {len(own)}" in pages[index]
            assert f"{student.name} · {student.id}" in pages[index]


def test_a_paper_of_even_length_gets_no_blank_page(printer, bars, tmp_path):
    write_worksheet(Request((bars,), 5, SEED), tmp_path, versions=2)
    footers = [
        re.findall(r"Version \d|Page .*", page)[-2:]
        for page in pdf_pages(tmp_path / "worksheet.pdf")
    ]
    assert footers == [[f"Version {v}", f"Page {n} of 2"] for v in (1, 2) for n in (1, 2)]


def test_each_paper_prints_the_numbers_in_its_record(printed):
    pages = pdf_pages(printed / "worksheet.pdf")
    for paper in papers(printed):
        own = " ".join(page for page in pages if f"Paper {paper['label']}" in page)
        areas = [question["givens"]["A"]["value"] for question in paper["questions"]]
        assert [int(each) for each in re.findall(r"area (\d+)", own)] == areas


def test_the_marking_table_has_each_students_own_ranges(printed):
    key = html_words(printed / "key.html")
    assert "probably" not in key
    for paper in papers(printed):
        own = key.partition(f"Paper {paper['label']}")[2]
        ranges = re.findall(r"MPa([\d.]+) to ([\d.]+)", own)
        for question, (low, high) in zip(paper["questions"], ranges, strict=False):
            stress = 6000 / question["givens"]["A"]["value"]
            assert (float(low), float(high)) == pytest.approx((0.98 * stress, 1.02 * stress), 1e-3)
        assert len(ranges) >= 2


def test_the_record_and_grid(printed, bars):
    record = json.loads((printed / "record.json").read_text(encoding="utf-8"))
    assert [record[key] for key in ("format", "seed", "units", "sources")] == [
        2,
        SEED,
        "si",
        [bars],
    ]
    assert record["papers"][0]["student"] == {"name": "=1+1", "id": "001"}
    assert {"answers.csv", "answers.xlsx"} < contents(printed).keys()


@pytest.mark.parametrize("start", ["", "spawn"])
def test_the_same_bytes_from_several_processes(printed, bars, tmp_path, monkeypatch, start):
    if start:
        monkeypatch.setenv("QGEN_START_METHOD", start)
    done = []

    @contextmanager
    def progress(total):
        assert total == len(STUDENTS)
        yield done.append

    print_class(bars, tmp_path, jobs=2, progress=progress)
    assert contents(tmp_path) == contents(printed)
    assert sum(done) == len(STUDENTS)


def test_a_file_for_each_student(printer, bars, tmp_path):
    folder = tmp_path / "out"
    paths = write_worksheet(Request((bars,), 1, SEED), folder, students=STUDENTS, split=True)
    own = [path for path in paths if path.parent == folder / "papers" and path.suffix == ".pdf"]
    assert sorted(paths) == sorted(path for path in tmp_path.rglob("*") if path.is_file())
    assert len({path.name.lower() for path in own}) == len(STUDENTS)
    for path, student in zip(own, STUDENTS, strict=True):
        assert re.fullmatch(r"\w[\w-]*", path.stem) and path.stem != "CON"
        (page,) = pdf_pages(path)
        assert f"Name {student.name}" in page
        assert f"Name {student.name}" in html_words(path.with_suffix(".html"))


def test_solutions_follow_a_marking_table_in_several_pieces(printer, bars, tmp_path, monkeypatch):
    monkeypatch.setattr(batches, "_IN_A_TABLE", 2)
    write_worksheet(Request((bars,), 1, SEED), tmp_path, versions=3, solutions=True)
    pages = pdf_pages(tmp_path / "key.pdf")
    assert "Papers 1 to 2" in pages[0] and "Papers 3 to 3" in pages[1]
    for page, paper in zip(pages[2:], papers(tmp_path), strict=True):
        assert f"Version {paper['label']}" in page
        assert paper["questions"][0]["code"] in page and "MPa halved the load" in page
    assert PdfReader(tmp_path / "key.pdf").metadata.title == "Key: Practice questions: Samples"


def test_a_shared_rubric_is_printed_once_and_orders_for_each_paper(tmp_path):
    request = Request((str(SAMPLES / "ranking.toml"),), 1, SEED)
    write_worksheet(request, tmp_path, formats=["html"], versions=3)
    key = html_words(tmp_path / "key.html")
    assert key.count("Compares effective lengths") == 1
    orders = [level(paper["questions"][0]["parts"][0]["key"]) for paper in papers(tmp_path)]
    assert re.findall(r"Q1\(a\) (., ., .)", key) == orders
