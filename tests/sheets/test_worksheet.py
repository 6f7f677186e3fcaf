"""What a single paper and its key say."""

import re

import pytest
from pypdf import PdfReader

from qgen.model.request import Request
from qgen.sheets import write_worksheet
from tests.sheets.pages import SEED, html_words, level, papers, pdf_pages, template
from tests.writing import SAMPLES

BANK = """
title = "Mock <paper> & more"
instructions = "No calculators."
minutes = 45

[[section]]
title = "Section A"
from = ["bar.toml"]
count = 2
style = "choice"
marks = 1
penalty = 0.3333333

[[section]]
title = "Section B"
from = ["bar.toml"]
count = 1
marks = 5
"""


@pytest.fixture(scope="module")
def printed(printer, tmp_path_factory):
    folder = tmp_path_factory.mktemp("printed")
    write_worksheet(Request((str(SAMPLES),), 5, SEED), folder, formula_sheet=True)
    return folder


def as_html(folder, *sources, count=None, style=None, **options):
    request = Request(sources, count, SEED, style=style)
    write_worksheet(request, folder / "out", formats=["html"], **options)
    return html_words(folder / "out/worksheet.html"), html_words(folder / "out/key.html")


def test_the_first_page_has_the_heading_and_instructions(printed):
    first = pdf_pages(printed / "worksheet.pdf")[0]
    # The five samples carry 2, 5, 2, 5 and 5 marks. One asks for K, so the rest withhold it,
    # and must accept each textbook's K.
    for words in ("Practice questions", "5 questions · 19 marks", "Name", "Date", "within ±3 %"):
        assert words in first


@pytest.mark.parametrize("name", ["worksheet.pdf", "key.pdf"])
def test_every_page_is_numbered_and_a4(printed, name):
    pages = pdf_pages(printed / name)
    assert len(pages) > 1
    for number, page in enumerate(pages, 1):
        assert f"Page {number} of {len(pages)}" in page
    box = PdfReader(printed / name).pages[0].mediabox
    assert (round(box.width), round(box.height)) == (595, 842)


def test_letter_paper(printer, tmp_path):
    write_worksheet(Request((template(tmp_path),), 1, 1, "us"), tmp_path, paper="letter")
    box = PdfReader(tmp_path / "worksheet.pdf").pages[0].mediabox
    assert (box.width, box.height) == (612, 792)
    assert "6 kip" in pdf_pages(tmp_path / "worksheet.pdf")[0]


def test_no_question_splits_over_pages(printed):
    pages = pdf_pages(printed / "worksheet.pdf")
    for number, question in enumerate(papers(printed)[0]["questions"], 1):
        (page,) = [each for each in pages if f"Question {number} " in each]
        for part in question["parts"]:
            assert level(part["prompt"]) in page.partition(f"Question {number} ")[2]


def test_the_students_files_give_nothing_away(printed):
    reader = PdfReader(printed / "worksheet.pdf")
    everything = " ".join(
        [
            level((printed / "worksheet.html").read_text(encoding="utf-8")),
            *pdf_pages(printed / "worksheet.pdf"),
            str(reader.metadata),
            str(reader.outline),
        ]
    )
    key = " ".join(pdf_pages(printed / "key.pdf"))
    secrets = [str(SEED)]
    for question in papers(printed)[0]["questions"]:
        secrets += [question["code"], question["code"][-10:], question["title"]]
        secrets += [question["template"]] * ("-" in question["template"])  # not a plain word
        secrets += [each["key"] for each in question["parts"] if each.get("tolerance")]
    for secret in map(level, secrets):
        assert secret in key
        assert secret not in everything
    assert "<!--" not in everything


def test_the_key_has_every_stage_of_a_solution(printed):
    key = " ".join(pdf_pages(printed / "key.pdf"))
    for words in ("Given", "Find", "Radius of gyration", "1 mark: Compares effective lengths"):
        assert words in key


def test_the_formula_sheet_is_optional_and_lists_each_formula_once(printed, tmp_path):
    formulas = html_words(printed / "worksheet.html").partition("Formula sheet")[2]
    assert formulas.count("Euler's load") == 1
    assert "ormula sheet" not in as_html(tmp_path, str(SAMPLES))[0]


def test_the_key_gives_ranges_and_merges_mistakes(tmp_path):
    worksheet, key = as_html(tmp_path, template(tmp_path, areas="120"), count=1)
    assert "A bar <i>& tie</i> of area 120 mm² carries 6 kN." in worksheet
    assert re.search("σ = ?MPa", worksheet)
    assert "50 MPa 49 to 51 MPa" in key
    assert "25 MPa halved the load" in key
    assert "100 MPa halved the area; or counted the load twice" in key


def test_the_instructions_state_the_usual_tolerance_and_other_parts_their_own(tmp_path):
    wide = [template(tmp_path, name, more="tolerance = 0.05") for name in ("one", "two")]
    worksheet, _ = as_html(tmp_path, *wide, template(tmp_path), count=3)
    assert "within ±5 % is marked right, unless the part says otherwise" in worksheet
    assert worksheet.count("[within") == 1
    assert "[within ±2 %]" in worksheet.partition("Question 3")[2]


def test_a_fine_tolerance_asks_for_more_figures(tmp_path):
    worksheet, _ = as_html(tmp_path, template(tmp_path, more="tolerance = 0.005"), count=1)
    assert "at least four significant figures: an answer within ±0.5 % is marked" in worksheet


def test_an_exact_part_says_so(printed):
    assert "multiples of 5 mm. [1 mark; exact answer]" in html_words(printed / "worksheet.html")


def test_a_banks_time_sections_and_negative_marks(tmp_path):
    template(tmp_path)
    (tmp_path / "mock.toml").write_text(BANK, encoding="utf-8")
    worksheet, _ = as_html(tmp_path, str(tmp_path / "mock.toml"))
    assert "Mock <paper> & more 3 questions · 7 marks · 45 minutes" in worksheet
    assert "No calculators." in worksheet
    assert re.findall(r"Section .|Question \d", worksheet) == [
        *("Section A", "Question 1", "Question 2", "Section B", "Question 3")
    ]
    assert "A wrong choice loses" in worksheet
    assert worksheet.count("[−1/3 if wrong]") == 2


def test_practice_prints_codes_and_ends_with_the_answers(tmp_path):
    bar = template(tmp_path, areas="120")
    worksheet, _ = as_html(tmp_path, bar, count=1, practice=True, title="Week 5")
    questions, _, answers = worksheet.rpartition("Answers")
    assert worksheet.startswith("Week 5")
    assert papers(tmp_path / "out")[0]["questions"][0]["code"] in questions
    assert "50 MPa" not in questions
    assert "50 MPa (accept 49 to 51 MPa)" in answers


def test_a_faulty_working_is_printed_with_numbered_lines(tmp_path):
    worksheet, _ = as_html(tmp_path, str(SAMPLES / "two-branches.toml"), count=1, style="error")
    assert re.search(r"holds one error: 1\. .* 2\. .*Which line contains the error", worksheet)


def test_a_figure_for_the_key_alone_stays_off_the_paper(tmp_path):
    source = (SAMPLES / "root-find.toml").read_text(encoding="utf-8")
    figure = '\n[figure]\nkind = "column"\nlength = "L"\nends = "pinned-pinned"\nkey_only = true\n'
    (tmp_path / "rod.toml").write_text(source + figure, encoding="utf-8")
    as_html(tmp_path, str(tmp_path / "rod.toml"), count=1)
    assert 'role="img"' in (tmp_path / "out/key.html").read_text(encoding="utf-8")
    assert 'role="img"' not in (tmp_path / "out/worksheet.html").read_text(encoding="utf-8")
