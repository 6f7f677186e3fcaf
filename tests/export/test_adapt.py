"""What happens to a question that a format cannot carry as it is."""

from collections import Counter
from dataclasses import replace

import pytest

from qgen import figures
from qgen.errors import QgenError
from qgen.export.adapt import adapt
from qgen.export.format import Capabilities
from qgen.model.question import Figure
from qgen.model.request import Request
from qgen.model.text import Text
from tests.export.platforms import READERS, drawn, exported, of, source

NO_PICTURES = Capabilities(figures=False)


def question(name):
    return drawn(Request((source(name),), 1, seed=1))[0]


@pytest.mark.parametrize("to", sorted(READERS.keys() - {"kahoot", "moodle-quiz"}))
def test_n_is_the_number_of_questions_that_the_platform_counts(to):
    sources = tuple(map(source, ("stock-size", "ranking", "doubling")))
    assert len(exported(to, Request(sources, 13, seed=2))[0]) == 13


def test_each_part_has_its_own_group_of_different_variants():
    found, told = of("canvas", "stock-size", 9)
    assert sorted(Counter(read.group for read in found).values()) == [3, 3, 3]
    assert len({read.text.partition("Answer in")[0].partition("On the")[0] for read in found}) == 9
    for group in {read.group for read in found}:
        asked = {
            read.text.rpartition(". Answer in")[0][-20:] for read in found if read.group == group
        }
        assert len(asked) == 1
    assert "In 9 of 9 questions, one part of a longer problem was set by itself." in told


def test_variants_sets_every_part():
    found, _ = of("gift", "stock-size", variants=2)
    assert Counter(read.group.split("/")[-1][:3] for read in found) == {
        "01a": 2,
        "01b": 2,
        "01c": 2,
    }


def test_without_a_count_each_question_of_the_paper_gets_several_variants():
    found, _ = of("moodle", "doubling")
    assert len({read.text for read in found}) == 10
    assert len({read.group for read in found}) == 1


def test_a_part_set_alone_keeps_the_steps_that_it_leans_on():
    ((read,), _) = of("blackboard", "stock-size", 1)
    assert "in whole multiples of 5 mm. To answer: Find the Euler load of the size" in read.text


def test_a_step_keeps_its_letter_where_a_later_part_names_it():
    whole = question("stock-size")
    last = replace(whole.parts[2], prompt=Text.of("Find the load of the size from (b)."))
    first, *_ = adapt(replace(whole, parts=(*whole.parts[:2], last)), Capabilities(together=()))
    assert "\n(b) Choose a side" in first.question.parts[0].prompt.plain


def test_the_solution_of_an_early_part_keeps_back_the_later_answers():
    whole = question("stock-size")
    (first,) = [
        each.question for each in adapt(whole, Capabilities(together=())) if each.letter == "a"
    ]
    assert [line.name for line in first.solution.lines if line.name in ("a", "Pcr")] == []
    assert not first.solution.conclusion


def test_an_essay_stands_apart_from_the_cloze_question():
    found, told = of("moodle", "hostile", variants=1)
    assert [[box.kind for box in read.boxes] for read in found] == [["number", "choice"], ["text"]]
    assert [box.marks for box in found[0].boxes] == [3, 2]
    assert "scaled up to whole numbers" in told


def test_canvas_gets_a_choice_where_four_decimals_cannot_hold_the_answer():
    found, told = of("canvas", "tiny", 3)
    assert [read.boxes[0].kind for read in found] == ["choice"] * 3
    assert "needs over 4 decimals became multiple choice" in told


def test_another_variant_is_drawn_where_one_cannot_be_carried():
    found, _ = of("canvas", "five-decimals", 20)
    starts = [int(read.text.split()[2].rstrip(".")) for read in found]
    assert len(set(starts)) == 20
    assert [n for n in starts if n % 2] == []  # 1/20000 is 0.00005


def test_a_template_that_cannot_be_carried_is_named_and_others_take_its_place():
    request = Request((source("negative"), source("doubling")), 6, seed=1)
    found, told = exported("brightspace", request)
    assert ["Double it" in read.text for read in found] == [True] * 6
    assert "Left out" in told and "negative" in told
    assert "In 6 of 6 questions, a number became multiple choice." in told


def test_nothing_to_carry_is_an_error_that_gives_the_reason():
    with pytest.raises(QgenError, match="Kahoot takes only a question of 95 characters"):
        of("kahoot", "stock-size", 2)


def test_a_needed_figure_becomes_words():
    found, told = of("gift", "from-figure", 6)
    assert all("The figure, in words:" in read.text for read in found)
    assert {"free" in read.text for read in found} == {True, False}
    assert "the figure was put into words" in told


def test_wording_that_points_at_a_figure_gets_its_words():
    plain = question("stock-size")
    pointing = replace(plain, stem=Text.of(plain.stem, " It is shown below."))
    words = figures.describe(plain.figure)
    assert words not in adapt(plain, NO_PICTURES)[0].question.data.plain
    assert words in adapt(pointing, NO_PICTURES)[0].question.data.plain


def test_a_question_that_needs_its_picture_is_left_out():
    curve = Figure("curve", {}, "si", needed=True)
    assert not figures.words_suffice(curve)
    assert adapt(replace(question("doubling"), figure=curve), NO_PICTURES) == []


@pytest.fixture
def negative_bank(tmp_path):
    def write(name, penalty):
        bank = tmp_path / "bank.toml"
        section = f"from = ['{source(name)}']\ncount = 2\nstyle = 'choice'\npenalty = {penalty}"
        bank.write_text(f"title = 'Mock'\n[[section]]\n{section}\n", encoding="utf-8")
        return Request((str(bank),), 2, seed=1)

    return write


@pytest.mark.parametrize(
    ("to", "name"),
    [(to, name) for to in ("moodle", "gift", "qti21") for name in ("doubling", "two-branches")],
)
def test_a_wrong_choice_loses_marks_where_the_platform_allows(to, name, negative_bank):
    found, told = exported(to, negative_bank(name, 1 / 3))
    for box in (box for read in found for box in read.boxes):
        *wrong, right = sorted(map(box.grade, range(len(box.options))))
        assert right == 1
        assert wrong == pytest.approx([-1 / 3] * len(wrong), abs=0.004)
    assert "penalty" not in told


def test_a_penalty_that_is_changed_or_dropped_is_reported(negative_bank):
    found, told = exported("moodle", negative_bank("doubling", 0.27))
    assert min(map(found[0].boxes[0].grade, range(4))) == -0.25
    assert "the penalty was rounded" in told
    assert "negative marking was dropped" in exported("canvas", negative_bank("doubling", 0.25))[1]


@pytest.mark.parametrize("to", ["brightspace", "kahoot"])
def test_the_right_option_is_in_no_favourite_place(to):
    found, _ = of(to, "doubling", 120)
    places = Counter(max(range(4), key=read.boxes[0].grade) for read in found)
    assert len(places) == 4 and max(places.values()) < 48
