import pytest
from hypothesis import given
from hypothesis import strategies as st

from qgen.storage.spreadsheet import guarded, unguarded


@pytest.mark.parametrize("text", ["=1+1", "+A1", "-2+3", "@SUM(A1)", " =1", "\tx", "＝1"])
def test_formulas_are_guarded(text):
    assert guarded(text) == f"'{text}"


@pytest.mark.parametrize("cell", ["-2.5", -3, "1e-3", "O'Neil", "'t Hooft", "a=b"])
def test_numbers_and_words_are_left(cell):
    assert guarded(cell) == str(cell)


@given(st.text("'=+-@ \t1a"))
def test_guarding_can_be_undone(text):
    assert unguarded(guarded(text)) == text
