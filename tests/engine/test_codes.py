import pytest

import qgen
from tests.writing import pinned, strut


@pytest.fixture
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return tmp_path


@pytest.mark.parametrize("units", ["si", "us"])
@pytest.mark.parametrize("style", ["numeric", "choice", "error"])
def test_a_code_alone_brings_its_question_back(folder, units, style):
    for question in qgen.draw(qgen.Request((strut(folder),), 5, 1, units, style=style)):
        assert qgen.from_code(question.code.lower()) == question


def test_a_code_keeps_its_pins(folder):
    question = pinned(strut(folder), d="0.5 in", E="70 10^3 MPa")
    assert " " not in question.code
    assert qgen.from_code(question.code) == question


def test_any_one_wrong_character_is_noticed(folder):
    code = pinned(strut(folder)).code
    for place in range(len(code) - 10, len(code)):
        for letter in set("0123456789ABCDEFGHJKMNPQRSTVWXYZ") - {code[place]}:
            with pytest.raises(qgen.QgenError, match="not a question code"):
                qgen.from_code(code[:place] + letter + code[place + 1 :])


def test_rewording_keeps_a_code(folder):
    before = pinned(strut(folder))
    strut(folder, ("A rod", "A round bar"), ("Euler's load", "Buckling load"), ("E, I,", "E,I,"))
    after = qgen.from_code(before.code)
    assert (after.parts[0].value, after.stem.plain[:11]) == (before.parts[0].value, "A round bar")


@pytest.mark.parametrize(
    "edit",
    [("20..40", "20..45"), ("200 GPa", "210 GPa"), ("circle_I(d)", "d^4 / 12 + 0 * circle_I(d)")],
)
def test_a_code_tells_when_givens_or_steps_have_changed(folder, edit):
    code = pinned(strut(folder)).code
    strut(folder, edit)
    with pytest.raises(qgen.QgenError, match="have changed"):
        qgen.from_code(code)


def test_other_mistakes_spoil_only_a_code_whose_options_came_from_them(folder):
    numeric, choice = (pinned(strut(folder), style=style) for style in ("numeric", "choice"))
    strut(folder, ('"ignores-k", ', ""))
    assert qgen.from_code(numeric.code).parts[0].value == numeric.parts[0].value
    with pytest.raises(qgen.QgenError, match="have changed"):
        qgen.from_code(choice.code)
