"""Progress is kept in the browser, and the page works without it."""

import json
from functools import partial
from pathlib import Path

import pytest

SAMPLE = Path(__file__).with_name("history-format-1.json").read_text(encoding="utf-8")


@pytest.fixture
def visit(visit):
    """A busy Chromium can lose what a file: page has just stored, so these pages are posted."""
    return partial(visit, posted=True)


def store(student, text):
    """As an earlier visit would have left it."""
    student.page.evaluate("(text) => localStorage.setItem('qgen-practice', text)", text)
    student.reload()
    return student


def give_up(student):
    student.page.click("button:text-is('Show answer')")


def questions_counted(student):
    student.page.click("nav >> text=Progress")
    return int(student.text("#totals dd >> nth=0"))


def test_the_stored_sample_opens_and_grows(visit, samples):
    student = store(visit(), SAMPLE)
    give_up(student)
    assert len(student.answers()) == 5
    student.reload()
    assert questions_counted(student) == 4
    assert student.text("#concepts .note") == "38 % · 4 questions"
    assert student.page.locator("#misconceptions .chip").all_inner_texts() == ["2 times", "Once"]
    assert student.page.input_value("#decimal-mark") == ","
    assert student.answers()[:4] == json.loads(SAMPLE)["answers"]

    student.page.click("#misconceptions button")
    traps = student.page.evaluate("practice.inTopic().map((each) => each.id)")
    causes = [(q.template, c.id) for q in samples for p in q.parts for c in p.misconceptions]
    assert set(traps) == {template for template, cause in causes if cause == "ignores-k"}

    questions_counted(student)
    student.page.click("text=Erase my progress")
    assert len(student.answers()) == 5
    student.page.click("text=Yes, erase it all")
    assert student.answers() == []


def test_what_was_missed_is_picked_more_than_what_is_known(visit):
    picks = store(visit(), SAMPLE).page.evaluate(
        "Array.from({ length: 1000 }, () => pickTemplate(QUESTIONS.templates, studentLog).id)"
    )
    assert picks.count("ranking") > 5 * picks.count("look-up")


def test_damaged_progress_is_set_aside_and_what_is_sound_is_kept(visit):
    student, half_sound = visit(), SAMPLE.replace('"score": 1,', '"score": "x",')
    for text, kept in [(SAMPLE[:99], 0), ("null", 0), ('{"format": 1}', 0), (half_sound, 2)]:
        store(student, text)
        assert "damaged" in student.text("#storage-notice")
        assert student.stored("qgen-practice-damaged") == text
        give_up(student)
        assert questions_counted(student) == kept + 1


def test_progress_in_a_newer_format_is_left_alone(visit):
    student = store(visit(), '{"format": 2}')
    give_up(student)
    assert "newer" in student.text("#storage-notice")
    assert student.stored() == '{"format": 2}'


def test_the_page_works_where_storage_is_refused(visit):
    refuse = "Object.defineProperty(window, 'localStorage', { get() { throw new Error('no'); } })"
    student = visit(before=refuse)
    give_up(student)
    assert "until you close" in student.text("#storage-notice")
    assert questions_counted(student) == 1


def test_two_tabs_lose_nothing(visit):
    student = visit()
    other = student.page.context.new_page()
    other.goto(student.address)
    other.click("button:text-is('Show answer')")
    student.page.wait_for_function("localStorage.length")
    give_up(student)
    assert len(student.answers()) == 2
