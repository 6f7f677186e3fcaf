import locale
import re
import signal
from pathlib import Path

import pytest
from fsrs import Rating

from qgen.display.terminal import spelled
from qgen.drill.history import read_reviews
from qgen.grading import grade
from tests.drill.student import area, height, last, option, saved_answers, sit, templates_set
from tests.writing import SAMPLES

RIGHT, WITHOUT_K = height(2), height(1)


def ratings(history):
    return [each.rating for each in read_reviews(history)]


def test_a_right_answer_is_converted_shown_and_saved(history):
    screen = sit("flagpole -n 1", lambda screen: f"{RIGHT(screen)}00 cm")
    assert re.search(rf"Read as .*cm = {RIGHT(screen)} m\n.*Correct", screen)
    assert "1 of 1 right first time" in screen
    assert ratings(history) == [Rating.Good]


def test_a_known_mistake_is_named_and_the_key_waits_for_the_second_try(history):
    screen = sit("flagpole -n 1", WITHOUT_K, RIGHT)
    first, second = screen.split("Try once more")
    assert "Le = K·L" in first
    assert not re.search(rf"\b{RIGHT(screen)} m", first)
    assert "Correct" in second
    (saved,) = read_reviews(history)
    assert (saved.rating, saved.score, saved.shown[0].id) == (Rating.Hard, 0.5, "ignores-k")


def test_a_miss_brings_the_solution_and_then_new_numbers():
    screen = sit("flagpole post", WITHOUT_K, "1")
    assert "Worked solution" in screen
    assert templates_set(screen) == ["flagpole", "flagpole"]
    assert len(set(re.findall(r"(\d+) m tall", screen))) == 2


def test_a_student_who_keeps_missing_is_moved_on():
    assert templates_set(sit("flagpole post", "s", "s", "s")) == ["flagpole"] * 3 + ["post"]


def test_unreadable_and_blank_answers_cost_no_try(history):
    sit("flagpole -n 1", "a lot", "", "3 MPa", "9" * 10_000, "\x1b[A\x00", RIGHT)
    assert ratings(history) == [Rating.Good]
    assert len(saved_answers(history)) == 1


def test_hints_come_one_at_a_time_for_the_part_in_hand(history):
    screen = sit("mast -n 1", "?", "?", RIGHT, "h", height(20))
    assert re.findall(r"Hint.*|No hints are left", screen) == [
        "Hint 1 of 1: Effective length: Le = K·L",
        "No hints are left",
        "Hint 1 of 1: Slenderness ratio: λ = Le/r",
    ]
    assert ratings(history) == [Rating.Hard]


def test_a_later_part_follows_through(history):
    sit("mast -n 1", WITHOUT_K, WITHOUT_K, height(10))
    assert [verdict for _, verdict in saved_answers(history)] == ["wrong", "wrong", "carried"]


def test_a_choice(history):
    sit("pick-one -n 1", option("fixed"), option("free"))
    assert [verdict for _, verdict in saved_answers(history)] == ["wrong", "correct"]


def test_free_text_is_marked_against_the_rubric(history):
    screen = sit("post -n 1", area, "it squashes", "what?", "n", "y")
    assert screen.index("it squashes") < screen.index("It sets the squash load.")
    assert "2 of 3 marks" in screen
    assert read_reviews(history)[0].score == pytest.approx(4 / 5)


def test_recall_cards_are_revealed_rated_and_not_repeated(history):
    screen = sit("facts", "", "1", "my try", "9", "3", "", "easy")
    assert sorted(re.findall(r"Front: (\w+)", screen)) == ["circle", "square", "triangle"]
    assert "last variant" in screen
    assert ratings(history) == [Rating.Again, Rating.Good, Rating.Easy]
    assert len({each.card for each in read_reviews(history)}) == 3


def test_a_card_is_not_revealed_unasked():
    assert "Answer:" not in sit("facts")


def test_no_variant_comes_twice_even_in_the_next_drill():
    screens = sit("flagpole --seed 1 -n 40", *[RIGHT] * 40) + sit(
        "flagpole --seed 1 -n 40", *[RIGHT] * 40
    )
    assert len(set(re.findall(r"(\d+) m tall", screens))) == 80


def test_the_seed_and_the_drawing_options_are_followed():
    options = "lengths --seed 5 --difficulty hard --style choice"
    assert templates_set(sit(options)) == ["mast"]
    assert sit(options) == sit(options) != sit(options.replace("5", "6"))


def test_q_ends_it_and_keeps_the_parts_answered(history):
    sit("mast", RIGHT, "Q")
    assert ratings(history) == [Rating.Hard]


@pytest.mark.parametrize(
    ("options", "system", "reading"),
    [("", ".", "1086"), ("", ",", "1.086"), ("--decimal-mark point", ",", "1086")],
)
def test_the_decimal_mark(monkeypatch, options, system, reading):
    monkeypatch.setattr(locale, "localeconv", lambda: {"decimal_point": system})
    assert last(r"Read as .*?([\d.]+) m", sit(f"flagpole {options}", "1,086")) == reading


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
@pytest.mark.parametrize("end", ["\r\n", "\r"])
def test_answers_piped_from_a_file_however_saved(run, history, encoding, end):
    result = run("drill", "flagpole", input=f"1 × 10^3{end}2{end}".encode(encoding))
    assert result.exit_code == 0
    assert saved_answers(history) == [("1 × 10^3", "wrong"), ("2", "wrong")]


def test_a_question_that_needs_its_picture_is_left_out(run, monkeypatch):
    mast = Path("templates/mast.toml")
    needed = mast.read_text("utf-8").replace("[figure]", "[figure]\nneeded = true")
    mast.write_text(needed, "utf-8")
    assert "Figure:" in sit("mast")
    monkeypatch.setattr("qgen.figures.words_suffice", lambda _: False)
    assert templates_set(sit("lengths", RIGHT, RIGHT)) == ["flagpole"] * 3
    assert "terminal" in run("drill", "mast").stderr


@pytest.mark.parametrize("columns", [30, 50, 80])
def test_every_kind_of_part_fits_the_width(monkeypatch, columns):
    monkeypatch.setenv("COLUMNS", str(columns))
    for name in ("look-up", "ranking", "two-branches"):
        Path(f"{name}.toml").write_bytes((SAMPLES / f"{name}.toml").read_bytes())
        screen = sit(f"{name} -n 1 --seed 1", "?", "s")
        screen += sit(f"{name} --seed 1", *["s"] * 3)
        assert "Worked solution" in screen
        assert max(map(len, screen.splitlines())) < columns


def test_mathematics_is_spelled_out_where_the_terminal_lacks_it():
    assert spelled("σ = π²·E/λ² ≥ 2 × 10⁻⁶", "ascii") == "sigma = pi^2*E/lambda^2 >= 2 x 10^-6"
    assert spelled("√(L₁²·Δ¹⁰)", "latin-1") == "sqrt(L1²·Delta^10)"


@pytest.mark.parametrize(
    ("arguments", "said"),
    [
        ("flagpol", "Did you mean 'flagpole'"),
        ("-n 0", "-n must give"),
        ("--minutes 5", "Add --exam"),
        ("--exam --minutes 0", "above 0"),
        ("--exam --minutes nan", "above 0"),
        ("flagpole --difficulty hard", "No template"),
    ],
)
def test_bad_options(run, history, arguments, said):
    result = run("drill", *arguments.split())
    assert (result.exit_code, result.stdout) == (2, "")
    assert said in result.stderr
    assert not history.exists()


def test_ctrl_c_while_an_answer_is_being_marked_does_not_lose_it(history, monkeypatch):
    def interrupted(*arguments, **options):
        signal.raise_signal(signal.SIGINT)
        return grade(*arguments, **options)

    monkeypatch.setattr("qgen.drill.attempt.grade", interrupted)
    assert "1 of 1 right first time" in sit("flagpole", RIGHT)
    assert ratings(history) == [Rating.Good]


def test_a_part_with_no_steps_hints_with_a_leading_question():
    choice = Path("templates/pick-one.toml")
    text = choice.read_text("utf-8").replace('"pinned"', '"pinned", mistake = "ignores-k"')
    choice.write_text(text + '[mistakes.ignores-k]\nquestion = "What is K for it?"\n', "utf-8")
    assert "Hint 1 of 1: What is K for it?" in sit("pick-one", "?")
