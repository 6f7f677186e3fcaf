"""The key's picture, with its buckled shape, never reaches a student before they answer."""

import pytest

import qgen
from qgen import figures
from qgen.export import pictures
from qgen.practice.variant import variant_data

REQUEST = qgen.Request(("round-strut",), 1, 1)


@pytest.fixture(scope="module")
def question():
    return qgen.draw(REQUEST)[0]


@pytest.fixture(scope="module")
def key_only(question):
    """The elements that only the solved picture has."""
    posed, solved = (figures.svg(question.figure, solved=each) for each in (False, True))
    elements = [each for each in solved.split("<") if each.startswith("path") and each not in posed]
    assert any("dasharray" in each for each in elements)
    return elements


@pytest.mark.parametrize("versions", [None, 1])
def test_on_paper(tmp_path, key_only, versions):
    qgen.write_worksheet(REQUEST, tmp_path, formats=["html"], versions=versions, solutions=True)
    paper, key = ((tmp_path / f"{name}.html").read_text("utf-8") for name in ("worksheet", "key"))
    assert "<svg" in paper
    assert not any(each in paper for each in key_only)
    assert all(each in key for each in key_only)


def test_in_exports_and_on_the_practice_page(question, key_only):
    asked, _ = pictures.svg_pair(question)
    for shown in (asked.data.decode(), variant_data(question)["settingHtml"]):
        assert "<svg" in shown
        assert not any(each in shown for each in key_only)
    assert pictures.png_pair(question)[0].data != figures.png(question.figure, solved=True)
