"""From a class list to the report, with every expected mark worked from the printed givens."""

import html
import json
import math
import random
import re
import shlex
import shutil
from collections import defaultdict
from pathlib import Path

from tests.marking.samples import load, save, template

ODD_NAMES = ["=1+1", "<b>", "../x", "山田 太郎", "Twin", "Twin"]


def print_set(run, *options):
    Path("own").mkdir()
    sources = [template(Path("own"), name) for name in ("post", "safe-load", "recall")]
    result = run("worksheet", *sources, "-n", 3, "--seed", 5, "--format", "html", *options)
    assert result.exit_code == 0, result.output
    return json.loads(Path("output/record.json").read_text(encoding="utf-8"))["papers"]


def sit(paper, slips=()):
    """A student's answers, to three figures, and the marks that they earn."""
    post, pair, recall = paper["questions"]
    L, d = post["givens"]["L"]["value"], post["givens"]["d"]["value"] / 1000
    Le = L if "no-k" in slips else 2 * L
    I = math.pi * d**4 / (32 if "polar" in slips else 64)
    Pcr = math.pi ** (1 if "one-pi" in slips else 2) * 200e9 * I / Le**2 / 1000
    safe = pair["givens"]["P"]["value"] / (2 if "halved-once" in slips else 4)
    options = [each["text"] for each in recall["parts"][0]["options"]]
    letter = "ABCD"[options.index("It rises" if "guess" in slips else "Nothing")]
    marks = [
        0 if "no-k" in slips else 1,
        0 if {"polar", "one-pi"} & set(slips) else 3,  # a wrong Le is followed through
        0 if "halved-once" in slips else 2,
        0 if "guess" in slips else 1,
    ]
    return [*(f"{float(f'{each:.3g}'):g}" for each in (Le, Pcr, safe)), letter], marks


def fill_in(papers, slips_of):
    grid = load("output/answers.csv")
    sat = [sit(paper, slips) for paper, slips in zip(papers, slips_of, strict=True)]
    rows = [[*[*row.values()][:3], *answers] for row, (answers, _) in zip(grid, sat, strict=True)]
    random.Random(1).shuffle(rows)
    save(Path("filled.csv"), [[*grid[0]], *rows])
    return [marks for _, marks in sat]


def print_for(run, names):
    roster = [["Name", "ID"], *([name, f"{n:05}"] for n, name in enumerate(names))]
    return print_set(run, "--roster", save(Path("class.csv"), roster))


def test_a_class_of_200_after_its_templates_are_gone(run):
    papers = print_for(run, [*ODD_NAMES, *(f"Student {n}" for n in range(194))])
    chance, rates = random.Random(7), {"no-k": 0.3, "polar": 0.15, "halved-once": 0.2, "guess": 0.4}
    slips_of = [{name for name in rates if chance.random() < rates[name]} for _ in papers]
    for slips in slips_of[::9]:
        slips |= {"one-pi"} if not slips & {"polar", "no-k"} else set()
    expected = fill_in(papers, slips_of)
    shutil.rmtree("own")
    result = run("mark", "output/record.json", "filled.csv", "--split")
    assert result.stderr == "200 of 200 students have a total.\n"

    rows = load("output/marks.csv")
    assert [[float(cell) for cell in [*row.values()][7:]] for row in rows] == expected
    assert [float(row["Total"]) for row in rows] == [*map(sum, expected)]
    assert [(row["Name"], row["ID"]) for row in rows[:2]] == [("'=1+1", "00000"), ("<b>", "00001")]
    assert len([*Path("output/slips").iterdir()]) == 200

    planted = defaultdict(int)
    for name in (name for slips in slips_of for name in slips):
        planted[name] += 1
    report = Path("output/report.html").read_text(encoding="utf-8")
    found = dict(re.findall(r'data-misconception="(.*?)".*?<b>(.*?)</b>', report, re.DOTALL))
    # Halving once is either of two mistakes, and the report must not claim to know which.
    either = f"0–{planted['halved-once']}"
    clear = {name: str(planted[name]) for name in ("no-k", "polar", "one-pi")}
    assert found == {**clear, "unshared": either, "unfactored": either}
    assert f"match no known mistake: {planted['guess']}." in report


def test_the_remedial_command_runs(run):
    fill_in(print_for(run, ["Ann", "Ben"]), [{"polar"}, {"polar", "guess"}])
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
    fill_in(print_for(run, [*ODD_NAMES, "x" * 150]), [{"no-k", "halved-once"}] * 7)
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
