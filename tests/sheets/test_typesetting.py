"""The shipped fonts, and where lines may break."""

import html
import io
import re

import pytest
from fontTools.ttLib import TTFont
from pypdf import PdfReader

from qgen.engine.library import Library
from qgen.figures.fonts import FACES
from qgen.formulas.printing import amount, printed
from qgen.formulas.symbols import _GREEK, symbol
from qgen.model.question import Paper
from qgen.model.text import Text
from qgen.sheets import markup
from qgen.sheets.document import Document
from qgen.sheets.key import key
from qgen.sheets.markup import as_html
from qgen.sheets.pdf import printing, weasy
from qgen.sheets.running_text import wording
from qgen.sheets.sheet import SheetOptions
from qgen.sheets.worksheet import worksheet
from tests.conftest import ROOT, lacking
from tests.golden.pin import first_questions

TALL = printed(("div", "a", ("add", "b", "c")), symbol)


@pytest.fixture(params=["weasyprint", "browser"])
def route(request, monkeypatch):
    if request.param == "browser":
        monkeypatch.setenv("QGEN_BROWSER", request.getfixturevalue("chromium"))
    elif not printing._uses_weasyprint():
        lacking("WeasyPrint's libraries")


def pages_of(document):
    return PdfReader(io.BytesIO(printing.print_pdf([document]).data)).pages


def fonts_in(pages):
    fonts = (font for page in pages for font in page["/Resources"]["/Font"].values())
    return {font.get_object()["/BaseFont"].split("+")[-1].lstrip("/") for font in fonts}


@pytest.fixture(scope="module")
def built_in_letters():
    """Those of each template's pages and figures, and of wording that these draws may not reach."""
    questions = [
        each for header in Library().headers for each in first_questions(header, ["numeric"])
    ]
    sheet, paper = SheetOptions("Test", 1, formula_sheet=True), Paper("", tuple(questions))
    letters = set(
        html.unescape(
            as_html(worksheet(sheet, paper)).body + as_html(key(sheet, paper, "full")).body
        )
    )
    sources = [*ROOT.glob("templates/**/*.toml"), *ROOT.glob("banks/*.toml")]
    sources += [*ROOT.glob("qgen/**/*.toml"), ROOT / "qgen/formulas/printing.py"]
    for path in sources:
        letters.update(path.read_text("utf-8"))
    return letters.union(_GREEK.values(), "⁰¹²³⁴⁵⁶⁷⁸⁹⁻₀₁₂₃₄₅₆₇₈₉") - {"\n"}


@pytest.mark.parametrize("face", FACES, ids=lambda face: face.path.stem)
def test_each_face_has_every_letter_that_qgen_prints(face, built_in_letters):
    font, packed = TTFont(face.path), TTFont(face.path.with_suffix(".woff"))
    assert {"σ", "⁴", "≤", "⌈"} <= built_in_letters
    assert built_in_letters - set(map(chr, font.getBestCmap())) == set()
    assert all(font.reader[table] == packed.reader[table] for table in ("cmap", "glyf", "hmtx"))


def test_text_powers_figures_and_footers_are_in_the_shipped_fonts(route):
    question = next(first_questions(next(h for h in Library().headers if h.id == "laced-channels")))
    document = as_html(key(SheetOptions("Łukasz Nguyễn", 1), Paper("", (question,)), "full"))
    assert "mm⁴" in document.body and "<text" in document.body
    names = fonts_in(pages_of(document))
    assert len(names) >= 6 and all(name.startswith("Qgen") for name in names), names


def test_weasyprint_takes_the_fonts_through_css_where_it_must(monkeypatch):
    if not printing._uses_weasyprint():
        lacking("WeasyPrint's libraries")
    monkeypatch.setattr(weasy, "_added_in_place", lambda _: False)
    fonts = weasy._fonts.__wrapped__()
    monkeypatch.setattr(weasy, "_fonts", lambda: fonts)
    assert fonts_in(pages_of(Document("Test", "<p>mm⁴</p>"))) == {"Qgen-Serif", "Qgen-Sans"}


def test_no_line_breaks_inside_a_symbol_or_a_unit(route):
    words = Text.of(
        *("so ", symbol("I_x,1"), " and ", symbol("N_b,Rd"), ", ", symbol("φP_n"), " at "),
        *(amount("7850", "kg/m^3"), ", ", amount("2", "kN/m"), " or ", symbol("L_y,2"), " end"),
    )
    body = "".join(
        f'<p style="width:{width}px">{markup._typeset(words)}</p>' for width in range(80, 330, 3)
    )
    text = "\n".join(page.extract_text() for page in pages_of(Document("Test", body)))
    for whole in ("Ix,1", "Nb,Rd", "φPn", "7850kg/m³", "2kN/m", "Ly,2"):
        assert re.sub("[ \u00a0]", "", text).count(whole) == 84, whole


@pytest.mark.parametrize(
    ("pieces", "lines"),
    [
        (("Use ", TALL, ", where b is known."), ["Use", "a/(b + c),", "where b is known."]),
        (("Find ", TALL, "."), ["Find", "a/(b + c)."]),
        ((TALL, ".\nThen", " ", "stop."), ["a/(b + c).", "Then stop."]),
        (("Both:\n", TALL, ", ", TALL), ["Both:", "a/(b + c),", "a/(b + c)"]),
    ],
)
def test_a_tall_formula_stands_on_its_own_line(pieces, lines):
    paragraph = wording(Text.of(*pieces))
    assert paragraph.plain.split("\n") == lines
    assert paragraph.html.count("<br>") == len(lines) - 1


def test_a_simple_fraction_stays_in_its_sentence_with_a_slash():
    ratio = printed(("div", ("mul", "K", "L"), "r"), symbol)
    paragraph = wording(Text.of("Find ", ratio, " now."))
    assert re.sub("<.*?>", "", paragraph.html) == "Find K\u2009L/r now."
    assert "<br>" not in paragraph.html


def test_a_product_below_the_bar_is_never_given_a_slash():
    ratio = printed(("div", "P", ("mul", "E", "I")), symbol)
    assert ratio.html in wording(Text.of("Find ", ratio)).html
