import contextlib
import json

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from qgen.engine.plan import plan
from qgen.engine.sampling import questions
from qgen.errors import QgenError
from qgen.grading import grade
from qgen.model.question import LETTERS, Paper, lettered
from qgen.model.request import Request
from qgen.records import record
from qgen.records.heading import RecordHeading, opening
from qgen.records.paper_json import entry
from qgen.records.record import read_record
from tests.marking.samples import RECORD
from tests.writing import SAMPLES

FIRST = ("papers", 0, "questions", 0)


def edited(folder, place, value, source=RECORD):
    data = inner = json.loads(source.read_text(encoding="utf-8"))
    for key in place[:-1]:
        inner = inner[key]
    inner[place[-1]] = value
    (path := folder / "record.json").write_text(json.dumps(data), encoding="utf-8")
    return path


def attempt(part, turn):
    if part.kind == "choice":
        return LETTERS[turn % len(part.options)]
    answers = [lettered(each.order) or str(each.value) for each in part.mistakes + part.combined]
    answers.append(part.key.plain)
    return answers[turn % len(answers)]


@pytest.mark.parametrize("style", ["numeric", "choice", "error"])
def test_a_rebuilt_question_grades_as_the_drawn_one(tmp_path, style):
    drawn = questions(plan(Request((str(SAMPLES),), 5, 1, style=style)))
    with record.recording(
        path := tmp_path / "r.json", opening(RecordHeading(1, "", "si", ()))
    ) as add:
        add(entry(Paper("", tuple(drawn))))

    def said(results):
        return [(r.verdict, r.marks, r.feedback, [m.id for m in r.mistakes]) for r in results]

    for question, rebuilt in zip(drawn, read_record(path).questions, strict=True):
        for turn in range(8):
            answers = [attempt(part, turn) for part in question.parts]
            assert said(grade(rebuilt, answers)) == said(grade(question, answers))


@pytest.mark.parametrize(
    ("place", "value", "message"),
    [
        (("format",), 3, "newer qgen"),
        (("papers",), [], "'papers' should be a list of 1 to"),
        (("papers", 1, "label"), "BSN4N2", "two papers have the label"),
        ((*FIRST, "parts", 0, "marks"), 2, "paper 2 has other parts or marks"),
        ((*FIRST, "parts", 1, "answer", "value"), "two", "parts 2: answer: value: .* a number"),
        ((*FIRST, "parts", 1, "answer", "value"), float("nan"), "a number"),
        ((*FIRST, "parts", 1, "tolerance"), None, "'tolerance' is missing"),
        ((*FIRST, "misconceptions"), [], "'no-k' is not among"),
        ((*FIRST, "replay", "steps", 0, 1), ["open", "x"], "'open' is no operator"),
        ((*FIRST, "replay", "steps", 0, 1), ["div", 1], "cannot have 1 operands"),
        ((*FIRST, "replay", "steps", 0, 1), ["neg", "lost"], "'lost' has no value"),
        ((*FIRST, "replay", "steps", 0, 1), json.loads('["neg",' * 150 + "1" + "]" * 150), "deep"),
        (
            (*FIRST, "replay", "steps", 0, 1),
            json.loads('["root","E",' * 5 + '"E"' + ",0,1]" * 5),
            "operations",
        ),
        (("papers", 0, "questions", 2, "parts", 0, "options", 1, "correct"), True, "exactly one"),
    ],
    ids=lambda each: each if isinstance(each, str) else "",
)
def test_a_damaged_record_is_refused_by_place(tmp_path, place, value, message):
    with pytest.raises(QgenError, match=rf"record\.json.*{message}"):
        read_record(edited(tmp_path, place, value))


@pytest.mark.parametrize("content", ["", '{"format": 1, "papers": [', "[" * 100_000, "[]"], ids=len)
def test_what_is_no_record(tmp_path, content):
    (path := tmp_path / "record.json").write_text(content, encoding="utf-8")
    with pytest.raises(QgenError, match="qgen worksheet"):
        read_record(path)


def every_place(data, above=()):
    if isinstance(data, dict | list):
        for key in data if isinstance(data, dict) else range(len(data)):
            yield (*above, key)
            yield from every_place(data[key], (*above, key))


PLACES = [
    place
    for place in every_place(json.loads(RECORD.read_text(encoding="utf-8")))
    if place[:2] == FIRST[:2]
]
ODD = [None, True, -1, 0, 1e99, "", "E", [], {}, ["text", "a"], ["at", 9, 1], ["lt", "Le", 1]]


@settings(max_examples=200, suppress_health_check=[HealthCheck.function_scoped_fixture])
@given(
    st.one_of(st.sampled_from(PLACES), st.sampled_from([p for p in PLACES if "replay" in p])),
    st.sampled_from(ODD),
)
def test_any_edit_is_refused_or_still_grades(tmp_path, place, value):
    with contextlib.suppress(QgenError):
        for question in read_record(edited(tmp_path, place, value)).questions:
            assert len(grade(question, ["5.9", "9.5"])) == len(question.parts)
