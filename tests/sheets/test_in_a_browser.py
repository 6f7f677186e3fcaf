"""The HTML as a phone and a desktop show it."""

import pytest

from qgen.formulas.printing import printed
from qgen.formulas.symbols import symbol
from qgen.model.request import Request
from qgen.sheets import write_worksheet
from qgen.sheets.document import Document
from tests.sheets.pages import SEED, STUDENTS
from tests.writing import SAMPLES

OVERLAPS = """() => {
  const boxes = selector => [...document.querySelectorAll(selector)].map(each => {
    const range = document.createRange();
    range.selectNodeContents(each);
    return range.getBoundingClientRect();
  });
  return boxes('.figure').flatMap(a => boxes('p, table').filter(b =>
    a.left < b.right && b.left < a.right && a.top < b.bottom - 1 && b.top < a.bottom - 1)).length;
}"""


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder, request = tmp_path_factory.mktemp("pages"), Request((str(SAMPLES),), 5, SEED)
    write_worksheet(request, folder / "one", formats=["html"], formula_sheet=True, practice=True)
    write_worksheet(request, folder / "class", formats=["html"], students=STUDENTS)
    return folder


@pytest.fixture(scope="module")
def page(browser):
    page = browser.new_page()
    yield page
    page.close()


@pytest.mark.parametrize("width", [360, 1280])
@pytest.mark.parametrize("name", ["one/worksheet", "one/key", "class/worksheet", "class/key"])
def test_a_page_needs_no_network_and_no_sideways_scroll(page, folder, name, width):
    address, asked = (folder / f"{name}.html").as_uri(), []
    page.on("request", lambda request: asked.append(request.url))
    page.set_viewport_size({"width": width, "height": 800})
    page.goto(address)
    assert [each for each in asked if not each.startswith("data:")] == [address]
    assert page.evaluate("document.documentElement.scrollWidth") <= width
    assert page.evaluate(OVERLAPS) == 0


def test_names_stay_text(page, folder):
    page.goto((folder / "class/worksheet.html").as_uri())
    assert page.locator(".name b").all_text_contents() == [each.name for each in STUDENTS]


def test_fractions_are_stacked_with_their_bars_level(page):
    even, uneven = ("div", "a", "b"), ("div", ("div", ("div", "a", "b"), "c"), "d")
    page.set_content(Document("Test", printed(("add", even, uneven), symbol).html).html())
    over, under, _, other = (
        each.bounding_box() for each in page.locator("article > .fr > span").all()
    )
    assert over["y"] + over["height"] <= under["y"] + 0.1
    assert other["y"] == pytest.approx(under["y"], abs=1.5)


def test_a_fraction_in_an_exponent_stays_on_one_line():
    html = printed(("pow", "a", ("div", "b", ("mul", "c", "d"))), symbol).html
    assert html == "<i>a</i><sup><i>b</i>/(<i>c</i>\u2009<i>d</i>)</sup>"
