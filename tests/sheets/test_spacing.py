import pytest
from hypothesis import given
from hypothesis import strategies as st

from qgen.sheets.spacing import Block, heights

PAGE = 250
HEADING = [Block(40)]

blocks = st.builds(Block, st.floats(15, 110), st.floats(1, 90))


def test_spare_room_goes_to_the_working_in_proportion():
    groups = [HEADING, [Block(50, 20), Block(40, 40)], [Block(200, 10)]]
    heading, (first, second), _ = heights(groups, PAGE)
    assert heading == [40]
    assert second - 40 == pytest.approx(2 * (first - 50), abs=0.3)
    assert 0.95 * PAGE < 40 + first + second <= PAGE


def test_a_little_squeeze_saves_a_page():
    found = heights([HEADING, [Block(60, 50)], [Block(60, 50)]], PAGE)
    assert found == [[40], [105], [105]]


def test_the_last_page_is_not_stretched_to_its_foot():
    assert heights([HEADING, [Block(30, 20)]], PAGE) == [[40], [60]]


def test_the_first_question_shares_the_headings_page_if_it_can():
    assert heights([HEADING, [Block(190, 100)]], PAGE) == [[40], [210]]


@given(st.lists(st.lists(blocks, min_size=1, max_size=2), min_size=1, max_size=12))
def test_whole_questions_fill_every_page_but_the_last(questions):
    heading, *found = heights([HEADING, *questions], PAGE)
    used = sum(heading)
    for question, its_heights in zip(questions, found, strict=True):
        for block, height in zip(question, its_heights, strict=True):
            assert height > block.printed - 0.11
        if used + sum(its_heights) > PAGE + 1e-6:  # where a printer would turn the page
            assert used > 0.94 * PAGE or used == sum(heading)
            used = 0
        used += sum(its_heights)
        assert used <= PAGE + 1e-6
