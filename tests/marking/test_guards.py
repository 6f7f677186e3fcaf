"""Answers that belong to another row, paper or set are never scored in silence."""

import random
import shutil
from pathlib import Path

import pytest

from tests.marking.classes import (
    PARTS,
    column,
    edit_template,
    filled_grid,
    print_for,
    print_set,
    save_rows,
    swap_answers,
)
from tests.marking.samples import save

NAMES = ["Ann Example", "Ben Sample", "Cy Placeholder"]


@pytest.fixture(scope="module")
def printed(tmp_path_factory):
    return tmp_path_factory.mktemp("printed") / "set"


@pytest.fixture
def rows(run, printed):
    """The set is dealt once, and copied for each test."""
    if not printed.exists():
        print_for(run, NAMES)
        shutil.copytree(".", printed)
    shutil.copytree(printed, ".", dirs_exist_ok=True)
    return filled_grid()


@pytest.fixture
def mark(run):
    def marked(rows, *options, record="output", without=()):
        return run("mark", f"{record}/record.json", save_rows(rows, without=without), *options)

    return marked


def test_each_paper_prints_the_check_of_its_row(rows):
    page = Path("output/worksheet.html").read_text("utf-8")
    for row, paper in zip(rows, page.split("<header")[1:], strict=True):
        assert f"Paper {row['Paper']}" in paper and f"Check {row['Check']}" in paper
    assert len({row["Check"] for row in rows}) == 3


@pytest.mark.parametrize("without", [(), ("Check",), ("Check", "Paper")], ids=str)
def test_a_set_with_one_template_edited_is_refused(run, rows, mark, without):
    edit_template("safe-load", "100..900 by 2", "110..910 by 2")
    print_for(run, NAMES, folder="edited")
    refused = mark(rows, "--force", record="edited", without=without)
    assert refused.exit_code == 2 and "another set's answers" in refused.stderr
    assert not Path("output/marks.csv").exists()


def test_a_row_with_another_check_is_held_even_as_entered(rows, mark):
    rows[1]["Check"] = "BBBBB"
    assert "Ben Sample (00001): held, since its check" in mark(rows, "--as-entered").stderr
    assert column() == ["7", "", "7"]
    assert "Ben Sample" not in Path("output/slips.html").read_text("utf-8")


@pytest.mark.parametrize("without", [(), ("Check",)], ids=str)
def test_the_paper_of_a_name_since_respelt_is_held(run, mark, without):
    def print_names(folder, *names):
        print_set(run, "--roster", save(Path("n.csv"), [[n] for n in names]), folder=folder)

    print_names("first", "Ann Exampel", *NAMES[1:])
    print_names("output", *NAMES)
    rows = filled_grid("first")
    rows[0]["Name"] = NAMES[0]
    mark(rows, without=without)
    assert column("Status") == ["held: another set's paper", "marked", "marked"]


def test_a_mistyped_label_is_forgiven(rows, mark):
    rows[0]["Paper"] = rows[0]["Paper"][:-1] + "0"
    assert "marked on their own" in mark(rows, without=["Check"]).stderr
    assert column() == ["7", "7", "7"]


def test_swapped_rows_are_held_and_say_whose(rows, mark):
    swap_answers(rows[0], rows[1])
    told = mark(rows).stderr
    assert column() == ["", "", "7"]
    assert "Ann Example: held. These answers fit Ben Sample's paper" in told
    assert "typed in the wrong row" in told
    mark(rows, "--as-entered")
    assert column("Status") == ["marked"] * 3


def test_the_weak_half_of_a_swap_is_held_too_but_not_a_row_that_was_typed_twice(rows, mark):
    rows[0] |= {part: rows[1][part] for part in PARTS}
    mark(rows)
    assert column() == ["", "7", "7"]
    rows[1] |= {"Q1a": "0.1", "Q1b": "", "Q2": "1", "Q3": ""}
    assert "Ben Sample: held, since Ann Example's row fits" in mark(rows).stderr
    assert column() == ["", "", "7"]


def test_rows_typed_a_line_too_low_are_held(rows, mark):
    swap_answers(rows[0], rows[1])
    swap_answers(rows[0], rows[2])
    mark(rows)
    assert [status.partition("'")[0] for status in column("Status")] == [
        f"held: fits {NAMES[n]}" for n in (2, 0, 1)
    ]


def test_a_weak_class_is_neither_held_nor_refused(run, mark):
    print_for(run, [f"Student {n}" for n in range(60)])
    rows, chance = filled_grid(), random.Random(2)
    for row in rows:
        for part in PARTS[:3]:
            if chance.random() < 0.6:
                row[part] = f"{float(row[part]) * chance.uniform(0.3, 3):.3g}"
    assert mark(rows, without=["Check"]).stderr.endswith("60 of 60 students have a total.\n")


@pytest.mark.parametrize("wrong", [lambda key: key * 1.37, lambda _: 12345], ids=["times", "same"])
def test_one_mistake_by_everyone_is_marked_with_a_warning(rows, mark, wrong):
    for row in rows:
        row["Q2"] = f"{wrong(float(row['Q2'])):.4g}"
    assert "Check that this is the record" in mark(rows, without=["Check"]).stderr
    assert column() == ["5", "5", "5"]


def test_absent_and_a_dash_mean_what_they_say(rows, mark):
    rows[0] |= dict.fromkeys(PARTS, "") | {"Q1a": "Absent (ill)"}
    rows[1] |= dict.fromkeys(PARTS, "ABS") | {"Q3": "-"}
    rows[2]["Q2"] = "–"
    mark(rows)
    assert (column(), column("Status")) == (["", "", "5"], ["absent", "absent", "marked"])
    assert Path("output/slips.html").read_text("utf-8").count("<article") == 1
    rows[2]["Q2"] = "abs"
    assert "the row has other answers" in mark(rows).stderr
    assert column()[2] == ""


@pytest.mark.parametrize(("name", "id_"), [("Walk In", "2222"), ("Dee Sample", ""), ("", "2222")])
def test_a_walk_in_on_an_absentees_paper(rows, mark, name, id_):
    told = mark([rows[0], rows[1] | {"Name": name, "ID": id_}]).stderr
    assert "printed for Ben Sample" in told
    assert (column("Name")[3], column()) == (name or id_, ["7", "", "", "7"])


@pytest.mark.parametrize("name", ["Benjamin Sample", "Ben Sampel", "Sample"])
def test_another_spelling_is_no_walk_in(rows, mark, name):
    assert "taken to be Ben Sample" in mark([rows[1] | {"Name": name, "ID": ""}]).stderr
    assert column() == ["", "7", ""]


def test_a_walk_in_typed_over_an_absentees_id_gives_them_no_marks(rows, mark):
    assert "That id is Ben Sample's" in mark([rows[0], rows[1] | {"Name": "Walk In"}]).stderr
    assert column("Status") == ["marked", "held: another name", "absent"]


def test_a_spare_needs_a_name(run, mark):
    print_for(run, NAMES, "--spares", 1)
    assert "Give the name of whoever sat the spare" in mark(filled_grid()).stderr
    assert column("Name") == NAMES


@pytest.mark.parametrize(
    "times",
    [
        {"Startzeit": "27.7.26 19:06:23", "Fertigstellungszeit": "27.7.26 19:17:10"},
        {"開始時刻": "2026/7/27 9:06", "完了時刻": "2026/7/27 9:17"},
        {"Hora de inicio": "7/27/26 7:06:23 PM"},
    ],
    ids=len,
)
def test_a_forms_response_number_is_no_id(rows, mark, times):
    answers = [{"Name": row["Name"], **{part: row[part] for part in PARTS}} for row in rows]
    told = mark([{"ID": n + 1, **times, **row} for n, row in enumerate(answers)]).stderr
    assert column() == ["7", "7", "7"]
    assert f"'ID', '{next(iter(times))}'" in told


def test_an_id_beside_a_plain_date_is_still_an_id(rows, mark):
    mark([{"ID": 2, "Date": "27.7.26", **{part: rows[2][part] for part in PARTS}}])
    assert column() == ["", "", "7"]


def test_every_column_that_is_not_read_is_named(rows, mark):
    rows[0] |= {"Seat": "4", "Q9": "1", "": "x", "Unused": "", "Q2 [Score]": "0"}
    assert "Not read (4 columns): 'Seat', 'Q9', column 11, 'Q2 [Score]'." in mark(rows).stderr


def test_moodle_can_map_every_student_by_address(run, mark):
    listed = [
        ["First name", "Last name", "ID number", "Email address"],
        ["Ann", "Example", "007", "ann@example.org"],
        ["Ben", "Sample", "", "ben@example.org"],
    ]
    print_set(run, "--roster", save(Path("moodle.csv"), listed))
    assert "map marks.csv by Email address" in mark(filled_grid()).stderr
    assert column("Email address") == ["ann@example.org", "ben@example.org"]
