from itertools import groupby

import pytest

import qgen
from qgen.engine.library import Library
from tests.golden import pin

LINES = {template: list(lines) for template, lines in groupby(pin.pinned(), lambda line: line[0])}


def test_every_template_is_pinned():
    assert set(LINES) == {header.id for header in Library().headers}, pin.__doc__


@pytest.mark.parametrize("template", LINES)
def test_a_seed_and_a_code_give_the_question_they_always_gave(template):
    for line in LINES[template]:
        assert pin.facts(*line[:3]) == line
        assert qgen.from_code(line[3]).code == line[3]
