"""A student works the page by keyboard alone, on a phone and on a desktop."""

import pytest
from axe_playwright_python.sync_playwright import Axe

from qgen.model.question import LETTERS
from tests.grading.cases import QUESTIONS
from tests.practice.visit import write_page


def first(samples, template):
    return next(each for each in samples if each.template == template)


def check_access(student):
    assert student.fits_the_screen()
    if not student.page.evaluate("'axe' in window"):
        student.page.evaluate(Axe().axe_script)
    violations = student.page.evaluate(
        "axe.run({ resultTypes: ['violations'] }).then((results) => results.violations)"
    )
    assert [(each["id"], each["nodes"][0]["html"]) for each in violations] == []


@pytest.mark.parametrize(("width", "scheme"), [(360, "light"), (1280, "dark")])
def test_a_whole_visit(visit, samples, width, scheme):
    student, question = visit(width=width, color_scheme=scheme), first(samples, "two-branches")
    slenderness, curve, load = question.parts
    student.ask(question)
    student.tab_to(".entry input")

    student.enter("12 kg")
    assert "costs no try" in student.text(".outcome")
    student.press("ControlOrMeta+A")
    student.enter(f"{slenderness.mistakes[0].value:.3g}")
    assert slenderness.mistakes[0].causes[0].question in student.text(".outcome")
    assert slenderness.key.plain not in student.text("#question")
    student.use("Hint")
    assert student.page.locator(".hints li").count() == 1
    student.use("Next hint")
    assert student.page.locator(".hints li").count() == 2
    assert student.page.locator(".hints .fr").count() > 0
    check_access(student)

    student.tab_to(".entry input", "Shift+Tab")
    student.enter(f"{slenderness.value:.3g}")
    student.press("Space" if curve.options[0].correct else "ArrowDown", "Enter")
    student.enter(f"{load.value:.3g} {load.unit}")
    assert student.page.locator(".panel.right:visible").count() == 3
    assert student.page.locator(".solution .working li").count() == len(question.solution.lines)
    (answer,) = student.answers()
    assert answer["score"] == pytest.approx(1 - slenderness.marks / 2 / question.marks, abs=1e-3)
    check_access(student)

    student.use("Another like it")
    student.page.wait_for_selector(".solution", state="detached")
    code = student.page.get_attribute("#question", "data-code")
    assert code.startswith("two-branches") and code != question.code

    student.use("Explore", "Shift+Tab")
    student.tab_to("#set-P")
    assert student.text("#outcome").startswith("Stands")
    student.press("End")
    assert student.text("#outcome").startswith("Buckles")
    check_access(student)

    student.use("Progress", "Shift+Tab")
    assert slenderness.mistakes[0].causes[0].correction in student.text("#misconceptions")
    check_access(student)


def test_an_order_and_a_recall_card(visit, samples):
    student, question = visit(), first(samples, "ranking")
    student.ask(question)
    student.tab_to(".option >> nth=0")
    student.press("Space")
    student.use("Check")
    assert "every item" in student.text(".outcome")
    student.tab_to(".option >> nth=0", "Shift+Tab")
    student.press("Space")
    for index in question.parts[0].order:
        student.tab_to(f".option >> nth={index}")
        student.press("Space")
    student.use("Check")
    assert "Correct" in student.text(".outcome")
    assert "Compares effective lengths" not in student.text("#question")
    student.use("Show answer")
    assert "Compares effective lengths" in student.text("#question")
    check_access(student)
    student.use("I had it")
    assert [each["score"] for each in student.answers()] == [1]


def test_two_wrong_choices_close_the_part(visit, samples):
    student, question = visit(), first(samples, "look-up")
    student.ask(question)
    wrong = [LETTERS[i] for i, each in enumerate(question.parts[0].options) if not each.correct]
    for letter in wrong[:2]:
        assert "The answer is" not in student.text("#question")
        student.page.check(f"[value={letter}]")
        student.press("Enter")
    assert "The answer is" in student.text(".outcome")
    assert student.text(".is-key").endswith(question.parts[0].key.plain)
    assert [each["score"] for each in student.answers()] == [0]


def test_a_wrong_answer_is_carried_to_the_next_part(visit, tmp_path):
    student = visit(write_page(tmp_path, [QUESTIONS["chain"]]))
    student.tab_to(".entry input")
    student.page.keyboard.insert_text("100 cm")
    assert student.text(".reading") == "Read as 100 cm = 1 m"
    student.press("Enter", "Enter")
    assert "Try once more" in student.text(".outcome")
    student.enter("1")
    student.enter("400")
    assert "Right method" in student.text(".outcome >> nth=1")
    student.use("Show answer")
    assert "The answer is 50 kN" in student.text(".outcome >> nth=2")
