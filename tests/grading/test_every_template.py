from qgen.grading import grade
from tests.grading.students import (
    every_template,
    papers_with_one_mistake,
    right_answers,
)


def alone(question, index, typed):
    return grade(question, [""] * index + [typed])[index]


def test_no_right_answer_is_refused():
    verdicts = {
        (question.code, typed): alone(question, index, typed).verdict
        for question in every_template()
        for index, part in enumerate(question.parts)
        for typed in right_answers(part)
    }
    assert len(verdicts) > 100
    assert [case for case, verdict in verdicts.items() if verdict != "correct"] == []


def test_a_mistake_made_once_is_carried_through_later_parts():
    verdicts = [
        [result.verdict for result in grade(question, answers)]
        for question in every_template()
        if question.replay and question.form == "numeric"
        for _, answers in papers_with_one_mistake(question)
    ]
    assert sum("carried" in each for each in verdicts) > len(verdicts) / 3
    assert all("wrong" in each[: each.index("carried")] for each in verdicts if "carried" in each)
