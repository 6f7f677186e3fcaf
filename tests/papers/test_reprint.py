"""`worksheet --like` and `--spares`."""

import html
import json
import re
import shutil
from itertools import pairwise
from pathlib import Path

import pytest

from tests.marking.classes import edit_template, print_for, print_set, recorded, roster
from tests.marking.samples import load, save
from tests.writing import SAMPLES

NAMES = ["Ann Example", "Ben Sample", "Cy Placeholder"]
BANK = """
title = "Week 5"
instructions = "No notes."
minutes = 25
formula_sheet = true
hide_k = true
sort_options = true
[[section]]
title = "Part A"
from = ["own"]
count = 5
style = "mixed"
marks = 6
penalty = 0.25
"""


@pytest.fixture
def like(run):
    def again(*options, record="output/record.json"):
        return run("worksheet", "--like", record, "--format", "html", "-o", "again", *options)

    return again


def files(folder):
    return {path.name: path.read_bytes() for path in Path(folder).iterdir()}


def print_bank(run, *options, folder="output"):
    shutil.copytree(SAMPLES, "own", dirs_exist_ok=True)
    Path("week.toml").write_text(BANK, "utf-8")
    common = ("--seed", 2, "--paper", "letter", "--format", "html", "-o", folder)
    assert run("worksheet", "week.toml", *common, *options).exit_code == 0


def remove_sources():
    shutil.rmtree("own")
    Path("week.toml").unlink()


@pytest.mark.parametrize("whom", [[], ["--versions", 2, "--solutions"]], ids=len)
def test_the_same_bytes_from_the_record_alone(run, like, whom):
    print_bank(run, *whom)
    remove_sources()
    like(*whom[2:])
    assert files("again") == files("output")


@pytest.mark.parametrize("option", ["--roster", "--versions"])
def test_late_papers_are_those_that_the_first_run_would_have_dealt(run, like, option):
    def whom(count):
        return option, roster(NAMES[:count]) if option == "--roster" else count

    print_bank(run, *whom(2))
    print_bank(run, *whom(3), folder="whole")
    remove_sources()
    like(*whom(3))
    assert files("again") == files("whole")


def test_a_list_that_has_changed_changes_no_paper(run, like):
    first = print_set(run, "--roster", save(Path("a.txt"), [["Ann Exampel"], *zip(NAMES[1:])]))
    edit_template("post", "200 GPa", "210 GPa")
    listed = save(Path("b.txt"), [["Dee Late"], ["Ben Sample"], ["Ann Example"]])
    told = like("--roster", listed, "--spares", 1).stderr
    papers = recorded("again")
    assert [each["questions"] for each in papers[:3]] == [each["questions"] for each in first]
    assert [row["Name"] for row in load("again/answers.csv")] == [*NAMES, "Dee Late", ""]
    assert {each["questions"][0]["givens"]["E"]["value"] for each in papers} == {200}
    assert "Ann Exampel is now Ann Example" in told and "are kept: Cy Placeholder" in told


def test_a_list_of_late_arrivals_alone_takes_nobodys_paper(run, like):
    print_for(run, NAMES)
    like("--roster", save(Path("late.csv"), [["Name", "ID"], ["Ann Example", "999"]]))
    assert [row["ID"] for row in load("again/answers.csv")] == ["00000", "00001", "00002", "999"]


def test_spares_differ_and_have_no_name(run, like):
    print_for(run, NAMES, "--spares", 2)
    like("--spares", 1)
    papers = recorded("again")
    assert [each["student"] for each in papers[3:]] == [None] * 3
    assert len({each["check"] for each in papers}) == 6
    assert f"Spare · Paper {papers[5]['label']}" in Path("again/key.html").read_text("utf-8")


def test_a_filled_grid_stays_when_late_arrivals_join_its_folder(run, like):
    print_for(run, NAMES[:2])
    typed = save(Path("output/answers.csv"), [["Name", "Q2"], ["Ann Example", "5"]]).read_bytes()
    told = like("--roster", roster(NAMES), "-o", "output", "--force").stderr
    assert Path("output/answers.csv").read_bytes() == typed and len(recorded()) == 3
    assert "Add a row to it for each new paper (1)" in told


def as_format_1(path):
    record = json.loads(path.read_text("utf-8"))
    for paper in record["papers"]:
        del paper["check"]
        for question in paper["questions"]:
            del question["print"]
    kept = {key: record[key] for key in ("seed", "title", "units", "sources", "papers")}
    path.write_text(json.dumps({"format": 1, **kept}), "utf-8")


def test_a_format_1_record_is_printed_as_far_as_its_codes_allow(run, like):
    print_bank(run, "--roster", roster(NAMES[:2]))
    first = recorded()
    as_format_1(Path("output/record.json"))
    assert like("--roster", roster(NAMES)).exit_code == 0
    assert recorded("again")[:2] == first and len(recorded("again")) == 3
    assert "No notes." in Path("again/worksheet.html").read_text("utf-8")
    remove_sources()
    assert "is gone or has changed" in like().stderr


def test_a_record_of_the_first_release_is_printed_again(like):
    record = SAMPLES.parent / "first-release" / "record.json"
    assert like("--spares", 1, record=record).exit_code == 0

    def asked(papers):
        return [
            [(p["key"], p["marks"]) for q in e["questions"] for p in q["parts"]] for e in papers
        ]

    assert asked(recorded("again")[:3]) == asked(recorded(record.parent))


def test_the_whole_seat_apart_list_is_in_the_key(run):
    names = [[f"Student {chr(0x4E00 + n)}"] for n in range(80)]
    print_set(run, "--roster", save(Path("class.txt"), names))
    key = html.unescape(Path("output/key.html").read_text("utf-8"))
    listed = set(re.findall(r"(Student .) and (Student .) \(Q", key))
    loads = [(e["student"]["name"], e["questions"][1]["givens"]["P"]["value"]) for e in recorded()]
    near = {(a, b) for (a, x), (b, y) in pairwise(loads) if abs(x / y - 1) < 0.04}
    assert near and near <= listed and len(listed) > 5


@pytest.mark.parametrize(
    ("options", "message"),
    [
        (["--seed", 3], "takes its questions from the record"),
        (["--versions", 1], "has 2 versions"),
        (["--roster", "class.csv"], "have no names"),
        (["--spares", -1], "--spares must be from 0"),
    ],
)
def test_refusals(run, like, options, message):
    print_set(run, "--versions", 2)
    roster(NAMES)
    assert message in like(*options).stderr
    assert not Path("again").exists()
