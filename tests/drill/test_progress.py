import json
import shlex
from datetime import timedelta
from pathlib import Path

import pytest

from qgen.drill.progress import progress
from tests.drill.student import IGNORES_K, NOW, height, review, sit


def lengths(reviews, now=NOW):
    return next(each for each in progress(reviews, now).concepts if each.name == "lengths")


def test_no_history_is_no_error_and_makes_no_file(run, history):
    assert "qgen drill" in run("progress").stdout
    assert json.loads(run("progress", "--json").stdout)["answered"] == 0
    assert not history.exists()


def test_mastery_counts_the_whole_concept_favours_recent_work_and_fades():
    assert lengths([review("mast")]).mastery == 0.5
    mended = [review("mast", right=False), review("mast"), review("flagpole")]
    assert lengths(mended).mastery == pytest.approx((2 / 3 + 1) / 2)
    assert lengths(mended, NOW + timedelta(60)).mastery < 0.7 * lengths(mended).mastery


def test_a_template_that_has_gone_is_counted_but_not_set():
    gone = review("gone", 9, right=False, shown=(IGNORES_K,), path="gone.toml")
    report = progress([gone, review("mast", 9), review("flagpole")], NOW)
    assert report.answered == 3
    assert [skill.last.template for skill in report.due] == ["mast"]
    assert report.habits[0].misconception == IGNORES_K
    assert (report.weak, report.worksheet) == ([], "")


def test_the_report_after_a_drill(run, monkeypatch):
    sit("flagpole -n 2", height(1), height(1), height(1), height(2))
    sit("mast -n 1", height(2), height(20))
    report = json.loads(run("progress", "--json").stdout)
    (habit,) = report["misconceptions"]
    assert (habit["id"], habit["count"], habit["active"]) == ("ignores-k", 2, True)
    assert report["weak"] == ["flagpole"]
    (concept,) = [each for each in report["concepts"] if each["answered"]]
    assert concept == {
        **{"concept": "lengths", "templates": 2, "tried": 2, "answered": 3, "right": 1},
        "mastery": pytest.approx((1 / 3 + 1) / 2, abs=0.001),
    }
    monkeypatch.setenv("COLUMNS", "50")
    screen = run("progress").stdout
    assert habit["correction"] in " ".join(screen.split())
    assert "Twice" in screen
    assert [line.strip() for line in screen.splitlines() if len(line) >= 50] == [
        report["worksheet"]
    ]


def test_the_command_for_the_weak_spots_runs_as_printed(run):
    Path("templates/flagpole.toml").rename("my pole.toml")
    run("drill", "my pole.toml", input="s\n")
    command = json.loads(run("progress", "--json").stdout)["worksheet"]
    assert run(*shlex.split(command)[1:], "--format", "html").exit_code == 0
    assert "flagpole" in Path("output/practice-1/worksheet.html").read_text("utf-8")
