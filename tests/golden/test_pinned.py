"""Built-in templates change only by a new revision. docs/contributing.md says how."""

import pytest

import qgen
from qgen.engine.codes import read_code
from qgen.engine.library import Library
from tests.golden import pin
from tests.golden.facts import facts

HEADERS = {header.id: header for header in Library().headers}
TEXTS = pin.pinned_texts()
LINES = {}
for line in pin.pinned_codes():
    LINES.setdefault(read_code(line[0]).template, []).append(line)


@pytest.mark.parametrize("template", LINES)
def test_a_code_brings_back_the_question_that_it_always_named(template):
    for line in LINES[template]:
        assert facts(qgen.from_code(line[0])) == line


@pytest.mark.parametrize("template", HEADERS)
def test_a_seed_gives_the_pinned_text_and_codes(template):
    assert pin.printed(HEADERS[template]) == TEXTS.get(template), pin.__doc__
    for question in pin.first_questions(HEADERS[template]):
        assert facts(question) in LINES[template], pin.__doc__
