"""The soundness rules, checked on what is printed, for every built-in template."""

import re
from itertools import combinations

import pytest

import qgen
from qgen.authoring.verify import Sweep, verify
from qgen.display import plain
from qgen.engine.library import Library
from tests.soundness.arithmetic import worked_out

HEADERS = Library().headers
each_template = pytest.mark.parametrize(
    ("header", "units"),
    [pytest.param(h, units, id=f"{h.id}-{units}") for h in HEADERS for units in h.systems],
)


def drawn(header, units, style="numeric", count=4):
    return qgen.draw(qgen.Request((header.id,), None, 2024, units, None, style, variants=count))


@each_template
def test_verify_finds_no_breach(header, units):
    assert verify(Sweep(header.path, units, seed=1, count=10)).breaches == {}


@each_template
def test_the_printed_question_and_solution(header, units):
    for question in drawn(header, units):
        text = plain.question_text(question)
        assert question.code not in text
        assert not re.search(
            r"[`{}\ue000]|\bnan\b|  \.|\.\.(?!\.)|\b[Aa] (?!of|is|in|and|or|at|on)[aeio]\w", text
        ), text
        for given in question.givens:
            if not isinstance(given.value, str):
                assert given.shown.plain.partition(" = ")[2] in text
                assert float(f"{given.value:.4g}") == given.value or "/" in given.shown.plain
        for line in question.solution.lines + question.faulty_working:
            if line.formula and line.numbers:
                for result in line.result.plain.split(" = "):
                    again = worked_out(line.numbers.plain)
                    assert again == pytest.approx(worked_out(result), rel=0.006), line.working.plain


@each_template
def test_the_options(header, units):
    for question in drawn(header, units, "choice"):
        for part in question.parts:
            assert part.kind in ("choice", "text")
            if part.kind == "choice":
                assert sum(option.correct for option in part.options) == 1
                assert len({option.text.plain for option in part.options}) == len(part.options)
            if part.value is None:
                continue
            low, high = part.accepted
            for option in part.options:
                assert (low <= option.value <= high) == option.correct == (option.mistake is None)
            for a, b in combinations([option.value for option in part.options], 2):
                assert abs(a - b) >= 3 * part.tolerance * max(abs(a), abs(b))


def test_the_arithmetic_reader_can_tell_a_wrong_line():
    line = "π² × 200000 MPa × 1 × 10⁶ mm⁴ / (2.5 m)²"
    assert worked_out(line) == pytest.approx(worked_out("315.8 kN"), rel=0.001)
    assert worked_out(line) != pytest.approx(worked_out("31.6 kN"), rel=0.1)
