"""The exported file."""

import re
from dataclasses import replace
from pathlib import Path

from qgen.engine.library import Library
from qgen.model.question import Misconception, Mistake, Option
from qgen.model.text import Text
from tests.grading import cases
from tests.practice.visit import write_page
from tests.writing import SAMPLES

AWKWARD = '</script><!-- <b id="bold">&amp; \\u003c {{ 7 }} $1 Ωμέγα 梁'


def test_the_default_page_is_generous_and_under_two_megabytes(run, visit):
    options = ("--to", "practice", "--seed", 1, "--jobs", 1, "-o", "p.html")
    result = run("export", "everything", *options)
    assert result.exit_code == 0, result.output
    assert Path("p.html").stat().st_size < 2_000_000
    variants = visit(Path("p.html").absolute()).page.evaluate(
        """Promise.all(QUESTIONS.templates.map(variantsOf))
          .then((all) => all.map((variants) => new Set(variants.map((each) => each.code)).size))"""
    )
    assert len(variants) == len(Library().headers) and sum(variants) > 900


def test_the_same_seed_gives_the_same_bytes_and_no_link_out(run):
    words = ("export", SAMPLES, "--to", "practice", "-n", 10, "--seed", 1)
    once, again = (run(*words, "-o", "-").stdout_bytes for _ in range(2))
    assert once == again
    assert set(re.findall(rb"https?://[\w./]+", once)) <= {b"http://www.w3.org/2000/svg"}


def test_wording_stays_text(visit, tmp_path):
    cause = Misconception("odd", AWKWARD, AWKWARD, AWKWARD)
    options = (Option(Text.of(AWKWARD), mistake=Mistake((cause,))), cases.right(AWKWARD + "!"))
    part = replace(cases.listed("choice", *options), prompt=Text.of(AWKWARD), key=Text.of(AWKWARD))
    question = replace(cases.question(part), stem=Text.of(AWKWARD), title=AWKWARD, concept=AWKWARD)
    student = visit(write_page(tmp_path, [question], AWKWARD))
    student.page.check("[value=A]")
    student.press("Enter")
    for place in ("h1", ".setting", ".prompt", ".option", ".outcome", ".code"):
        assert AWKWARD in student.text(place)
    student.page.click("nav >> text=Progress")
    assert AWKWARD in student.text("#misconceptions")
    assert student.page.locator("#bold").count() == 0
