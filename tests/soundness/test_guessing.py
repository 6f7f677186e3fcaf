"""Options do not betray the key. `tests.benchmarks.guessing` measures every bank at length."""

from dataclasses import replace

import pytest

from qgen.engine.codes import FIRST_RULES
from qgen.engine.plan import plan
from qgen.engine.sampling import draw_questions
from qgen.model.request import Request
from tests.soundness.guessers import GUESSERS, papers_of, scores


@pytest.mark.parametrize("bank", ["default", "fe-mock", "gate-mock"])
def test_no_rule_of_thumb_scores_over_a_third(bank):
    found = scores(papers_of(bank, 500))
    assert {name: found[name] for name in GUESSERS if found[name] > 0.33} == {}
    # One who has seen the keys of many papers does better than that, but must not gain on this.
    assert max(found.values()) < 0.42


def test_the_guessers_beat_options_that_are_only_balanced_by_size():
    planned = plan(Request("load-from-rigidity", 150, 1, style="choice"))
    unbalanced = [
        replace(each, slot=replace(each.slot, rules=FIRST_RULES)).question()
        for each in draw_questions(planned)
    ]
    assert scores(unbalanced)["most related"] > 0.4
