import shutil
import sqlite3
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from pathlib import Path

import pytest
from fsrs import Rating

from qgen.drill.history import history_path, read_reviews
from tests.drill.student import IGNORES_K, height, review, sit, write_history
from tests.writing import SAMPLES

SAMPLE = SAMPLES.parent / "history-format-1.sqlite"


def change(path, statement):
    with closing(sqlite3.connect(path)) as database, database:
        database.execute(statement)


def test_a_review_comes_back_as_it_was_saved(history):
    saved = review("mast", shown=(IGNORES_K,), traps=frozenset("ab"), title="Ünï", is_fact=True)
    write_history(history, saved)
    assert read_reviews(history) == [saved]


def test_format_1_opens_and_is_added_to(history):
    shutil.copy(SAMPLE, history)
    sit("flagpole -n 1", height(2))
    reviews = read_reviews(history)
    assert {(each.template, each.rating, each.is_fact) for each in reviews} == {
        ("retired", Rating.Again, False),
        ("mast", Rating.Good, False),
        ("facts", Rating.Easy, True),
        ("flagpole", Rating.Good, False),
    }
    assert [shown.id for each in reviews for shown in each.shown] == ["ignores-k"]


def foreign(path):
    path.unlink()
    change(path, "CREATE TABLE recipes (name)")
    change(path, "PRAGMA journal_mode = WAL")


def scrambled(path):
    raw = path.read_bytes()
    path.write_bytes(raw[:4096] + b"\xa5" * (len(raw) - 4096))


@pytest.mark.parametrize("command", ["drill", "progress"])
@pytest.mark.parametrize(
    ("harm", "said"),
    [
        (lambda path: path.write_bytes(b"x"), "not a qgen history"),
        (foreign, "not a qgen history"),
        (scrambled, "damaged"),
        (lambda path: path.write_bytes(path.read_bytes()[:5000]), "damaged"),
        (lambda path: change(path, "UPDATE reviews SET at = 'soon'"), "damaged"),
        (lambda path: change(path, "DROP TABLE reviews"), "damaged"),
        (lambda path: change(path, "DROP TABLE answers"), "damaged"),
        (lambda path: change(path, "PRAGMA user_version = 2"), "Upgrade qgen"),
    ],
)
def test_an_unfit_file_is_reported_and_kept(run, history, command, harm, said):
    shutil.copy(SAMPLE, history)
    harm(history)
    before = history.read_bytes()
    result = run(command, *["flagpole"] * (command == "drill"), input="1\n")
    assert (result.exit_code, result.stdout) == (2, "")
    assert said in result.stderr
    assert str(history) in result.stderr
    assert history.read_bytes() == before


@pytest.mark.parametrize("place", ["templates", "templates/mast.toml/history"])
def test_a_place_that_cannot_hold_a_history(run, place):
    result = run("drill", "flagpole", "--history", place)
    assert result.exit_code == 2
    assert "--history" in result.stderr


def test_the_option_beats_the_variable_and_the_variable_the_data_folder(history, monkeypatch):
    sit("flagpole -n 1 --history new/folder/mine", height(2))
    assert len(read_reviews(Path("new/folder/mine"))) == 1
    assert not history.exists()
    monkeypatch.setattr("platformdirs.user_data_path", lambda name, **_: Path("data", name))
    assert history_path(None) == Path("data/qgen/history.sqlite")


def test_several_writers_can_start_one_file_at_once(history):
    def write(name):
        write_history(history, *[review(name)] * 5)

    with ThreadPoolExecutor(4) as pool:
        list(pool.map(write, "abcd"))
    assert sorted(each.template for each in read_reviews(history)) == sorted("abcd" * 5)
