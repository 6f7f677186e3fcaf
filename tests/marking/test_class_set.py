"""From a class list to the report, with every expected mark worked from the printed givens."""

import html
import json
import random
import re
import shlex
import shutil
from collections import defaultdict
from pathlib import Path

from tests.marking.classes import (
    PARTS,
    column,
    filled_grid,
    print_for,
    print_set,
    recorded,
    roster,
    save_rows,
    sit,
    swap_answers,
)
from tests.marking.samples import load, save

ODD_NAMES = ["=1+1", "<b>", "../x", "山田 太郎", "Twin", "Twin"]


def fill_in(slips_of):
    rows = filled_grid(slips_of=slips_of)
    random.Random(1).shuffle(rows)
    save_rows(rows)


def test_a_class_after_its_templates_are_gone(run):
    papers = print_for(run, [*ODD_NAMES, *(f"Student {n}" for n in range(44))])
    chance, rates = random.Random(7), {"no-k": 0.3, "polar": 0.15, "halved-once": 0.2, "guess": 0.4}
    slips_of = [{name for name in rates if chance.random() < rates[name]} for _ in papers]
    for slips in slips_of[::9]:
        slips |= {"one-pi"} if not slips & {"polar", "no-k"} else set()
    fill_in(slips_of)
    expected = [sit(*each)[1] for each in zip(papers, slips_of, strict=True)]
    shutil.rmtree("own")
    result = run("mark", "output/record.json", "filled.csv", "--split")
    assert result.stderr == "50 of 50 students have a total.\n"

    rows = load("output/marks.csv")
    assert [[float(cell) for cell in [*row.values()][7:]] for row in rows] == expected
    assert [float(row["Total"]) for row in rows] == [*map(sum, expected)]
    assert [(row["Name"], row["ID"]) for row in rows[:2]] == [("'=1+1", "00000"), ("<b>", "00001")]
    assert len([*Path("output/slips").iterdir()]) == 50

    planted = defaultdict(int)
    for name in (name for slips in slips_of for name in slips):
        planted[name] += 1
    report = Path("output/report.html").read_text(encoding="utf-8")
    found = dict(re.findall(r'data-misconception="(.*?)".*?<b>(.*?)</b>', report, re.DOTALL))
    # Halving once is either of two mistakes, and the report must not claim to know which.
    either = f"0–{planted['halved-once']}"
    clear = {name: str(planted[name]) for name in ("no-k", "polar", "one-pi")}
    assert found == {**clear, "unshared": either, "unfactored": either}
    assert f"with no likely cause: {planted['guess']}." in report


def test_a_class_of_200_with_all_that_can_happen_to_it(run):
    names = [f"Student {n}" for n in range(200)]
    early = print_for(run, names[:195], "--spares", 3, folder="early")
    shutil.rmtree("own")
    run("worksheet", "--like", "early/record.json", "--roster", roster(names), "--format", "html")
    papers = recorded()
    assert papers[:198] == early and len(papers) == 203

    chance, rates = random.Random(3), {"no-k": 0.3, "polar": 0.2, "halved-once": 0.2, "guess": 0.4}
    slips_of = [{name for name in rates if chance.random() < rates[name]} for _ in papers]
    slips_of[20] = slips_of[21] = set()
    rows = filled_grid(slips_of=slips_of)
    marks = [sit(*each)[1] for each in zip(papers, slips_of, strict=True)]
    rows[5] |= dict.fromkeys(PARTS, "") | {"Q1a": "absent"}
    rows[6] |= {"Name": "Walk In", "ID": "7777"}  # on the paper of Student 6, who is away
    rows[195] |= {"Name": "Guest", "ID": ""}
    rows[196] |= {"Name": "Student 7", "ID": "00007"}  # whose own paper was spoilt
    for unused in (7, 197):
        rows[unused] |= dict.fromkeys(PARTS, "")
    rows[30]["Q1b marks"], marks[30][1] = "1.5", 1.5
    rows[31]["Q3"], marks[31][3] = "-", 0
    swap_answers(rows[20], rows[21])
    # Q2 is dropped.
    expected = {row["Name"]: f"{sum(m) - m[2]:g}" for row, m in zip(rows, marks, strict=True)}
    expected |= {"Student 5": "", "Student 6": ""}
    del expected[""]

    def totals():
        shuffled = save_rows(random.Random(1).sample(rows, len(rows)))
        assert run("mark", "output/record.json", shuffled, "--drop", "Q2").exit_code == 0
        assert set(column("Out of")) == {"5"}
        return dict(zip(column("Name"), column(), strict=True))

    assert totals() == expected | {"Student 20": "", "Student 21": ""}
    swap_answers(rows[20], rows[21])
    with Path("output/review.csv").open("a", encoding="utf-8") as file:
        file.write("Student 199,,Q1a,,0.5\n")
    expected["Student 199"] = f"{0.5 + marks[202][1] + marks[202][3]:g}"
    assert totals() == totals() == expected
    assert Path("output/slips.html").read_text("utf-8").count("<article") == 200


def test_two_mistakes_together_are_only_possible_and_are_not_counted(run):
    print_for(run, ["Ann", "Ben"])
    fill_in([{"polar"}, {"polar", "one-pi"}])
    run("mark", "output/record.json", "filled.csv")
    report = Path("output/report.html").read_text(encoding="utf-8")
    found = dict(re.findall(r'data-misconception="(.*?)".*?<b>(.*?)</b>', report, re.DOTALL))
    assert found == {"polar": "1"}


def test_the_remedial_command_runs(run):
    print_for(run, ["Ann", "Ben"])
    fill_in([{"polar"}, {"polar", "guess"}])
    run("mark", "output/record.json", "filled.csv")
    report = Path("output/report.html").read_text(encoding="utf-8")
    command = html.unescape(re.search("<pre><code>(.*)</code>", report)[1])
    program, *words = shlex.split(command.replace("\\", "/"))
    assert program == "qgen"
    assert run(*words, "--format", "html").exit_code == 0
    remedial = json.loads(Path("output/remedial/record.json").read_text(encoding="utf-8"))
    assert {each["template"] for each in remedial["papers"][0]["questions"]} == {"post", "recall"}


def test_versions(run):
    papers = print_set(run, "--versions", 3)
    head = ["Student", "Version", "1a", "1b", "2", "3"]
    rows = [
        ["Ann", "2", *sit(papers[1])[0]],
        ["Ben", "Paper 2", *sit(papers[1], {"no-k"})[0]],
        ["Copier", "3", *sit(papers[1])[0][:3], ""],
        ["Lost", "9", *sit(papers[0])[0]],
    ]
    told = run("mark", "output/record.json", save(Path("a.csv"), [head, *rows])).stderr
    assert [row["Total"] for row in load("output/marks.csv")] == ["7", "6", "", ""]
    assert "Copier: held. These answers fit version 2" in told
    assert "Line 5, Lost: not marked" in told
    unsaid = save(Path("b.csv"), [row[:1] + row[2:] for row in (head, *rows)])
    assert "column headed Paper" in run("mark", "output/record.json", unsaid).stderr


def test_one_paper_for_all(run):
    (paper,) = print_set(run)
    rows = [["Name", "Q1a", "Q1b", "Q2", "Q3"], ["Ann", *sit(paper)[0]], ["Away"]]
    run(
        "mark", "output/record.json", save(Path("a.xlsx"), [*rows, ["", *sit(paper, {"polar"})[0]]])
    )
    marks = [(row["Name"], row["Total"]) for row in load("output/marks.csv")]
    assert marks == [("Ann", "7"), ("Away", ""), ("Line 4", "4")]


def test_pages_fit_a_phone_and_keep_names_as_text(run, browser):
    print_for(run, [*ODD_NAMES, "x" * 150])
    fill_in([{"no-k", "halved-once"}] * 7)
    run("mark", "output/record.json", "filled.csv")
    page, fetched = browser.new_page(viewport={"width": 360, "height": 700}), []
    page.on("request", lambda request: fetched.append(request.url))
    for name in ("report.html", "slips.html"):
        fetched.clear()
        page.goto(address := Path("output", name).absolute().as_uri())
        page.evaluate("document.querySelectorAll('details').forEach(each => each.open = true)")
        assert set(ODD_NAMES) <= set(page.locator("bdi").all_inner_texts())
        assert page.evaluate("document.documentElement.scrollWidth") <= 360
        assert fetched == [address]
    page.close()


def test_the_record_of_another_set_of_versions_is_refused(run):
    rows = [
        [f"Student {n}", n, *sit(each)[0]]
        for n, each in enumerate(print_set(run, "--versions", 4), 1)
    ]
    answers = save(Path("a.csv"), [["Student", "Version", "1a", "1b", "2", "3"], *rows])
    assert "Check that" not in run("mark", "output/record.json", answers).stderr
    sources = [f"own/{name}.toml" for name in ("post", "safe-load", "recall")]
    run("worksheet", *sources, "-n", 3, "--versions", 4, "--seed", 6, "--format", "html", "-o", "b")
    told = run("mark", "b/record.json", answers, "-o", "b").stderr
    assert "another set's answers" in told and not Path("b/marks.csv").exists()
    told = run("mark", "b/record.json", answers, "-o", "b", "--as-entered").stderr
    assert "Check that this is the record.json written with these papers" in told
