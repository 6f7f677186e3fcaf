"""No question of a paper prints what another asks for."""

import re

import pytest

import qgen
from qgen.display import plain
from tests.writing import strut

PRINTS_K = re.compile(r"\bK\w? = [\d.]")


def texts(*sources, **options):
    drawn = qgen.draw(qgen.Request(sources, **options))
    return {question.template: plain.question_text(question) for question in drawn}


@pytest.mark.parametrize("bank", ["default", "fe-mock", "gate-mock", "diagnostic", "ladder"])
def test_a_paper_that_leaves_k_to_the_student_never_prints_it(bank):
    for seed in range(8):
        paper = qgen.draw(qgen.Request(bank, seed=seed, style="numeric"))
        printed = [bool(PRINTS_K.search(plain.question_text(each))) for each in paper]
        recalled = [
            any(re.search(r": K\w? = [\d.]+$", line.plain) for line in each.solution.lines)
            for each in paper
        ]
        asks = any(has and not shown for has, shown in zip(recalled, printed, strict=True))
        assert not (asks and any(printed)), seed


def test_k_is_printed_unless_it_is_asked_for_or_withheld(tmp_path):
    path = str(strut(tmp_path))
    assert PRINTS_K.search(texts(path, count=1, seed=1)["strut"])
    for withheld in (texts(path, count=1, hide_k=True), texts(path, "effective-length", count=2)):
        assert not PRINTS_K.search(withheld["strut"])
        assert "Use the theoretical effective length factor." in withheld["strut"]


def test_without_k_each_textbooks_value_is_right_and_the_code_still_names_the_question(tmp_path):
    path = strut(tmp_path, ('"fixed-free", "fixed-fixed"', '"fixed-pinned"'))
    (question,) = qgen.draw(qgen.Request(path, 1, 1, hide_k=True))
    for k in (0.699, 0.7, 0.5**0.5):
        load = question.parts[0].value * (0.7 / k) ** 2
        assert qgen.grade(question, f"{load:.3g}")[0].verdict == "correct"
    (question,) = qgen.draw(qgen.Request("round-strut", 1, 1, hide_k=True))
    assert qgen.from_code(question.code) == question


def test_a_pair_that_cannot_be_parted_is_pointed_out(run):
    outcome = run("worksheet", "recall-k", "error-in-allowable-load", "-n", 2, "--format", "html")
    assert "error-in-allowable-load prints what recall-k asks for" in outcome.stderr
