import json
import re

import pytest

from tests.writing import strut

MISTAKES = '"ignores-k", "polar-for-i", "drops-pi-squared", "radius-for-diameter", "inverts-k"'
MANY = ("by 0.5 m", "by 0.01 m")


def test_a_new_template_works_at_once(run, tmp_path):
    assert run("new", "my-post").exit_code == 0
    assert "Find the allowable axial load" in run("show", "my-post").stdout
    outcome = run("verify", "my-post", "-n", 40, "--json")
    reports = json.loads(outcome.stdout)["reports"]
    assert outcome.exit_code == 0
    assert [(each["units"], each["variants"] > 30) for each in reports] == [
        ("si", True),
        ("us", True),
    ]


@pytest.mark.parametrize("name", ["../up", "euler-load", "a b"])
def test_new_refuses_a_bad_or_taken_name(run, tmp_path, name):
    assert run("new", name).exit_code == 2
    assert not list(tmp_path.iterdir())


def test_new_keeps_edited_work(run, tmp_path):
    run("new", "mine")
    (tmp_path / "templates" / "mine.toml").write_text("edited")
    assert run("new", "mine").exit_code == 2
    assert (tmp_path / "templates" / "mine.toml").read_text() == "edited"


@pytest.mark.parametrize(
    ("edits", "says"),
    [
        ([('find = "Pcr"', 'find = "Pcr"\nunit = "MN"')], "no moderate number"),
        ([(MISTAKES, '"polar-for-i"')], "too few mistakes"),
        (
            [MANY, (MISTAKES, '"drops-pi-squared", "pi-not-squared", "radius-for-diameter"')],
            "its size rank gives away the answer",
        ),
        ([('"fixed-fixed"] }', '"fixed-pinned"], hide = ["K"] }')], "K = 0.70711 misses"),
        ([('E = { si = "200 GPa"', 'E = { hide = true, si = "200 GPa"')], "'E', which is hidden"),
        ([("[[ask]]", 'x = "pi * I"\ny = "x - 3.1416 * I"\n[[ask]]')], "line for 'y'"),
        ([('"easy"', '"easy"\nrequire = ["d > L"]')], "no draw"),
        ([('"easy"', '"easy"\nbrief = "Load of {{ d }} by {{ L }}, {{ K }}?"')], "leaves out 'E'"),
    ],
)
def test_verify_finds_each_kind_of_breach(run, tmp_path, edits, says):
    outcome = run("verify", strut(tmp_path, *edits), "-n", 60, "--units", "si")
    assert outcome.exit_code == 1
    assert says in outcome.stdout


def test_a_breach_comes_with_a_code_that_shows_it(run, tmp_path):
    path = strut(tmp_path, ('find = "Pcr"', 'find = "Pcr"\nunit = "MN"'))
    code = re.search(r"qgen show (\S+)", run("verify", path, "--units", "si").stdout)[1]
    assert json.loads(run("show", code, "--json").stdout)["parts"][0]["answer"]["value"] < 0.01
