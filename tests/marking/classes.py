"""Print a set from the sample templates, and answer it from the printed givens alone."""

import json
import math
from pathlib import Path

from tests.marking.samples import load, save, template

PARTS = ["Q1a", "Q1b", "Q2", "Q3"]  # worth 1, 3, 2 and 1


def recorded(folder="output"):
    return json.loads(Path(folder, "record.json").read_text(encoding="utf-8"))["papers"]


def print_set(run, *options, folder="output", seed=5):
    if not Path("own").exists():
        Path("own").mkdir()
        for name in ("post", "safe-load", "recall"):
            template(Path("own"), name)
    sources = [f"own/{name}.toml" for name in ("post", "safe-load", "recall")]
    common = ("-n", 3, "--seed", seed, "--format", "html", "-o", folder)
    result = run("worksheet", *sources, *common, *options)
    assert result.exit_code == 0, result.output
    return recorded(folder)


def roster(names):
    rows = [["Name", "ID"], *([name, f"{n:05}"] for n, name in enumerate(names))]
    return save(Path("class.csv"), rows)


def print_for(run, names, *options, **where):
    return print_set(run, "--roster", roster(names), *options, **where)


def edit_template(name, old, new):
    path = Path("own", f"{name}.toml")
    assert old in path.read_text("utf-8")
    path.write_text(path.read_text("utf-8").replace(old, new), "utf-8")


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


def filled_grid(folder="output", slips_of=None):
    """The folder's grid as rows by heading, with plain headings for the parts."""
    papers = recorded(folder)
    rows = []
    for row, paper, slips in zip(
        load(Path(folder, "answers.csv")), papers, slips_of or [()] * len(papers), strict=True
    ):
        who = {heading: row[heading] for heading in ("Name", "ID", "Paper", "Check")}
        rows.append(who | dict(zip(PARTS, sit(paper, slips)[0], strict=True)))
    return rows


def swap_answers(one, other):
    for part in PARTS:
        one[part], other[part] = other[part], one[part]


def save_rows(rows, name="filled.csv", without=()):
    headings = [h for h in dict.fromkeys(h for row in rows for h in row) if h not in without]
    return save(Path(name), [headings, *([row.get(h, "") for h in headings] for row in rows)])


def column(heading="Total", path="output/marks.csv"):
    return [row[heading] for row in load(path)]
