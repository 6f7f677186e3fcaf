"""The teacher's own header, instructions, spacing, type size and key."""

import base64
import io
import json
import re

import pytest
from PIL import Image
from pypdf import PdfReader

from qgen import QgenError, Request, Student, write_worksheet
from qgen.sheets.formatted_text import formatted_lines
from qgen.sheets.logo import read_logo
from tests.sheets.pages import SEED, html_words, papers, pdf_pages, template

SVG = '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 30 10">%s</svg>'


def html(folder, *sources, count=3, **options):
    request = Request(sources or (template(folder),), count, SEED)
    write_worksheet(request, folder / "out", formats=["html"], force=True, **options)
    return (folder / "out/worksheet.html").read_text("utf-8")


def type_sizes(page):
    sizes = []

    def note(text, page_matrix, text_matrix, _font, size):
        if "carries" in text:
            sizes.append(round(abs(size * page_matrix[0] * text_matrix[0])))

    page.extract_text(visitor_text=note)
    return set(sizes)


def test_instructions_keep_their_lines_lists_and_emphasis():
    lines = [
        *formatted_lines("Answer **all**:\n- one *pen*\n  a) blue\n\n3. E*I*x, P_cr_x, 2 * 3 * 4")
    ]
    assert [(line.marker, line.level, line.starts_paragraph) for line in lines] == [
        *(("", 0, True), ("•", 1, False), ("a)", 2, False), ("3.", 1, True)),
    ]
    assert [(run.words, run.is_bold) for run in lines[0].runs][1] == ("all", True)
    assert [(run.words, run.is_italic) for run in lines[1].runs] == [("one ", False), ("pen", True)]
    assert [run.words for run in lines[3].runs] == ["E*I*x, P_cr_x, 2 * 3 * 4"]


def test_a_header_and_instructions_stay_text(tmp_path):
    page = html(tmp_path, header=["<script>A</script>", "B & C"], instructions="**<img src=x>**")
    assert "<script>" not in page
    assert "<b>&lt;img src=x&gt;</b>" in page
    assert "<script>A</script>B & C" in html_words(tmp_path / "out/worksheet.html")


@pytest.mark.parametrize(("kind", "mode"), [("PNG", "P"), ("PNG", "I;16"), ("JPEG", "CMYK")])
def test_a_logo_keeps_its_shape_and_is_made_small(tmp_path, kind, mode):
    Image.new(mode, (3000, 1500)).save(tmp_path / "logo.dat", kind)
    logo = read_logo(tmp_path / "logo.dat")
    assert logo.size == (36, 18)
    assert Image.open(io.BytesIO(logo.data)).size == (860, 430)


@pytest.mark.parametrize(
    ("text", "says"),
    [
        ("%PDF-1.7", "not a PNG, JPEG or SVG"),
        ("<html></html>", "not a PNG, JPEG or SVG"),
        (SVG % '<image href="crest.png"/>', "draws on another file"),
        (SVG % "<style>@import 'a.css';</style>", "draws on another file"),
        (SVG.replace('viewBox="0 0 30 10"', "") % "", "states no size"),
    ],
)
def test_a_logo_that_will_not_do_is_named(tmp_path, text, says):
    (tmp_path / "logo.svg").write_text(text, encoding="utf-8")
    with pytest.raises(QgenError, match=f"logo.svg: .*{says}"):
        html(tmp_path, logo=tmp_path / "logo.svg")


def test_a_bank_holds_the_layout_and_its_record_prints_it_again(tmp_path):
    (tmp_path / "crest.svg").write_text(SVG % '<rect width="30" height="10"/>', encoding="utf-8")
    keys = 'seed = 5\nheader = ["A", "B"]\nlogo = "crest.svg"\nspace = "less"\nfont_size = 14\n'
    keys += 'key = "scheme"\npaper = "letter"\ninstructions = """One\n- two"""\n'
    bank = tmp_path / "quiz.toml"
    bank.write_text(f'title = "Quiz"\n{keys}[[section]]\nfrom = "bar"\n', encoding="utf-8")
    template(tmp_path)
    write_worksheet(Request(bank), tmp_path / "one", formats=["html"])
    first = (tmp_path / "one/worksheet.html").read_text("utf-8")
    crest = base64.b64encode((tmp_path / "crest.svg").read_bytes()).decode()
    assert crest in first
    assert "size:letter" in first
    assert "Seed 5" in html_words(tmp_path / "one/key.html")
    assert "Marking scheme" in html_words(tmp_path / "one/key.html")
    for name in ("crest.svg", "quiz.toml", "bar.toml"):
        (tmp_path / name).unlink()
    write_worksheet(like=tmp_path / "one/record.json", folder=tmp_path / "two", formats=["html"])
    assert (tmp_path / "two/worksheet.html").read_text("utf-8") == first


@pytest.mark.parametrize(
    ("line", "says"),
    [
        ('logo = "../crest.png"', "outside the bank's folder"),
        ("font_size = 30", "font_size: '30' must be a number from 9 to 24"),
        ('space = "lots"', "space: 'lots' is not known"),
    ],
)
def test_a_banks_bad_layout_is_named(tmp_path, line, says):
    bank = tmp_path / "quiz.toml"
    bank.write_text(f'title = "Q"\n{line}\n[[section]]\nfrom = "theory"\n', encoding="utf-8")
    with pytest.raises(QgenError, match=f"quiz.toml: .*{re.escape(says)}"):
        write_worksheet(Request(bank), tmp_path / "out")


def test_an_edited_record_cannot_bring_in_a_false_logo(tmp_path):
    html(tmp_path)
    record = json.loads((tmp_path / "out/record.json").read_text("utf-8"))
    record["layout"] = {"logo": {"media_type": "image/png", "base64": '")}</style>', "shape": 1}}
    (tmp_path / "edited.json").write_text(json.dumps(record), encoding="utf-8")
    with pytest.raises(QgenError, match="layout: logo"):
        write_worksheet(like=tmp_path / "edited.json", folder=tmp_path / "two")


def test_more_space_is_more(tmp_path):
    def height(space):
        heights = re.findall(r"min-height:([\d.]+)mm", html(tmp_path, count=2, space=space))
        return sum(map(float, heights))

    assert height("none") < height("less") < height("normal") < height("more")


def test_a_paper_fits_the_pages_asked_for_or_says_how_many_it_needs(printer, tmp_path):
    request = Request(template(tmp_path), 12, SEED)

    def pages(most):
        write_worksheet(request, tmp_path / "out", pages=most, key="answers", force=True)
        return len(pdf_pages(tmp_path / "out/worksheet.pdf"))

    with pytest.raises(QgenError, match="The fewest that it can take is 2"):
        pages(1)
    assert not (tmp_path / "out/record.json").exists()
    assert (pages(2), pages(4)) == (2, 4)


def test_one_student_gets_large_print_and_extra_time_with_the_same_questions(printer, tmp_path):
    usual = [Student("Ann Example", "1"), Student("Ben Example", "2")]
    adjusted = [usual[0], Student("Ben Example", "2", font_size=22, extra_percent=25)]
    request = Request(template(tmp_path), 2, SEED)
    write_worksheet(request, tmp_path / "usual", students=usual, formats=["html"])
    write_worksheet(request, tmp_path / "out", students=adjusted, minutes=50, pages=1)
    questions = [[each["questions"] for each in papers(tmp_path / n)] for n in ("usual", "out")]
    assert questions[0] == questions[1]
    ann, _, ben, *_ = PdfReader(tmp_path / "out/worksheet.pdf").pages
    assert (type_sizes(ann), type_sizes(ben)) == ({11}, {22})
    assert "50 minutes" in ann.extract_text()
    assert "63 minutes" in ben.extract_text()
    assert "large print, 22 pt · 63 minutes" in html_words(tmp_path / "out/key.html")


def test_each_key_holds_more_than_the_one_before(tmp_path):
    def key(length):
        html(tmp_path, "round-strut", count=1, key=length)
        return html_words(tmp_path / "out/key.html")

    has = [
        [words in text for words in ("Accept", "0.5 marks:", "Likely mistake")]
        for text in map(key, ("answers", "scheme", "full"))
    ]
    assert has == [[True, False, False], [True, True, False], [True, False, True]]


def test_a_paper_in_us_units_has_us_words(tmp_path):
    request = Request("round-strut", 2, SEED, "us")
    write_worksheet(request, tmp_path, formats=["html"], formula_sheet=True)
    for name in ("worksheet.html", "key.html"):
        assert not re.search(r"\bmarks?\b|working|econd moment", html_words(tmp_path / name))
    assert "Show your work." in html_words(tmp_path / "worksheet.html")


@pytest.mark.parametrize("versions", [None, 2])
def test_a_saved_bank_prints_the_same_paper(tmp_path, versions):
    (tmp_path / "crest.svg").write_text(SVG % "", encoding="utf-8")
    layout = {"header": ['"A" \\ é', "B"], "instructions": "One\n\n- two", "space": "less"}
    common = {"formats": ["html"], "versions": versions}
    request, logo = Request("gate-mock", 4, 0), tmp_path / "crest.svg"
    write_worksheet(request, tmp_path / "a", logo=logo, save_bank=True, **layout, **common)
    write_worksheet(Request(tmp_path / "a/bank.toml"), tmp_path / "b", **common)
    first, second = ((tmp_path / name / "worksheet.html").read_bytes() for name in "ab")
    assert first == second
