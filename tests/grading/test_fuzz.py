import math

from hypothesis import given, settings
from hypothesis import strategies as st

from qgen.answers.quantities import read_quantity
from qgen.grading import grade
from qgen.quantities.rounding import quantity
from tests.grading.cases import QUESTIONS
from tests.grading.keystrokes import anything

NEWTONS = {"N": 1, "kN": 1e3, "kilonewtons": 1e3, "MN": 1e6, "kip": 4448.2216, "lbs": 4.4482216}
UNITS = sorted({part.unit for each in QUESTIONS.values() for part in each.parts})


@settings(max_examples=300)
@given(st.sampled_from(sorted(QUESTIONS)), st.lists(anything, max_size=4), st.sampled_from(".,"))
def test_anything_typed_gets_a_verdict(name, answers, mark):
    parts = QUESTIONS[name].parts
    for part, result in zip(parts, grade(QUESTIONS[name], answers, decimal_mark=mark), strict=True):
        earned = {"correct": part.marks, "carried": part.marks, "wrong": -part.penalty}
        assert result.marks == earned.get(result.verdict, 0)
        assert result.reading if result.verdict in earned else not result.mistakes
        assert result.feedback or result.verdict != "unreadable"


@settings(max_examples=300)
@given(
    value=st.floats(1e-3, 1e9),
    style=st.sampled_from(["{:.6f}", "{:,.6f}", "{:,.3f}", "{:,.0f}", "{:.5e}", "{:.3E}"]),
    separators=st.sampled_from([",.", ".,", " .", " ,", "'.", "\u202f,"]),
    lead=st.sampled_from(["", "P = ", "≈", "+"]),
    gap=st.sampled_from(["", " ", "\u00a0"]),
    unit=st.sampled_from(sorted(NEWTONS)),
)
def test_a_number_is_read_in_any_dress(value, style, separators, lead, gap, unit):
    written = style.format(value)
    typed = lead + written.translate(str.maketrans(",.", separators)) + gap + unit
    meant = float(written.replace(",", "")) * NEWTONS[unit] / 1000
    assert math.isclose(read_quantity(typed, "kN", separators[1])[0].value, meant, rel_tol=1e-6)


@settings(max_examples=200)
@given(st.floats(1e-9, 1e12), st.sampled_from([1, -1]), st.sampled_from(UNITS))
def test_what_qgen_prints_is_read_back(size, sign, unit):
    for typed in (quantity(sign * size, unit, 6), f"{sign * size} {unit}"):
        assert math.isclose(read_quantity(typed, unit)[0].value, sign * size, rel_tol=1e-5)
