"""A diagnosis is true of the variant and the student, and no surer than its evidence."""

import math
import random

import pytest

import qgen
from qgen.quantities.rounding import digits
from tests.grading.students import every_template


def last(code, *answers):
    return qgen.grade(qgen.from_code(code), list(answers))[len(answers) - 1]


def alone(question, index, typed):
    return qgen.grade(question, [""] * index + [typed])[index]


def numbers():
    for question in every_template():
        for index, part in enumerate(question.parts):
            if part.kind == "number" and part.tolerance:
                yield question, index, part


def test_few_random_numbers_are_told_what_they_probably_did():
    stream, told = random.Random(1), []
    for question, index, part in numbers():
        for _ in range(12):
            guess = part.value * math.exp(stream.uniform(-1, 1) * math.log(10))
            result = alone(question, index, digits(guess, 3))
            if result.verdict == "wrong":
                told.append("You probably" in result.feedback)
                assert told[-1] == (result.certainty == "likely")
    assert len(told) > 2000
    assert sum(told) <= 0.05 * len(told)


def test_a_true_mistake_to_three_figures_is_named_first_or_as_an_equal():
    named = []
    for question, index, part in numbers():
        for mistake in part.mistakes:
            result = alone(question, index, digits(mistake.value, 3))
            named.append(mistake.id in [each.id for each in result.likely])
    assert len(named) > 1000
    assert sum(named) >= 0.95 * len(named)


def test_any_power_of_ten_is_named():
    for question, index, part in list(numbers())[::7]:
        for power in (-4, -2, -1, 1, 2, 4):
            result = alone(question, index, f"{part.value * 10**power:.3g}")
            if result.verdict == "wrong":  # 0.25 is a right way to write 25 %
                ids = {each.id for each in result.mistakes}
                assert ids & {"power-of-ten", "unit-slip"}, (question.code, power)


# The key of round-strut-CB87602Z5W is 5.084 kN, with K = 0.5.
@pytest.mark.parametrize(
    ("code", "answers", "certainty", "says"),
    [
        ("round-strut-CB87602Z5W", ["0.5084"], "likely", "slipped by a factor of 10."),
        ("round-strut-CB87602Z5W", ["50.8"], "likely", "slipped by a factor of 10."),
        ("round-strut-CB87602Z5W", ["1271"], "possible", "actual length L"),
        ("round-strut-CB87602Z5W", ["5.2"], None, "close"),
        ("rod-diameter-P6WQ30N8C5", ["7.87"], "likely", "leaving P in kN"),
        ("mixed-units-G12AY01R8E", ["0.004687"], "likely", "cm⁴"),
        ("rod-diameter-H9Z1Q0N8CJ", ["51.4"], None, "on the unsafe side"),
        ("stocky-rod-diameter-E3CM5081GK", ["26.78"], "likely", "crushing"),
        ("four-end-conditions-7VQNN0GZHX", ["2319", "580", "9277"], "likely", "0.5"),
        ("characteristic-equation-WFJVH0DCYM", ["C", "1", "565 kN"], None, "follows"),
    ],
)
def test_what_a_student_is_told(code, answers, certainty, says):
    result = last(code, *answers)
    assert says in result.feedback
    assert result.certainty == certainty


@pytest.mark.parametrize(
    ("code", "answers", "untrue"),
    [
        ("load-from-rigidity-77D3107Z90", ["573"], "You probably"),
        ("square-post-29QAR4MTRW", ["4.75", "5", "3.62"], "π²"),
        ("four-end-conditions-7VQNN0GZHX", ["2319", "580", "4733", "37100"], "as if both ends"),
        ("classify-column-3VY900STC0", ["1", "short"], "earns the marks"),
    ],
)
def test_what_a_student_is_not_told(code, answers, untrue):
    result = last(code, *answers)
    assert result.verdict == "wrong"
    assert untrue not in result.feedback
