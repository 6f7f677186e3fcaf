"""The quiz around the questions: its length, marks, time, settings and pools."""

import json
import re
import zipfile
from collections import Counter
from dataclasses import replace
from pathlib import Path

import pytest

from qgen.errors import QgenError
from qgen.export import export
from qgen.model.request import Request
from tests.export.platforms import READERS, exported, source
from tests.export.readers import moodle_backup, qti

SETTINGS = {
    "canvas": qti.canvas_settings,
    "moodle-quiz": moodle_backup.backup_settings,
    "qti21": qti.qti21_settings,
}
POOLED = ("brightspace", "canvas", "gift", "moodle", "moodle-quiz", "qti21")
INSTRUCTIONS = "Closed book: no <b>notes</b> & no {help} (y)."
# Four questions for 2 + 2 + 3 + 5 marks. One template fills three places, in two sections.
SECTIONS = f"""
[[section]]
title = "A & <B>"
from = ['{source("doubling")}']
count = 2
marks = 2
style = "choice"
penalty = "1/3"

[[section]]
title = "Typed"
from = ['{source("doubling")}']
marks = 3

[[section]]
title = "Last"
from = ['{source("negative")}']
marks = 5
"""


@pytest.fixture
def bank(tmp_path):
    def write(top="minutes = 27", sections=SECTIONS, name="mock"):
        path = tmp_path / f"{name}.toml"
        text = f"title = 'Mock'\ninstructions = '{INSTRUCTIONS}'\n{top}\n{sections}"
        path.write_text(text, encoding="utf-8")
        return Request((str(path),), seed=1)

    return write


@pytest.fixture
def settings(tmp_path):
    def read(to, request, **options):
        return SETTINGS[to](export(request, to, tmp_path, force=True, **options).path)

    return read


def one_section(*names, more=""):
    return f"[[section]]\nfrom = {json.dumps([*map(source, names)])}\n{more}"


@pytest.mark.parametrize("size", [{}, {"variants": 7}, {"count": 30}])
@pytest.mark.parametrize("to", SETTINGS)
def test_the_quiz_is_the_banks_paper_however_many_variants(to, size, bank, settings):
    quiz = settings(to, replace(bank(), **size))
    assert (quiz.minutes, quiz.instructions) == (27, INSTRUCTIONS)
    assert [marks for _, marks, _ in quiz.slots] == [2, 2, 3, 5]
    if to != "canvas":
        assert [section for *_, section in quiz.slots] == ["A & <B>", "A & <B>", "Typed", "Last"]


@pytest.mark.parametrize("to", SETTINGS)
def test_a_timed_bank_keeps_its_length_where_it_draws_on_more_templates(to, bank, settings):
    request = bank("minutes = 10", one_section("doubling", "negative", more="count = 1"))
    quiz = settings(to, replace(request, variants=3))
    assert (quiz.minutes, len(quiz.slots)) == (10, 1)


@pytest.mark.parametrize("to", SETTINGS)
def test_per_student_scales_the_paper_and_its_time(to, bank, settings):
    quiz = settings(to, replace(bank(), variants=4), per_student=8)
    assert (quiz.minutes, sum(marks for _, marks, _ in quiz.slots)) == (54, 24)


def test_moodles_slots_keep_the_papers_order(bank, settings):
    quiz = settings("moodle-quiz", bank("", one_section("doubling", "negative", more="count = 3")))
    twice = "01 doubling (pick 2, 2 marks each)"
    assert [name for name, *_ in quiz.slots] == [twice, "02 negative (2 marks)", twice]


@pytest.mark.parametrize("to", SETTINGS)
def test_a_pool_that_runs_out_adds_no_question(to, bank, settings, tmp_path):
    text = Path(source("doubling")).read_text("utf-8").replace("1..1500 m", "1..2 m")
    (tmp_path / "few.toml").write_text(text, encoding="utf-8")
    request = bank("minutes = 9", "[[section]]\nfrom = ['few.toml']\nmarks = 1\n" + SECTIONS)
    request = replace(request, count=40)
    assert [marks for _, marks, _ in settings(to, request).slots] == [1, 2, 2, 3, 5]
    assert len(exported(to, request)[0]) == 40


@pytest.mark.parametrize(
    ("top", "exam"),
    [
        ("minutes = 5", True),
        ("", False),
        ("exam = true", True),
        ("minutes = 5\nexam = false", False),
    ],
)
@pytest.mark.parametrize("to", SETTINGS)
def test_an_exam_is_sat_once_and_keeps_its_solutions_back(to, top, exam, bank, settings):
    quiz = settings(to, replace(bank(top), variants=2))
    assert (quiz.once, quiz.tells, quiz.minutes) == (exam, not exam, 5 if "minutes" in top else 0)


@pytest.mark.parametrize(("top", "visible"), [("minutes = 5", "0"), ("", "1")])
def test_an_exam_arrives_hidden_in_moodle(top, visible, bank, tmp_path):
    files = moodle_backup.unpacked(export(bank(top), "moodle-quiz", tmp_path).path)
    assert moodle_backup.activity(files, "module").findtext("visible") == visible


def test_parts_with_their_own_numbers_get_more_time(bank, settings):
    # Three parts of 2 marks. Alone, they need the work of 2, 4 and 6 marks: twice the 6.
    request = bank("minutes = 30", one_section("three-parts"))
    assert settings("canvas", request).minutes == 60
    assert settings("canvas", replace(request, variants=1)).minutes == 30
    assert settings("qti21", request).minutes == 30
    for to in ("blackboard", "brightspace", "gift"):
        told = exported(to, request)[1]
        assert "2.0 times the work" in told and "set 60 minutes" in told


@pytest.mark.parametrize("to", ["gift", "moodle"])
def test_moodles_pools_are_named_by_bank_order_and_marks(to, bank):
    paths = [read.group.split("/")[3:] for read in exported(to, bank())[0]]
    assert re.fullmatch(r"mock \w{6} \(seed 1\)", paths[0][0])
    assert Counter(pool for _, pool in paths) == {
        "01 doubling (pick 2, 2 marks each)": 20,
        "02 doubling (3 marks)": 10,
        "03 negative (5 marks)": 10,
    }


@pytest.mark.parametrize("to", ["brightspace", "canvas", "gift", "moodle"])
def test_different_exports_share_no_pool(to, bank):
    request = replace(bank(), variants=2)
    changes = [{}, {"seed": 2}, {"variants": 3}, {"units": "us"}, {"sources": source("doubling")}]
    pools = [{read.group for read in exported(to, replace(request, **c))[0]} for c in changes]
    assert len(set().union(*pools)) == sum(map(len, pools))


def kinds_by_pool(found):
    kinds = {}
    for read in found:
        kinds.setdefault(read.group, set()).add(tuple(box.kind for box in read.boxes))
    return list(kinds.values())


@pytest.mark.parametrize("to", sorted({*POOLED} - {"brightspace"}))
def test_a_mixed_export_has_one_kind_in_each_pool(to, bank):
    request = bank("style = 'mixed'", one_section("doubling", more="count = 2"))
    for each in (request, Request(source("doubling"), seed=1, style="mixed", variants=8)):
        assert kinds_by_pool(exported(to, each)[0]) == [{("number",)}, {("choice",)}]


def test_a_variant_of_another_kind_stays_out_of_the_pool(tmp_path):
    # Canvas cannot take the smaller answers as typed numbers.
    text = Path(source("doubling")).read_text("utf-8").replace("2 * L", "L / 15000")
    (path := tmp_path / "small.toml").write_text(text, encoding="utf-8")
    found, _ = exported("canvas", Request(path, 40, seed=1))
    assert [len(kinds) for kinds in kinds_by_pool(found)] == [1]


@pytest.mark.parametrize("to", ["gift", "moodle", "moodle-quiz", "qti21"])
def test_negative_marking_is_stated_where_it_applies(to, bank):
    for read in exported(to, replace(bank(), variants=2))[0]:
        assert ("A wrong choice loses 1/3 of" in read.text) == (read.boxes[0].kind == "choice")


def test_a_dropped_penalty_is_not_stated(bank):
    assert not [read for read in exported("canvas", bank())[0] if "loses" in read.text]


@pytest.mark.parametrize("to", sorted({*READERS, "anki", "practice", "scorm"} - {*SETTINGS}))
def test_instructions_are_in_the_file_or_the_teacher_is_told(to, bank, tmp_path):
    told = []
    path = export(replace(bank(), variants=1), to, tmp_path, notice=told.append).path
    data = path.read_bytes()
    if zipfile.is_zipfile(path):
        with zipfile.ZipFile(path) as bundle:
            data = b"".join(map(bundle.read, bundle.namelist()))
    assert (b"Closed book" in data) != (INSTRUCTIONS in "".join(told))


def test_blackboard_gets_pools_that_fit_its_file(bank):
    found, told = exported("blackboard", bank())
    assert len(found) == 40
    assert "1-20 (pick 2, 2 marks each), 21-30 (3 marks), 31-40 (5 marks)" in told
    found, _ = exported("blackboard", bank("", one_section("three-parts", more="count = 20")))
    assert len(found) == 240  # four variants of 20 problems of three parts


@pytest.mark.parametrize(
    ("to", "number", "message"), [("csv", 3, "no paper for each"), ("scorm", 0, "from 1 to 500")]
)
def test_a_wrong_per_student_is_refused(to, number, message, bank, tmp_path):
    with pytest.raises(QgenError, match=message):
        export(bank(), to, tmp_path, per_student=number)


@pytest.mark.parametrize("to", ["moodle", "moodle-quiz", "qti21"])
@pytest.mark.parametrize("keep", ["true", "false"])
def test_sorted_options_are_not_shuffled(to, keep, bank):
    sections = one_section("doubling", "three-parts")
    request = replace(bank(f"sort_options = {keep}\nstyle = 'choice'", sections), variants=1)
    boxes = [box for read in exported(to, request)[0] for box in read.boxes]
    assert [box.shuffled for box in boxes] == [keep == "false"] * 4
