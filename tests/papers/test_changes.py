"""Codes as sources, and changing one question of a printed set."""

import pytest

import qgen
from qgen import QgenError, Request, Student, write_worksheet
from tests.sheets.pages import papers, template

CLASS = [Student(f"Student {number}", str(number)) for number in range(1, 7)]
FIRST_RELEASE_CODE = "load-from-rigidity-2EJFV1G4HT"


def codes(folder):
    return [[question["code"] for question in paper["questions"]] for paper in papers(folder)]


def givens(folder, place):
    return [paper["questions"][place]["givens"] for paper in papers(folder)]


def again(folder, name, **options):
    like = folder / "first/record.json"
    write_worksheet(like=like, folder=folder / name, formats=["html"], **options)
    return folder / name


@pytest.fixture(params=[{}, {"versions": 4}, {"students": CLASS, "spares": 1}], ids=str)
def first(request, tmp_path):
    wanted = Request((template(tmp_path), "effective-length"), 3, 1)
    write_worksheet(wanted, tmp_path / "first", formats=["html"], **request.param)
    (tmp_path / "bar.toml").unlink()
    return tmp_path / "first"


def test_a_code_is_that_very_question_once_among_other_sources():
    (own,) = qgen.draw(Request("tube-strut", 1, 4, "us", style="choice"))
    drawn = qgen.draw(Request((FIRST_RELEASE_CODE, "round-strut", own.code), 5, 1))
    assert [each.template for each in drawn[1:4]] == ["round-strut"] * 3
    assert (drawn[0], drawn[4]) == (qgen.from_code(FIRST_RELEASE_CODE), own)


def test_a_bank_of_codes_is_the_same_paper_for_any_seed(tmp_path):
    paper = qgen.draw(Request(count=5, seed=2))
    bank = tmp_path / "kept.toml"
    listed = [question.code for question in paper]
    bank.write_text(f'title = "Kept"\n[[section]]\nfrom = {listed}\n', encoding="utf-8")
    assert qgen.draw(Request(bank, seed=9)) == paper
    with pytest.raises(QgenError, match="these sources make 5, not 6"):
        qgen.draw(Request(bank, 6))


def test_no_drawn_question_repeats_a_code(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    template(tmp_path, areas="100, 200")
    (one,) = qgen.draw(Request("bar", 1, 1))
    assert len({each.givens for each in qgen.draw(Request(("bar", one.code), 2, 1))}) == 2


def test_a_class_shares_a_code_and_is_told_so(tmp_path):
    told, request = [], Request((FIRST_RELEASE_CODE, "load-from-rigidity"), 2, 1)
    options = {"formats": ["html"], "notice": told.append}
    write_worksheet(request, tmp_path / "first", students=CLASS[:3], **options)
    assert any("A code is the same question on every paper" in each for each in told)
    coded, drawn = zip(*codes(again(tmp_path, "late", students=CLASS)), strict=True)
    assert set(coded) == {FIRST_RELEASE_CODE}
    assert len(set(drawn)) == 6


def test_redraw_changes_one_question_on_every_paper_from_the_record_alone(first):
    redrawn = again(first.parent, "redrawn", redraw=[1])
    assert [paper[1:] for paper in codes(redrawn)] == [paper[1:] for paper in codes(first)]
    for new, *old in zip(givens(redrawn, 0), givens(first, 0), givens(first, 1), strict=True):
        assert new not in old
    assert len({str(each) for each in givens(redrawn, 0)}) == len(papers(first))
    for old, new in zip(papers(first), papers(redrawn), strict=True):
        assert (old["label"], old["student"]) == (new["label"], new["student"])
        assert old["check"] != new["check"]


def test_swap_brings_in_another_template_and_withholds_its_k(first):
    swapped = again(first.parent, "swapped", swap={2: "round-strut"})
    for old, new in zip(papers(first), papers(swapped), strict=True):
        assert new["questions"][::2] == old["questions"][::2]
        assert new["questions"][1]["template"] == "round-strut"
        assert "K =" not in new["questions"][1]["text"]


def test_a_late_arrival_gets_the_swapped_question_with_the_sections_marks(tmp_path):
    write_worksheet(
        Request("gate-mock", 3, 1), tmp_path / "a", students=CLASS[:2], formats=["html"]
    )
    like = tmp_path / "a/record.json"
    write_worksheet(like=like, folder=tmp_path / "first", swap={1: "box-post"}, formats=["html"])
    question = papers(again(tmp_path, "late", students=CLASS[:3]))[2]["questions"][0]
    assert (question["template"], question["form"], question["marks"]) == ("box-post", "choice", 1)


@pytest.mark.parametrize(
    ("words", "says"),
    [
        ("--redraw 2", "Name its record with --like"),
        ("--like a/record.json --redraw 4", "there is no question 4. The paper has 1 to 2"),
        ("--like a/record.json --swap 1", "as in 2=tube-strut"),
        ("--like a/record.json --swap Q1=tube-strat", "Did you mean 'tube-strut'"),
        ("--like a/record.json --redraw 1 --units us", "leave out --units"),
        ("round-strut-CB87602Z5X", "a character is mistyped"),
    ],
)
def test_a_change_that_cannot_be_made_is_explained(run, words, says):
    run("worksheet", "round-strut", "-n", 2, "--format", "html", "-o", "a")
    outcome = run("worksheet", *words.split(), "-o", "b")
    assert outcome.exit_code == 2
    assert says in outcome.stderr
