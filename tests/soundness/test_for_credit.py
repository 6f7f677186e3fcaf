"""What makes the built-in questions fair to mark: the scheme, the error to find, the symbols."""

import re
from collections import defaultdict

import pytest

import qgen
from qgen.display import plain
from qgen.engine.library import Library
from qgen.engine.loading import load
from qgen.model.us_english import in_us_english
from tests.grading.students import every_template


def test_each_scheme_shares_out_its_parts_marks_in_halves():
    parts = [part for each in every_template() for part in qgen.to_json(each)["parts"]]
    for part in (each for each in parts if each["kind"] == "number"):
        marks = [item["marks"] for item in part["scheme"]]
        assert sum(marks) == part["marks"]
        assert all(each > 0 and (2 * each) % 1 == 0 for each in marks)


@pytest.mark.parametrize("seed", range(4))
def test_no_box_of_the_university_exam_outweighs_its_work(seed):
    paper = qgen.draw(qgen.Request("university-exam", seed=seed))
    assert sum(question.marks for question in paper) == 100
    for part in (part for question in paper for part in question.parts):
        assert part.marks <= (1 if len(part.options) == 2 else 8), part.prompt.plain


@pytest.mark.parametrize(
    ("bank", "least"), [("fe-mock", 16), ("gate-mock", 16), ("university-exam", 11)]
)
def test_a_mock_varies_its_templates_with_the_seed(bank, least):
    papers = [qgen.draw(qgen.Request(bank, seed=seed, style="numeric")) for seed in range(5)]
    assert len({question.template for paper in papers for question in paper}) >= least


def test_the_fe_mock_sorts_its_options():
    for question in qgen.draw(qgen.Request("fe-mock", seed=3)):
        values = [option.value for option in question.parts[0].options]
        assert values == sorted(values)
        assert qgen.from_code(question.code).parts[0].options == question.parts[0].options


def test_rolled_column_always_offers_the_strong_axis_load():
    for question in qgen.draw(qgen.Request("rolled-column", 30, 1, style="choice")):
        givens = {given.name: given.value for given in question.givens}
        strong = pytest.approx(question.parts[0].value * givens["Ix"] / givens["Iy"], rel=0.006)
        assert strong in [option.value for option in question.parts[0].options]


def test_an_error_is_one_of_three_lines_or_more_whose_captions_do_not_betray_it():
    concepts = tuple(Library().concepts)
    drawn = qgen.draw(qgen.Request(concepts, seed=1, style="error", variants=2))
    captions = defaultdict(set)
    for question in drawn:
        lines = question.faulty_working
        assert len(lines) >= 3
        options = [option.text.plain for option in question.parts[0].options]
        assert options == [f"Line {number + 1}" for number in range(len(lines))]
        assert all(line.why for line in lines), question.code
        for line in lines:
            captions[question.template, line.name].add(line.why.plain)
    assert len({question.template for question in drawn}) > 45
    assert {name: each for name, each in captions.items() if len(each) > 1} == {}


def test_a_symbol_is_one_kind_of_quantity_in_the_whole_library():
    kinds = defaultdict(dict)
    for header in Library().headers:
        template = load(header.path, header.systems[0])
        steps = (name for name, step in template.steps.items() if not step.quiet)
        for name in (*template.printed_givens, *steps):
            if not isinstance(kind := template.scope.kind(name), str):
                kinds[template.scope.symbol(name).plain][kind] = header.id
    assert {symbol: [*each.values()] for symbol, each in kinds.items() if len(each) > 1} == {}


def test_a_question_in_us_units_has_no_british_words():
    for question in (each for each in every_template() if each.units == "us"):
        said = "\n".join([plain.question_text(question), plain.solution_text(question)])
        assert not re.search("aluminium|metre|centre|fibre|second moment", said.lower()), said
    assert in_us_english("Second moment of area") == "Moment of inertia"


def test_a_european_section_has_no_x_axis():
    european = [
        text
        for each in every_template()
        if re.search(r"\b(HE|IPE) \d", text := plain.question_text(each))
    ]
    assert len(european) > 8
    assert [text for text in european if re.search(r"\b(I|r|L|K)x\b|\bx[ -]axis|AISC", text)] == []


@pytest.mark.parametrize(
    ("name", "hard_step"),
    [("characteristic-equation", "determinant"), ("first-yield", "Trial")],
)
def test_the_hard_step_is_shown(name, hard_step):
    for question in qgen.draw(qgen.Request(name, 4, 1)):
        assert hard_step.lower() in plain.solution_text(question).lower()
