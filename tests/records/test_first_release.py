"""A class set and a drill history that commit 8ec7304 wrote from built-in templates."""

import json
import shutil

from tests.marking.samples import load
from tests.writing import SAMPLES

FOLDER = SAMPLES.parent / "first-release"


def test_its_record_and_grid_mark_as_they_did(run, tmp_path):
    assert (
        run("mark", FOLDER / "record.json", FOLDER / "answers.csv", "--format", "html").exit_code
        == 0
    )
    then, now = load(FOLDER / "marks.csv"), load(tmp_path / "output" / "marks.csv")
    assert [{column: row[column] for column in then[0]} for row in now] == then


def test_its_history_opens_whole_and_is_added_to(run, tmp_path):
    history = shutil.copy(FOLDER / "history.sqlite", tmp_path)
    then = json.loads((FOLDER / "progress.json").read_text("utf-8"))

    def progress():
        return json.loads(run("progress", "--json", "--history", history).stdout)

    def counts(report):
        tried = [
            (c["concept"], c["answered"], c["right"]) for c in report["concepts"] if c["tried"]
        ]
        return tried, [(each["id"], each["count"]) for each in report["misconceptions"]]

    assert counts(progress()) == counts(then)
    run("drill", "round-strut", "-n", 1, "--history", history, input="s\n")
    assert progress()["answered"] == then["answered"] + 1


def test_a_new_record_notes_the_version_that_wrote_it(run, tmp_path):
    run("worksheet", "round-strut", "-n", 1, "--format", "html")
    record = json.loads((tmp_path / "output" / "record.json").read_text("utf-8"))
    assert record["qgen"] == run("--version").stdout.split()[-1]
