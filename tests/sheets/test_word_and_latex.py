import re
import shutil
import subprocess
import zipfile

import docx
import pytest
from lxml import etree
from PIL import Image, ImageChops, ImageFilter
from pypdf import PdfReader

import qgen
from qgen import figures
from qgen.errors import QgenError
from qgen.model.question import Student
from qgen.sheets.latex.figure_pdf import figure_pdf
from qgen.sheets.raster import figure_png
from tests.conftest import lacking

BOTH = ["docx", "tex"]
HOSTILE = r"\input{x} 5% & <w:p> #1"
LOGO = (
    '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 2 1">'
    '<path d="M0 0h2v1H0z" fill="red"/></svg>'
)


def write(folder, seed=1, **options):
    told = []
    request = qgen.Request(sources=("round-strut", "tube-slenderness"), count=2, seed=seed)
    qgen.write_worksheet(request, folder, **{"formats": BOTH, "notice": told.append, **options})
    return " ".join(told)


def all_words(path):
    """Of the body, in order, with those of its equations."""
    body = docx.Document(path).element.body
    return "".join(each.text or "" for each in body.iter("{*}t")).replace("\u00a0", " ")


def pdflatex(source):
    if not shutil.which("pdflatex"):
        pytest.skip("pdflatex is not installed")
    for _ in range(2):
        command = ["pdflatex", "-interaction=nonstopmode", "-halt-on-error", source.name]
        done = subprocess.run(command, cwd=source.parent, capture_output=True)
        assert done.returncode == 0, done.stdout[-1500:]
    return [page.extract_text() for page in PdfReader(source.with_suffix(".pdf")).pages]


@pytest.fixture(scope="module")
def quiz(tmp_path_factory):
    folder = tmp_path_factory.mktemp("quiz")
    (folder / "logo.svg").write_text(LOGO)
    write(
        folder,
        formats=[*BOTH, "html"],
        title=HOSTILE,
        header="Example School",
        logo=folder / "logo.svg",
        instructions="Use **ink**.\n3. three\n4. four\n   - under\n(h) eight\n(i) nine",
        formula_sheet=True,
        practice=True,
    )
    return folder


@pytest.fixture(scope="module")
def class_set(tmp_path_factory):
    folder = tmp_path_factory.mktemp("class")
    students = [Student("Ann Example", "1"), Student("Иван 李", "2", font_size=18)]
    return folder, write(folder, students=students, space="none")


@pytest.mark.parametrize("name", ["worksheet", "key"])
def test_every_word_and_number_of_the_page_arrives(quiz, name):
    page = etree.HTML((quiz / f"{name}.html").read_bytes()).find(".//article")
    for drawing in page.findall(".//svg"):
        drawing.clear()
    said = set(re.findall(r"[A-Za-z]{4,}|[0-9]+\.[0-9]+", " ".join(page.itertext())))
    said -= {"Question", "marks"}  # Word's lists and the exam class print these themselves
    assert len(said) > 60
    for written in all_words(quiz / f"{name}.docx"), (quiz / f"{name}.tex").read_text("utf-8"):
        assert [word for word in said if word not in written] == []


def test_word_has_styles_equations_and_described_pictures(quiz):
    paper = docx.Document(quiz / "worksheet.docx")
    by_style = {each.style.name: each for each in paper.paragraphs}
    assert by_style["Title"].text == paper.core_properties.title == HOSTILE
    assert {"Question", "Part", "Instructions", "Working Space", "Heading 1"} <= set(by_style)
    used = set(paper.element.xpath("//w:pStyle/@w:val | //w:rStyle/@w:val"))
    assert used <= {style.style_id for style in paper.styles}
    assert paper.element.xpath("//m:oMath//m:f")
    logo, *drawn = paper.element.xpath("//wp:docPr/@descr")
    assert logo == "Logo" and len(drawn) == 2 and all(len(alt) > 40 for alt in drawn)
    with zipfile.ZipFile(quiz / "worksheet.docx") as archive:
        first = next(name for name in archive.namelist() if "media" in name)
        assert Image.open(archive.open(first)).getpixel((9, 9)) == (255, 0, 0, 255)


def test_words_lists_count_as_the_teacher_typed(quiz):
    paper = docx.Document(quiz / "worksheet.docx")
    lists = paper.part.numbering_part.element
    shown = []
    for number in paper.element.xpath(
        "//w:p[w:pPr/w:pStyle/@w:val='Instructions']//w:numId/@w:val"
    ):
        design, start = lists.xpath(f"w:num[@w:numId={number}]//@w:val")
        level = f"w:abstractNum[@w:abstractNumId={design}]/w:lvl"
        shown.append((*lists.xpath(f"{level}/w:numFmt/@w:val | {level}/w:lvlText/@w:val"), start))
    counted, lettered = ("decimal", "%1.", "3"), ("lowerLetter", "(%1)", "8")
    assert shown == [counted, counted, ("bullet", "•", "1"), lettered, lettered]


def test_each_paper_of_a_class_is_a_section_in_its_own_size(class_set):
    papers = docx.Document(class_set[0] / "worksheet.docx")
    footers = [each.footer.paragraphs[0].text for each in papers.sections]
    assert [each.split(" · ")[0] for each in footers] == ["Ann Example", "Иван 李"]
    assert papers.element.xpath("//w:sectPr/w:type/@w:val") == ["oddPage"] * 2
    assert papers.element.xpath("//w:pgNumType/@w:start") == ["1"] * 2
    assert papers.styles["Wording at 18 pt"].font.size.pt == 18
    lists = papers.element.xpath(
        "//w:p[starts-with(w:pPr/w:pStyle/@w:val, 'Question')]//w:numId/@w:val"
    )
    assert lists[0] == lists[1] != lists[2] == lists[3]
    assert "Иван 李" in all_words(class_set[0] / "key.docx")


def test_latex_compiles_and_prints_users_text_as_typed(quiz):
    assert "".join(HOSTILE.split()) in "".join(pdflatex(quiz / "worksheet.tex")[0].split())
    assert "Worked solutions" in pdflatex(quiz / "key.tex")[0]


def test_a_name_that_pdflatex_lacks_is_reported_and_stops_nothing(class_set):
    folder, told = class_set
    assert "pdflatex cannot print Иван, 李." in told
    first, blank, second, *_ = pdflatex(folder / "worksheet.tex")
    assert "Page 1 of 1" in first and not blank.strip()
    assert "???? ?" in second and "Page 1 of" in second


def test_a_vector_figure_looks_like_its_svg(tmp_path):
    if not shutil.which("pdftoppm"):
        lacking("pdftoppm")
    question = next(iter(qgen.draw(qgen.Request(sources=("round-strut",), count=1, seed=1))))
    svg = figures.svg(question.figure, solved=True)
    (tmp_path / "svg.png").write_bytes(figure_png(svg, 50))
    (tmp_path / "figure.pdf").write_bytes(figure_pdf(svg))
    expected = Image.open(tmp_path / "svg.png")
    size = ["-scale-to-x", str(expected.width), "-scale-to-y", str(expected.height)]
    subprocess.run(["pdftoppm", "-gray", "-singlefile", *size, "figure.pdf", "pdf"], cwd=tmp_path)
    both = [
        each.filter(ImageFilter.BoxBlur(6)) for each in (expected, Image.open(tmp_path / "pdf.pgm"))
    ]
    assert both[0].getextrema()[0] < 30
    assert ImageChops.difference(*both).getextrema()[1] < 60


def test_the_same_seed_gives_the_same_bytes_and_split_a_file_each(tmp_path):
    found = []
    for folder in tmp_path / "a", tmp_path / "b":
        write(folder, versions=2, split=True)
        files = [path for path in folder.rglob("*.*") if path.suffix != ".xlsx"]
        found.append({path.relative_to(folder).as_posix(): path.read_bytes() for path in files})
    assert found[0] == found[1]
    assert not [name for name in found[0] if name.endswith(".html")]
    assert len([name for name in found[0] if re.fullmatch(r"papers/.*\.(docx|tex)", name)]) == 4
    assert any(name.startswith("papers/figures/") for name in found[0])


@pytest.mark.parametrize("seed", [1, 2])
def test_force_keeps_edited_files_and_no_others(tmp_path, seed):
    write(tmp_path)
    paper = docx.Document(tmp_path / "worksheet.docx")
    paper.add_paragraph("My own question")
    paper.save(tmp_path / "worksheet.docx")
    source = tmp_path / "worksheet.tex"
    source.write_bytes(edited := source.read_bytes().replace(b"Find", b"Work out"))
    with pytest.raises(QgenError, match="already holds different work"):
        write(tmp_path, seed)
    told = write(tmp_path, seed, force=True)
    kept = tmp_path / "earlier-1"
    assert f"worksheet.docx and worksheet.tex is kept in {kept}" in told
    assert "My own question" in all_words(kept / "worksheet.docx")
    assert (kept / "worksheet.tex").read_bytes() == edited
    assert len(list((kept / "figures").iterdir())) == 2
    assert (kept / "record.json").exists() == (seed == 2)
    assert not list(kept.glob("key.*"))
    write(tmp_path, 3, force=True)
    assert not (tmp_path / "earlier-2").exists()


def test_files_of_an_earlier_set_are_pointed_out(tmp_path):
    write(tmp_path)
    told = write(tmp_path, 2, formats=["html"], force=True)
    assert "not matching this key" in told and "worksheet.docx" in told and "key.tex" in told


def test_marking_takes_no_editable_format(tmp_path):
    with pytest.raises(QgenError, match="no format 'docx'"):
        qgen.write_marks("record.json", "answers.csv", tmp_path, formats=["docx"])
