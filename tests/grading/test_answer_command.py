import json
import re
import shlex
from pathlib import Path

import pytest

from tests.conftest import ROOT

TEMPLATE = """
format = 1
title = "A strut"
concept = "struts"
difficulty = "easy"
question = "A strut {{ L }} long has {{ K }}, {{ E }} and {{ I }}."

[given]
L = "1 m"
K = "2"
E = "200 GPa"
I = "2.2 10^6 mm^4"

[steps]
Le = { is = "effective_length(K, L)", why = "Effective length" }
Pcr = { is = "euler_load(E, I, Le)", why = "Euler's load" }

[[ask]]
find = "Le"
unit = "m"
mistakes = ["ignores-k"]

[[ask]]
find = "Pcr"
unit = "kN"
"""


@pytest.fixture
def answer(run):
    """The keys are 2 m and π² × 200 × 2.2 / 2² = 1086 kN."""
    Path("templates").mkdir()
    Path("templates/strut.toml").write_text(TEMPLATE, encoding="utf-8")
    code = json.loads(run("show", "strut", "--seed", 1, "--json").stdout)["code"]
    return lambda *words: run("answer", code, *words)


def parts(result):
    assert result.exit_code == 0, result.output
    return [(p["name"], p["verdict"], p["mistake"]) for p in json.loads(result.stdout)["parts"]]


def test_json_gives_each_verdict_and_the_likeliest_mistake(answer):
    assert parts(answer("1 m", "4343", "--json")) == [
        ("Le", "wrong", "ignores-k"),
        ("Pcr", "carried", None),
    ]
    assert parts(answer("--json", "2 kg")) == [("Le", "unreadable", None), ("Pcr", "blank", None)]


@pytest.mark.parametrize("typed", ["-1086", "-1086 kN", "-1.086e3", "-244 kip", "−1086"])
def test_a_negative_answer_is_not_an_option(answer, typed):
    (_, marked) = json.loads(answer("", typed, "--json").stdout)["parts"]
    assert marked["verdict"] == "wrong" and "magnitude" in marked["feedback"]


def test_a_negative_answer_may_hold_the_letter_of_the_help_option(answer):
    assert parts(answer("-79 inches", "--json"))[0] == ("Le", "wrong", None)
    assert "Example" in answer("-h").stdout


def test_the_decimal_mark_settles_a_comma(answer):
    assert parts(answer("", "1,086", "--json"))[1] == ("Pcr", "correct", None)
    comma = answer("", "1,086", "--json", "--decimal-mark", "comma")
    assert parts(comma)[1] == ("Pcr", "wrong", "unit-slip")


def test_text_shows_the_reading_the_diagnosis_and_the_total(answer):
    lines = answer("100 cm", "1.086 MN").stdout.splitlines()
    assert lines[0] == "(a) Wrong: read as 100 cm = 1 m [0 of 2 marks]"
    assert lines[1].startswith("  You ") and "effective length" in lines[1]
    assert lines[2:] == [
        "(b) Correct: read as 1.086 MN = 1086 kN [2 of 2 marks]",
        "Total: 2 of 4 marks",
    ]


@pytest.mark.parametrize(
    ("words", "message"),
    [(("2", "1086", "kN"), "in quotes"), (("2", "--jsno"), "Did you mean '--json'?")],
)
def test_a_slip_on_the_command_line_is_named(answer, words, message):
    result = answer(*words)
    assert result.exit_code == 2 and message in result.stderr


def test_the_example_in_the_manual_runs(run):
    page = (ROOT / "docs/answers.md").read_text(encoding="utf-8")
    command = re.search(r"^qgen (answer .*)", page, re.MULTILINE)[1]
    assert " ".join(run(*shlex.split(command)).output.split()) in " ".join(page.split())
