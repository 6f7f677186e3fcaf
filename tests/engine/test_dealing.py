from collections import Counter

import pytest

import qgen
from qgen.engine.plan import plan
from qgen.engine.sampling import questions
from tests.writing import SAMPLES, strut

QUIZ = SAMPLES.parent / "banks" / "format-1.toml"


def test_a_bank_sets_style_marks_penalty_and_notation():
    first, _, last = qgen.draw(qgen.Request((QUIZ,), seed=1))
    assert (first.section, first.parts[0].kind, first.marks) == ("One mark each", "choice", 1)
    assert first.parts[0].penalty == pytest.approx(1 / 3)
    assert [part.marks for part in last.parts] == [4, 2, 4]
    assert "ℓ = " in first.given.plain


def test_n_scales_a_banks_sections_and_time():
    planned = plan(qgen.Request((QUIZ,), count=9, seed=1))
    assert Counter(slot.header.id for slot in planned.slots) == {"root-find": 6, "stock-size": 3}
    assert planned.bank.minutes == 90


def test_every_variant_is_dealt_once_and_then_it_says_so(tmp_path):
    path = strut(tmp_path)  # 2 ends, 5 diameters, 5 lengths
    drawn = qgen.draw(qgen.Request((path,), count=50, seed=1))
    assert len({question.stem for question in drawn}) == 50
    with pytest.raises(qgen.QgenError, match="ran out of variants after 50"):
        qgen.draw(qgen.Request((path,), count=51, seed=1))


def test_another_template_stands_in_for_one_that_runs_out(tmp_path):
    notices = []
    request = qgen.Request((strut(tmp_path), SAMPLES / "ranking.toml"), count=110, seed=1)
    drawn = questions(plan(request), notices.append)
    assert Counter(question.template for question in drawn) == {"strut": 50, "ranking": 60}
    assert notices == ["strut ran out after 50 variants; other templates stand in."]


def test_a_templates_questions_do_not_depend_on_what_else_is_drawn(tmp_path):
    path = strut(tmp_path)
    alone = qgen.draw(qgen.Request((path,), count=4, seed=7, style="mixed"))
    among = qgen.draw(qgen.Request(("euler-limit", path), count=8, seed=7, style="mixed"))
    assert [question for question in among if question.template == "strut"] == alone
    assert {question.form for question in alone} == {"numeric", "choice"}


@pytest.mark.parametrize(
    ("arguments", "says"),
    [
        (["eular-load"], "Did you mean 'euler-load'"),
        (["nowhere.toml"], "no file nowhere.toml"),
        (["-n", 0], "-n must give from 1"),
        (["-n", 10**9], "1,000,000"),
        (["round-strut", "--difficulty", "hard"], "No template in round-strut is hard"),
        (["x" * 5000], "There is no bank"),
    ],
)
def test_a_bad_request_gets_one_message_and_no_file(run, tmp_path, arguments, says):
    outcome = run("export", "--to", "json", *arguments)
    assert outcome.exit_code == 2
    assert says in outcome.stderr
    assert not list(tmp_path.iterdir())


def test_a_users_own_templates_are_found_and_a_broken_one_is_only_reported(run, tmp_path):
    (tmp_path / "templates").mkdir()
    strut(tmp_path / "templates")
    (tmp_path / "templates" / "broken.toml").write_text("title = ")
    listing = run("list")
    assert "Concept tests\n  strut" in listing.stdout
    assert "broken.toml" in listing.stderr
    assert run("show", "tests").stdout.startswith("Strut")


def test_a_users_file_that_hides_a_built_in_one_is_named(run, tmp_path):
    (tmp_path / "templates").mkdir()
    strut(tmp_path / "templates", name="round-strut")
    outcome = run("show", "round-strut")
    assert outcome.stdout.startswith("Strut")
    assert "is used in place of" in outcome.stderr


@pytest.mark.parametrize("marks", [0.25, 1, 1.5, 2, 3, 7.3, 10])
def test_a_sections_marks_leave_every_part_something(tmp_path, marks):
    bank = tmp_path / "quiz.toml"
    bank.write_text(f'title = "Q"\n[[section]]\nfrom = "four-end-conditions"\nmarks = {marks}')
    (question,) = qgen.draw(qgen.Request(bank, seed=1))
    assert question.marks == pytest.approx(marks)
    assert min(part.marks for part in question.parts) > 0
