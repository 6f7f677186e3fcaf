"""What a teacher typed is kept, or set aside, whatever is run over it."""

import pytest
from openpyxl import load_workbook

from tests.marking.samples import load, save, template


@pytest.fixture
def print_set(run, tmp_path):
    def again(*more, seed=1):
        sources = [template(tmp_path, name) for name in ("post", "explain")]
        options = ("-n", 2, "--versions", 2, "--seed", seed, "--format", "html", "-o", "set")
        return run("worksheet", *sources, *options, *more)

    assert again().exit_code == 0
    return again


def fill(grid):
    if grid.suffix == ".xlsx":
        book = load_workbook(grid)
        book.active["A2"], book.active["D2"] = "Ann", "5"
        book.save(grid)
    else:
        save(grid, [list(load(grid)[0]), ["Ann", "", "1", "5", "6", "It bends"]])
    return grid.read_bytes()


@pytest.mark.parametrize("force", [[], ["--force"]])
@pytest.mark.parametrize("name", ["answers.csv", "answers.xlsx"])
def test_the_same_set_again_leaves_a_filled_grid_alone(print_set, tmp_path, name, force):
    typed = fill(grid := tmp_path / "set" / name)
    outcome = print_set(*force)
    assert (outcome.exit_code, grid.read_bytes()) == (0, typed)
    assert "left as you saved it" in outcome.stderr


@pytest.mark.parametrize("name", ["answers.csv", "answers.xlsx"])
def test_another_set_moves_a_filled_grid_aside_with_its_record(print_set, tmp_path, name):
    typed, record = fill(tmp_path / "set" / name), (tmp_path / "set" / "record.json").read_bytes()
    assert print_set(seed=2).exit_code == 2
    assert "earlier-1" in print_set("--force", seed=2).stderr
    kept = {path.name: path.read_bytes() for path in (tmp_path / "set" / "earlier-1").iterdir()}
    assert kept == {name: typed, "record.json": record}


def test_a_blank_grid_is_not_set_aside(print_set, tmp_path):
    assert print_set("--force", seed=2).exit_code == 0
    assert not list((tmp_path / "set").glob("earlier*"))


def test_edits_that_marking_cannot_take_in_are_set_aside(print_set, run, tmp_path):
    fill(tmp_path / "set" / "answers.csv")
    mark = ("mark", "set/record.json", "set/answers.csv", "-o", "set", "--force")
    run(*mark)
    review, marks = tmp_path / "set" / "review.csv", tmp_path / "set" / "marks.csv"
    (row,) = load(review)
    save(review, [row, (row | {"Your mark": "2"}).values()])
    run(*mark)
    assert not list((tmp_path / "set").glob("earlier*"))
    save(review, [[*row, "Aside"], [*(row | {"Your mark": "2"}).values(), "ask her"]])
    marks.write_text(marks.read_text("utf-8") + "Late, 9", "utf-8")
    assert "earlier-1" in run(*mark).stderr
    assert "ask her" in (tmp_path / "set" / "earlier-1" / "review.csv").read_text("utf-8")
    assert "Late, 9" in (tmp_path / "set" / "earlier-1" / "marks.csv").read_text("utf-8")


def test_new_keeps_an_edited_template(run, tmp_path):
    run("new", "mine")
    (tmp_path / "templates" / "mine.toml").write_text("my work")
    assert "mine.toml.earlier-1" in run("new", "mine", "--force").stderr
    assert (tmp_path / "templates" / "mine.toml.earlier-1").read_text() == "my work"
