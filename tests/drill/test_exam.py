import re
import time

from qgen.drill.history import read_reviews
from tests.drill.student import area, height, option, saved_answers, sit


def test_a_bank_sets_the_time_marks_and_negative_marking(history):
    screen = sit("short-paper --exam", option("free"), option("fixed"), height(2), "q")
    paper, feedback = screen.split("End of the paper")
    assert "3 questions, 10 marks, 12 minutes" in paper
    assert "[3 marks; −1 if wrong]" in paper
    assert not re.search("Correct|Not right|Answer:|solution|Code", paper)
    assert "6 of 10 marks (60 %)" in feedback
    assert "Questions to look at again: 2." in feedback
    assert "Wrong choices cost 1 mark." in feedback
    assert [each.score for each in read_reviews(history)] == [1, 0, 1]


def test_skipped_questions_cost_nothing_and_can_be_returned_to(history):
    screen = sit("short-paper --exam", "", "", "what", height(1), "9", "2", option("free"))
    assert "Not fully answered: 1, 2." in screen
    assert "3 of 10 marks" in screen
    assert "Use the effective length" in screen
    assert len(read_reviews(history)) == 2


def test_a_changed_answer_replaces_the_first(history):
    screen = sit("short-paper --exam", option("fixed"), "go 3", height(1), "3", height(2), "1", "x")
    assert "4 of 10 marks" in screen
    assert [(each.score, each.shown) for each in read_reviews(history) if each.rating] == [(1, ())]


def test_changing_a_part_marks_the_later_ones_again():
    carried = height(1), height(10)
    assert "2 of 4 marks (50 %)" in sit("mast --exam -n 1", *carried)
    assert "0 of 4 marks (0 %)" in sit("mast --exam -n 1", *carried, "1", "x", "")


def test_each_answer_is_on_disk_before_the_next_is_asked(history):
    saved = []
    sit("short-paper --exam", option("free"), lambda _: saved.extend(saved_answers(history)))
    assert [verdict for _, verdict in saved] == ["correct"]


def test_written_answers_are_self_marked_after_handing_in():
    screen = sit("post --exam -n 1", area, "it squashes", "q", "y", "n")
    assert screen.index("End of the paper") < screen.index("It sets the squash load")
    assert "5 marks, 10 minutes" in screen
    assert "3 of 5 marks (60 %)" in screen
    assert "worth 3 marks were left unmarked" in sit("post --exam -n 1", area, "it squashes")


def test_an_answer_after_the_deadline_does_not_count(history, monkeypatch):
    def too_late(screen):
        late = time.time() + 31 * 60
        monkeypatch.setattr(time, "time", lambda: late)
        return option("free")(screen)

    screen = sit("short-paper --exam --minutes 30", option("free"), too_late)
    assert "Time is up" in screen
    assert "3 of 10 marks (30 %) in 30:00" in screen
    assert len(saved_answers(history)) == 1
