from dataclasses import replace

from qgen.grading.hints import hint_lines
from qgen.model.question import Line, Solution
from qgen.model.text import Math, Text
from tests.grading.cases import QUESTIONS

MATH = Math("x", "x", "x")
LINES = (
    Line("Le", Text.of("Length"), MATH, MATH, MATH),
    Line("check", Text.of("It is slender"), None, MATH, is_check=True),
    Line("Pcr", Text.of("Load"), MATH, MATH, MATH, part=1),
)
QUESTION = replace(QUESTIONS["chain"], solution=Solution(Text(), LINES, Text()))


def reasons(question):
    return [[line.why.plain for line in hint_lines(question, index)] for index in range(4)]


def test_a_part_has_its_own_steps_or_else_leading_questions():
    assert reasons(QUESTION) == [["Length"], ["Load"], ["Why no-factor?"], []]
    assert hint_lines(QUESTION, 0) == [Line("Le", Text.of("Length"), MATH)]


def test_the_right_working_waits_until_the_error_is_found():
    assert reasons(replace(QUESTION, faulty_working=LINES))[:2] == [[], ["Length", "Load"]]
