import re
import subprocess
import sys
from dataclasses import replace

import pytest

from qgen.grading import grade
from qgen.model.question import Replay
from tests.grading.cases import QUESTIONS, TABLE, answers_of, check_row, summary


@pytest.mark.parametrize("row", TABLE["row"], ids=lambda row: f"{row['question']}-{row['verdict']}")
def test_table_of_typed_answers(row):
    for answers in answers_of(row):
        results = grade(QUESTIONS[row["question"]], answers, decimal_mark=row.get("mark", "."))
        check_row(row, answers, summary(results[len(answers) - 1]))


def test_missing_answers_are_blank():
    results = grade(QUESTIONS["chain"], ["2"])
    assert [(each.name, each.verdict) for each in results] == [
        ("Le", "correct"),
        ("Pcr", "blank"),
        ("Pa", "blank"),
        ("x", "blank"),
    ]


def test_only_words_that_were_written_need_the_teacher():
    essay = "It is slender. " * 100
    assert grade(QUESTIONS["words"], [essay])[0].needs_teacher
    assert not grade(QUESTIONS["words"], [" "])[0].needs_teacher
    assert not grade(QUESTIONS["force"], [essay])[0].needs_teacher


@pytest.mark.parametrize("typed", ["272", "2175", "700", "-1086", "1086 N", "1086 MPa"])
def test_feedback_keeps_the_key_back(typed):
    feedback = grade(QUESTIONS["force"], [typed])[0].feedback
    assert feedback and not re.search(r"10[6-9]\d", feedback)


@pytest.mark.parametrize(
    ("name", "typed"),
    [("force", "1.086e11 dynes"), ("stress", "2467 atm"), ("force", "122 ton_force")],
)
def test_pint_reads_rare_units(name, typed):
    assert grade(QUESTIONS[name], [typed])[0].verdict == "correct"


@pytest.mark.parametrize(
    "node", [("text", "a"), ("add", ("text", "a"), 1.0), ("at", 5.0, 1.0), "unknown"]
)
def test_a_replay_that_cannot_be_worked_carries_nothing(node):
    replay = Replay({}, (("Pcr", node),))
    for name, typed in (("chain", "400"), ("chain-to-order", "BCA")):
        assert grade(replace(QUESTIONS[name], replay=replay), ["1", typed])[1].verdict == "wrong"


def test_common_answers_do_not_load_pint():
    script = (
        "import sys; from qgen.answers.quantities import read_quantity as read\n"
        "read('244 kips', 'kN'), read('3 kNm', 'kN*m'), read('5 N per sq mm', 'MPa')\n"
        "sys.exit('pint' in sys.modules)"
    )
    assert subprocess.run([sys.executable, "-c", script], check=False).returncode == 0
