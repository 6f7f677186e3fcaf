"""A format 2 record holds each question whole, and trusts none of it."""

import contextlib
import json
import tracemalloc
from dataclasses import dataclass
from pathlib import Path

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

import qgen
from qgen.engine.library import Library
from qgen.errors import QgenError
from qgen.model.question import Paper
from qgen.records.dataclass_json import decoded, encoded
from qgen.records.paper_json import entry, read_paper
from qgen.records.record import read_record
from tests.marking.classes import column
from tests.marking.samples import save
from tests.records.test_record import FIRST, ODD, edited, every_place
from tests.writing import SAMPLES

RECORD = SAMPLES.parent / "record-format-2.json"


def print_again(path, folder, **more):
    qgen.write_worksheet(like=path, folder=folder, formats=["html"], force=True, **more)
    return Path(folder, "worksheet.html").read_text("utf-8")


def test_every_built_in_question_comes_back_whole():
    names = [header.id for header in Library().headers]
    questions = tuple(qgen.draw(qgen.Request(names, seed=1, style="mixed", variants=1)))
    read = read_paper(json.loads(entry(Paper("", questions))), whole=True)
    assert read.questions == questions


def test_a_field_added_with_a_default_needs_no_new_format():
    @dataclass(frozen=True)
    class Before:
        name: str

    @dataclass(frozen=True)
    class After:
        name: str
        steps: tuple[tuple[str, float], ...] = ()

    assert decoded(After, encoded(Before("a"))) == After("a")
    later = After("a", (("b", 1.5),))
    assert decoded(After, json.loads(json.dumps(encoded(later)))) == later
    with pytest.raises(QgenError, match="newer qgen"):
        decoded(Before, encoded(later))


def test_the_sample_marks_and_prints(run, tmp_path):
    # I = π × 30⁴ / 64. With E = 200 GPa, Le = 8 m gives 1.226 kN, and Le = 1.5 m gives 34.88 kN.
    rows = [["Name", "Paper", "Q1", "Q2", "Check"], ["Ann", 1, 1.226, "D", "DVP57"]]
    answers = save(Path("a.csv"), [*rows, ["Ben", 2, 34.88, "B", "SD5DF"]])
    run("mark", RECORD, answers, "--format", "html")
    assert column() == ["3", "2"]
    page = print_again(RECORD, tmp_path / "again", versions=3)
    assert page.count("A rod of diameter") == page.count('<svg xmlns="') == 3
    assert "Check SD5DF" in page and "Formula sheet" in page


@pytest.mark.parametrize(
    ("place", "value", "message"),
    [
        (("print", "stem"), [["<img src=x onerror=alert(1)>", "", ""]], "not belong in a formula"),
        (("print", "stem"), [['<i onclick="x">a</i>', "", ""]], "not belong in a formula"),
        (("print", "stem"), [["</span><span>", "", ""]], "not belong in a formula"),
        (("print", "stem"), [["<i", "", ""]], "not belong in a formula"),
        (("print", "figure", "kind"), "photo", "no figure of kind"),
        (("print", "parts", 0, "marks"), 9, "prints differs from what it marks"),
        (("print",), None, "'print' is missing"),
    ],
)
def test_an_edited_question_is_not_printed(tmp_path, place, value, message):
    path = edited(tmp_path, (*FIRST, *place), value, RECORD)
    with pytest.raises(QgenError, match=f"papers 1: questions 1: .*{message}"):
        print_again(path, tmp_path / "out")


def test_a_stored_template_cannot_name_a_path(tmp_path):
    path = edited(tmp_path, ("recipe", "templates", "../outside"), "", RECORD)
    with pytest.raises(QgenError, match="no file can be called"):
        print_again(path, tmp_path / "out", versions=3)


PLACES = [
    place
    for place in every_place(json.loads(RECORD.read_text("utf-8")))
    if place[0] != "papers" or (place[1:2] == (0,) and "print" in place)
]


@settings(max_examples=60, suppress_health_check=[HealthCheck.function_scoped_fixture])
@given(st.sampled_from(PLACES), st.sampled_from([*ODD, "<script>"]))
def test_any_edit_is_refused_or_still_prints(tmp_path, place, value):
    with contextlib.suppress(QgenError):
        page = print_again(edited(tmp_path, place, value, RECORD), tmp_path / "o", solutions=True)
        assert "<script" not in page


def test_a_record_is_read_a_paper_at_a_time(tmp_path):
    first, paper, *_ = RECORD.read_text("utf-8").splitlines()
    papers = [json.dumps(json.loads(paper[:-1]) | {"label": str(n + 1)}) for n in range(100)]
    (path := tmp_path / "r.json").write_text(first + "\n" + ",\n".join(papers) + "\n]}\n", "utf-8")
    read_record(RECORD)
    tracemalloc.start()
    try:
        assert len(read_record(path).papers) == 100
        assert tracemalloc.get_traced_memory()[1] < path.stat().st_size / 2
    finally:
        tracemalloc.stop()
