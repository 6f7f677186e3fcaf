from dataclasses import replace
from datetime import timedelta
from pathlib import Path
from unittest.mock import Mock

from fsrs import Rating

from qgen.drill.memory import Memory
from qgen.drill.picker import Picker, drill_plan
from qgen.drill.traps import can_show
from qgen.drill.variant_queue import variant_of
from qgen.engine.library import Library
from qgen.engine.loading import load
from qgen.model.request import Request
from tests.drill.student import IGNORES_K, NOW, review

TRAPS = frozenset(["ignores-k"])


def picks(sources, *reviews, count=1, seed=1):
    picker = Picker(drill_plan(Request(tuple(sources.split()), seed=seed), print), Memory(reviews))
    return [picker.pick(NOW) for _ in range(count)]


def chosen(*arguments, **options):
    return [(pick.drawn.template.id, pick.reason) for pick in picks(*arguments, **options)]


def test_new_material_comes_from_easy_to_hard():
    assert [name for name, _ in chosen("mast post flagpole", count=3)] == [
        "flagpole",
        "post",
        "mast",
    ]


def test_what_is_due_comes_first_and_what_is_known_last():
    assert chosen("flagpole post mast", review("flagpole"), review("mast", 30), count=3) == [
        ("mast", "due"),
        ("post", "new"),
        ("flagpole", "practice"),
    ]


def test_each_success_puts_the_next_review_further_off():
    memory, gaps, at = Memory(), [], NOW
    for _ in range(3):
        memory.add(replace(review("mast"), at=at))
        due = memory.skills["mast", ""].card.due
        gaps, at = [*gaps, due - at], due
    assert timedelta(days=1) <= gaps[0] < gaps[1] < gaps[2]
    memory.add(replace(review("mast", right=False), at=at))
    assert memory.due(at + timedelta(hours=1))


def test_a_misconception_brings_a_template_that_can_show_it():
    slip = review("flagpole", right=False, shown=(IGNORES_K,), traps=TRAPS)
    assert chosen("post mast") == [("post", "new")]
    assert chosen("post mast", slip) == [("mast", "trap")]


def test_mistakes_listed_for_one_unit_system_count_only_there():
    mast = Path("templates/mast.toml")
    each = 'mistakes = { si = ["ignores-k"], us = [] }'
    mast.write_text(mast.read_text("utf-8").replace('mistakes = ["ignores-k"]', each), "utf-8")
    (slot,) = drill_plan(Request(("mast",)), print).pool
    assert can_show(slot, "ignores-k")
    assert not can_show(replace(slot, system="us"), "ignores-k")


def test_one_stubborn_misconception_does_not_take_over_the_drill():
    slip = review("flagpole", right=False, shown=(IGNORES_K,), traps=TRAPS)
    assert 1 <= chosen("post mast pick-one", slip, count=30).count(("mast", "trap")) <= 4


def test_a_misconception_clears_only_on_questions_that_could_show_it():
    slip = review("flagpole", right=False, shown=(IGNORES_K,), traps=TRAPS)
    avoided, unrelated = review("mast", traps=TRAPS), review("post")
    assert Memory([slip, unrelated, unrelated, avoided]).habits()[0].active
    assert not Memory([slip, avoided, avoided]).habits()[0].active
    assert Memory([slip, avoided, avoided, slip]).habits()[0].active


def test_the_very_fact_that_was_forgotten_comes_back():
    facts = [variant_of(pick.drawn) for pick in picks("facts", count=3)]
    for forgotten in facts:
        reviews = [
            review("facts", 0.5, fact != forgotten, variant=fact, is_fact=True) for fact in facts
        ]
        (pick,) = picks("facts", *reviews, seed=2)
        assert (variant_of(pick.drawn), pick.reason) == (forgotten, "due")


def test_an_unmarked_answer_schedules_nothing():
    assert not Memory([replace(review("post"), rating=None)]).skills
    assert Memory([replace(review("post"), rating=Rating.Hard)]).skills


def test_no_source_means_the_whole_subject_yet_one_template_is_loaded(monkeypatch):
    planned = drill_plan(Request(seed=1), print)
    in_si = {header.id for header in Library().headers if "si" in header.systems}
    assert {slot.header.id for slot in planned.pool} == in_si
    loading = Mock(wraps=load)
    monkeypatch.setattr("qgen.engine.slot.load", loading)
    assert Picker(planned, Memory()).pick(NOW).drawn.slot.header.difficulty == "easy"
    assert len({call.args for call in loading.call_args_list}) == 1
