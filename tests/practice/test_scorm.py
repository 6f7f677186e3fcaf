"""The SCORM package: its score, and leaving and coming back."""

import json
import zipfile

import pytest

from qgen.export import export
from qgen.model.request import Request
from tests.export.platforms import source
from tests.practice.course import CourseVisit


def write_package(folder, *sections, seed=1, **options):
    text = "title = 'Week 3'\ninstructions = 'Use <b>no</b> notes.'\n" + "".join(
        f"[[section]]\nfrom = ['{source(name)}']\nmarks = {marks}\n" for name, marks in sections
    )
    (bank := folder / "bank.toml").write_text(text, encoding="utf-8")
    request = Request(bank, seed=seed, variants=4)
    return export(request, "scorm", folder / f"{seed}.zip", **options).path


@pytest.fixture(scope="module")
def package(tmp_path_factory):
    """Two questions, out of 10: 2L for 4 marks; then 2L, 6L and 30L for 2 marks each."""
    return write_package(tmp_path_factory.mktemp("scorm"), ("doubling", 4), ("three-parts", 6))


def test_a_student_leaves_resumes_and_keeps_their_best_score(browser, package):
    student = CourseVisit(browser, package)
    assert student.result() == ("incomplete", 0)
    assert student.text("#instructions") == "Use <b>no</b> notes."
    student.enter(f"{2000 * student.length()} mm")
    assert student.result() == ("incomplete", 40)
    student.go_on()
    length = student.length()
    student.enter(length, length / 2, 1)  # both tries at (a), and one at (b)

    student = CourseVisit(browser, package, student.leave())
    assert (student.length(), student.text("#standing b")) == (length, "Question 2 of 2")
    assert "One try is left" in student.text(".outcome")
    student.enter(1.5 * length)  # follows from the wrong (a), for half marks on a second try
    assert "Right method" in student.text(".part .panel.right")
    student.click("Hint")

    student = CourseVisit(browser, package, student.leave())
    assert student.frame.locator(".hints li").count() == 1
    student.enter(30 * length)
    assert student.result() == ("completed", 60)

    student = CourseVisit(browser, package, student.leave())
    assert student.text(".result") == "60 %"
    student.go_on("Try a new set")
    student.enter(2 * student.length())
    assert student.result() == ("completed", 60)
    student.go_on()
    assert student.length() != length
    student.enter(*(factor * student.length() for factor in (2, 6, 30)))
    student.go_on("See my score")
    assert (student.text(".result"), student.result()) == ("100 %", ("completed", 100))
    student.leave()


def test_the_teacher_sets_how_many_questions_make_a_score(browser, tmp_path):
    told = []
    package = write_package(tmp_path, ("doubling", 1), per_student=4, notice=told.append)
    assert "holds its answers" in told[-1] and "not exams" in told[-1]
    student, lengths = CourseVisit(browser, package), set()
    for onward in ("Next question",) * 3:
        lengths.add(student.length())
        student.enter(2 * student.length())
        student.go_on(onward)
    assert student.result() == ("incomplete", 75)
    lengths.add(student.length())
    student.click("Show answer")
    assert (student.result(), len(lengths)) == (("completed", 75), 4)
    student.leave()


def test_an_answer_that_the_student_judges_earns_nothing(browser, tmp_path):
    student = CourseVisit(browser, write_package(tmp_path, ("hostile", 10)))
    while not student.frame.locator(".solution").count():
        student.click("Show answer")
        if student.frame.get_by_text("I had it").is_visible():
            assert "not scored" in student.text(".prompt")
            student.click("I had it")
    assert "You said: I had it" in student.text("#question")
    assert student.result() == ("completed", 0)
    student.leave()


def record(suspended):
    core = {"student_id": "007", "lesson_status": "incomplete", "score": {"raw": "40"}}
    return {"core": core, "suspend_data": suspended}


def format_1(package):
    """As the first release with SCORM stored it: on the second question, with (a) right."""
    page = zipfile.ZipFile(package).read("index.html").decode()
    tag = page.partition('id="homework">{"tag":"')[2][:6]
    tries = [{"left": 2, "credit": 1, "first": None, "hints": 0}]
    begun = {"at": 1, "earned": 2, "done": [{"credit": 1, "marks": 2}], "tries": tries}
    state = {"format": 1, "tag": tag, "seed": 5, "round": 0, "place": 1, "earned": 4}
    return state | {"open": begun | {"answers": ["8"]}}


def test_stored_work_of_format_1_opens(browser, package):
    student = CourseVisit(browser, package, record(json.dumps(format_1(package))))
    assert student.text("#standing p:first-child") == "Question 2 of 2 6 of 10 marks"
    assert student.result() == ("incomplete", 60)
    student.leave()


@pytest.mark.parametrize("change", [{"tag": "other"}, {"place": "x"}, None])
def test_work_that_cannot_be_resumed_starts_again_and_keeps_its_score(browser, package, change):
    suspended = json.dumps(format_1(package) | change) if change else '{"format":1,"ta'
    student = CourseVisit(browser, package, record(suspended))
    assert (student.text("#standing b"), student.result()) == (
        "Question 1 of 2",
        ("incomplete", 40),
    )
    student.leave()


def test_long_answers_do_not_overfill_the_store(browser, package):
    student = CourseVisit(browser, package)
    student.frame.evaluate(
        "practice.homework.keepOpen({ earned: 1, done: [], tries: [], answers: ['×'.repeat(900)] })"
    )
    assert json.loads(student.leave()["suspend_data"])["open"]["earned"] == 1


def test_the_student_is_told_when_the_score_is_not_recorded(browser, package, visit, tmp_path):
    student = CourseVisit(browser, package)
    student.page.evaluate("() => { API.LMSCommit = () => 'false'; }")
    student.enter(2 * student.length())
    assert "did not take your last answer" in student.text("#course-notice")
    student.page.context.close()
    zipfile.ZipFile(package).extractall(tmp_path)
    alone = visit(tmp_path / "index.html")
    assert "will not be recorded" in alone.text("#course-notice") and alone.fits_the_screen()


def test_the_practice_page_states_a_penalty(visit, tmp_path):
    text = f"title = 'A'\n[[section]]\nfrom = ['{source('doubling')}']\nstyle = 'choice'\n"
    (bank := tmp_path / "bank.toml").write_text(
        text + "marks = 2\npenalty = 0.25", encoding="utf-8"
    )
    page = export(Request(bank, 1, seed=1), "practice", tmp_path).path
    assert visit(page).text(".prompt small") == "2 marks; −0.5 if wrong"
