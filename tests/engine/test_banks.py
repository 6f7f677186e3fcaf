from collections import Counter

import pytest

import qgen
from qgen.engine.library import CONCEPTS, Library
from qgen.model.request import DIFFICULTIES

MAIN_MISCONCEPTIONS = """
crushing-only strength-for-stiffness stronger-steel-helps ignores-k inverts-k k-not-squared
larger-i weak-axis-when-braced euler-when-stocky radius-for-r r-without-root radius-for-diameter
polar-for-i wall-once drops-pi-squared mixed-lengths mixed-stresses omits-fos fos-wrong-way
fos-on-stress rounds-down n-for-n-squared degrees-in-secant ideal-as-design more-area-more-capacity
"""


def paper(bank, seed=1, **options):
    return qgen.draw(qgen.Request((bank,), seed=seed, **options))


@pytest.mark.parametrize("units", ["si", "us"])
@pytest.mark.parametrize("bank", Library().bank_paths)
def test_every_bank_draws_without_repeats(bank, units):
    codes = [question.code for question in paper(bank, units=units)]
    assert len(set(codes)) == len(codes) >= 4


def test_every_concept_has_a_bank_and_every_difficulty():
    library = Library()
    assert tuple(library.concepts) == CONCEPTS
    for concept, headers in library.concepts.items():
        assert {question.concept for question in paper(concept)} == {concept}
        assert {header.difficulty for header in headers} == set(DIFFICULTIES)


@pytest.mark.parametrize("count", [5, 10])
def test_the_default_bank_is_balanced(count):
    drawn = paper("default", count=count)
    assert Counter(q.concept for q in drawn) == dict.fromkeys(CONCEPTS[:5], count // 5)
    assert {question.difficulty for question in drawn} == set(DIFFICULTIES)


def test_a_difficulty_keeps_the_papers_length():
    assert [q.difficulty for q in paper("default", difficulty="hard")] == ["hard"] * 10


def test_the_ladder_only_climbs():
    rungs = [DIFFICULTIES.index(question.difficulty) for question in paper("ladder")]
    assert rungs == sorted(rungs)
    assert set(rungs) == {0, 1, 2}


def test_the_diagnostic_can_show_each_main_misconception():
    parts = [part for seed in range(5) for q in paper("diagnostic", seed) for part in q.parts]
    shown = {cause.id for part in parts for cause in part.misconceptions}
    assert set(MAIN_MISCONCEPTIONS.split()) - shown == set()


def test_the_exam_is_multi_part_and_out_of_100():
    drawn = paper("university-exam")
    assert sum(question.marks for question in drawn) == 100
    assert min(len(question.parts) for question in drawn) > 1


def test_gate_takes_a_third_off_for_wrong_choices_only():
    parts = [part for question in paper("gate-mock") for part in question.parts]
    marking = {(part.kind, part.marks, round(part.penalty, 2)) for part in parts}
    assert marking == {("choice", 1, 0.33), ("choice", 2, 0.67), ("number", 1, 0), ("number", 2, 0)}


def test_the_fe_mock_has_four_options_one_mark_and_its_notation():
    drawn = paper("fe-mock")
    assert {(len(q.parts), len(q.parts[0].options), q.marks, q.units) for q in drawn} == {
        (1, 4, 1, "us")
    }
    assert "ℓ = " in drawn[1].given.plain
