"""The page's grader says just what the Python one says."""

import json
import math
import random

import pytest

from qgen.answers import typed_units
from qgen.formulas.evaluate import BINARY, NO_VALUE, UNARY, compiled
from qgen.grading import grade
from qgen.practice.rules import rules
from qgen.quantities.units import unit
from tests.grading.cases import QUESTIONS, TABLE, answers_of, check_row, summary
from tests.grading.keystrokes import PIECES
from tests.grading.students import every_template, papers_with_one_mistake, right_answers
from tests.practice.visit import write_page

GRADE = """async (cases) => {
  const all = (await Promise.all(QUESTIONS.templates.map(variantsOf))).flat();
  const questions = new Map(all.map((each) => [`${each.template} ${each.code}`, each]));
  return JSON.stringify(JSON.parse(cases).map(([name, answers, mark]) =>
    grade(questions.get(name), answers, mark).map(
      ({ name, needsTeacher, sentences, mistakes, ...rest }) =>
        ({ ...rest, mistakes: mistakes.map(mistakeId) }))));
}"""


@pytest.fixture
def on_page(visit, tmp_path):
    """Grade (question, answers, decimal mark) cases on a page, and insist that Python agrees."""

    def run(cases):
        named = {f"{each.template} {each.code}": each for each, _, _ in cases}
        page = visit(write_page(tmp_path, named.values())).page
        sent = [(f"{each.template} {each.code}", typed, mark) for each, typed, mark in cases]
        found = json.loads(page.evaluate(GRADE, json.dumps(sent)))
        for (question, answers, mark), results in zip(cases, found, strict=True):
            expected = [summary(each) for each in grade(question, answers, decimal_mark=mark)]
            assert results == expected, (question.template, question.code, answers, mark)
        return found

    return run


def test_table_of_typed_answers(on_page):
    rows = [(row, answers) for row in TABLE["row"] for answers in answers_of(row)]
    cases = [(QUESTIONS[row["question"]], each, row.get("mark", ".")) for row, each in rows]
    for (row, answers), results in zip(rows, on_page(cases), strict=True):
        check_row(row, answers, results[len(answers) - 1])


def test_mistyped_answers(on_page, monkeypatch):
    # Pint knows more words than the page does, such as "kksi".
    carried = rules([])["units"]
    monkeypatch.setattr(typed_units, "unit", lambda name: unit(name if name in carried else "?"))
    chance, cases = random.Random(1), []
    for row in TABLE["row"] * 6:
        for *earlier, typed in answers_of(row):
            place = chance.randrange(len(typed) + 1)
            slipped = typed[:place] + chance.choice(PIECES) + typed[place + chance.randrange(2) :]
            cases.append((QUESTIONS[row["question"]], [*earlier, slipped], chance.choice(".,")))
    assert len({results[0]["verdict"] for results in on_page(cases)}) >= 3


def test_every_template(on_page):
    cases = []
    for question in every_template():
        right = [(right_answers(part) or ["Words"])[-1] for part in question.parts]
        papers = [right, *(answers for _, answers in papers_with_one_mistake(question))]
        cases += [(question, answers, ".") for answers in papers]
    assert any(each["verdict"] == "carried" for results in on_page(cases) for each in results)


def test_every_operator_of_a_formula(visit):
    low, high = ("lt", "x", 1.0), ("gt", "x", 1.0)
    nodes = [
        *[(op, "x") for op in UNARY],
        *[(op, "x", 2.0) for op in (*BINARY, "min", "max")],
        *[(op, "x", 0.5, 2.0, 3.0) for op in ("up", "down")],
        *[(op, low, high) for op in ("and", "or", "first")],
        ("div", ("pi",), "x"),
        ("if", low, 5.0, ("ln", "x")),
        ("eq", ("at", ("first", low, high), ("text", "a"), ("text", "b")), ("text", "b")),
        ("root", "y", ("sub", ("pow", "y", 2.0), "x"), 0.1, 2.0),
    ]
    cases = [(node, {"x": x}) for node in nodes for x in (-1.5, 0.0, 0.3, 1.0, 2 + 1e-12, 7.0)]
    found = visit().page.evaluate(
        "(cases) => JSON.parse(cases).map((each) => worked(...each))", json.dumps(cases)
    )
    for (node, values), value in zip(cases, found, strict=True):
        try:
            expected = compiled(node)(values)
        except NO_VALUE:
            expected = math.nan
        assert float(value) == pytest.approx(float(expected), nan_ok=True), (node, values)
