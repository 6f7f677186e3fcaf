"""The sample record's keys, worked from its givens:

Ann  11.8 m  2.379 kN   96 kN     A
Bén   3.4 m  294.6 kN  208.5 kN   D
Cy    9.6 m  10.34 kN  129 kN     C     Marks: 1, 3, 2, 1, and 3 for the words.
"""

import contextlib
import datetime
from pathlib import Path

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from qgen.errors import QgenError
from qgen.marking.marks import mark_class
from qgen.records.record import read_record
from qgen.rosters.answer_sheet import read_answers
from qgen.rosters.columns import place_of
from tests.marking.samples import RECORD, load, save
from tests.processes import in_ascii_locale

HEAD = ["Name", "ID", "Q1a (m)", "Q1b (kN)", "Q2 (kN)", "Q3", "Q4 (your mark out of 3)"]
ANN = ["Ann Example", "007", "11.8", "2.379", "96", "A", "3"]
BEN = ["Bén Sample", "008", "1.7", "1178", "417", "d", "1.5"]  # no K, carried on; halved once
CY = ["Cy Placeholder", "009", "9.6", "20.7", "", "B", "0"]  # the polar moment
TOTALS = ["10", "5.5", "1"]
SAMPLE = read_record(RECORD)


@pytest.fixture
def mark(run):
    def marked(rows, *options, name="answers.csv", separator=","):
        result = run("mark", RECORD, save(Path(name), rows, separator), "--force", *options)
        assert result.exit_code == 0, result.output
        return load("output/marks.csv"), result.stderr

    return marked


def column(rows, heading="Total"):
    return [row[heading] for row in rows]


def changed(row, **cells):
    names = ("name", "id", "q1a", "q1b", "q2", "q3", "q4")
    return [cells.get(name, cell) for name, cell in zip(names, row, strict=True)]


def test_the_format_1_sample_marks(mark):
    rows, _ = mark([HEAD, CY, ANN, BEN])
    assert column(rows) == TOTALS
    assert [*rows[1].values()] == [
        *("Bén Sample", "008", "Q9KMB9", "5.5", "10", "55", "marked", "0", "3", "0", "1", "1.5")
    ]
    slips = Path("output/slips.html").read_text(encoding="utf-8")
    assert "made the slip no-k" in slips
    assert "follows rightly" in slips
    assert load("output/review.csv")[0]["Name"].startswith("Nothing is waiting")


@pytest.mark.parametrize(
    ("heading", "place"),
    [
        *((each, (0, 0)) for each in ("Q1a", "1(a)", "q1_a", "1A", "Question 1, part a", "1.1")),
        *((each, (0, 1)) for each in ("1b Pcr (kN)", "Q1 Pcr", "Pcr (kN)", "Q 1 (B)", "Ｑ１ｂ")),
        ("1. A post is loaded. (b) What does it carry?", (0, 1)),
        ("Find the Euler load. Answer in kN.", (0, 1)),
        *((each, (1, 0)) for each in ("Question 2", "2", "Q2a", "Response 2", "2. A pair of...")),
        *((each, None) for each in ("Q1", "1. A post", "Q2b", "Q9", "Timestamp", "Q2 marks")),
        *((each, None) for each in ("Q2 [Score]", "Points - Find the Euler load.", "2026")),
    ],
)
def test_headings(heading, place):
    assert place_of(heading, SAMPLE.questions) == place


@pytest.mark.parametrize("separator", ",;\t")
def test_decimal_commas(mark, separator):
    rows = [[cell.replace(".", ",") for cell in row] for row in (HEAD, ANN, BEN, CY)]
    assert column(mark([["Quiz, week 3"], [], *rows], separator=separator)[0]) == TOTALS


def test_a_comma_that_no_other_cell_settles(mark):
    sheet = [HEAD, changed(ANN, q1a="", q1b="2,379")]
    rows, told = mark(sheet)
    assert rows[0]["Q1b marks"] == "3"
    assert "'2,379' and its like was read as the decimal mark" in told
    assert mark(sheet, "--decimal-mark", "point")[0][0]["Q1b marks"] == "0"
    assert mark([HEAD, ANN, changed(BEN, q1b="1,178")])[0][1]["Q1b marks"] == "3"


def test_mixed_decimal_marks_go_to_the_teacher(mark):
    rows, told = mark([HEAD, changed(ANN, q1a="11,8", q1b="2,379"), BEN, CY])
    assert column(rows) == ["", *TOTALS[1:]]
    assert "mixes decimal commas and points" in told


def test_cells_that_a_spreadsheet_converted(mark):
    ann = ["Ann Example", 7, "11,8", 2.379, 96, "A", 3]
    cy = changed(CY, id=9.0, q1a=datetime.date(2026, 6, 9), q1b="=1+1")
    rows, told = mark([HEAD, ann, cy], name="answers.xlsx")
    assert column(rows, "Status") == ["marked", "absent", "to review: Q1a, Q1b (0 so far)"]
    assert column(rows) == ["10", "", ""]
    assert "turned this into a date" in told


def test_a_heading_may_name_another_unit(mark):
    rows, told = mark([changed(HEAD, q1a="Q1a （mm）"), changed(ANN, q1a="11800")])
    assert rows[0]["Total"] == "10"
    assert "read in mm" in told


def test_a_forms_download(mark):
    head = ["ID", "Start time", "Email", "What is your name?", "1(a) Le", "Points - 1(a) Le"]
    head += ["Find the Euler load.", "Question 2", "Question 3", "Explain why it bows."]
    ann = ["8", "2026-03-01 10:00", "a@example.org", "example, ANN", "11.8 m", "0"]
    rows, _ = mark([head, [*ann, "2379 N", "96", "Nothing", "3"]])
    assert column(rows, "Status") == ["to review: Q4 (7 so far)", "absent", "absent"]


def test_rows_in_doubt_are_listed_and_not_scored(mark):
    stranger, muddled = changed(CY, name="Cy Placeholdr", id=""), changed(CY, id="007")
    rows, told = mark([HEAD, ANN, ANN, BEN, changed(BEN, q2="208"), stranger, muddled])
    assert column(rows) == ["10", "", ""]
    assert column(rows, "Status") == ["marked", "repeated", "absent"]
    report = Path("output/report.html").read_text(encoding="utf-8")
    for words in ("Lines 2 and 3", "Lines 4 and 5", "Did you mean", "That id is Ann", "Absent"):
        assert words in told
        assert words in report


def test_a_student_who_sat_anothers_paper(mark):
    rows, told = mark([[*HEAD, "Paper"], [*changed(ANN, name=CY[0], id=CY[1]), "bsn4n2"]])
    assert column(rows) == ["", "", "10"]
    assert "printed for Ann Example" in told


def test_a_decimal_comma_without_quotes_shifts_no_marks(run):
    Path("a.csv").write_text(",".join(HEAD) + "\nAnn Example,007,11,8,2,379,96,A,3\n", "utf-8")
    assert "more cells than the header" in run("mark", RECORD, "a.csv").stderr
    assert column(load("output/marks.csv")) == ["", "", ""]


def test_the_teacher_gives_marks_and_runs_again(mark, run):
    sheet = [HEAD, changed(ANN, q2="96 or 48", q4="It wants to.")]
    assert mark(sheet)[0][0]["Total"] == ""
    queries = load(review := Path("output/review.csv"))
    assert column(queries, "Answer") == ["96 or 48", "It wants to."]

    def give(*marks):
        filled = [{**row, "Your mark": each} for row, each in zip(queries, marks, strict=True)]
        save(review, [[*filled[0]], *(row.values() for row in filled)], ";", "cp1252")

    give("1", "4")
    assert "line 3: '4' is no mark" in run("mark", RECORD, "answers.csv", "--force").stderr
    give("1", "2,5")
    assert run("mark", RECORD, "answers.csv").exit_code == 0
    assert mark(sheet)[0][0]["Total"] == mark(sheet)[0][0]["Total"] == "8.5"
    rows, told = mark([HEAD, changed(ANN, q4="It wants to.")])
    assert rows[0]["Total"] == "9.5"
    assert "Ann Example Q2: 1" in told
    assert mark([HEAD, ANN])[0][0]["Total"] == mark([HEAD, ANN])[0][0]["Total"] == "10"


def test_a_missing_column_is_no_zero(mark):
    rows, told = mark([HEAD[:4] + HEAD[5:], ANN[:4] + ANN[5:]])
    assert rows[0]["Status"] == "to review: Q2 (8 so far)"
    assert "No column is headed Q2" in told


def test_a_gradebooks_download_is_filled_in(mark):
    canvas = [
        ["Student", "ID", "SIS User ID", "SIS Login ID", "Section", "Old quiz (5)"],
        ["    Points Possible", "", "", "", "", "5"],
        ["Example, Ann", "8", "007", "ann", "S1", "4"],
        ["Sample, Bén", "7", "008", "ben", "S1", "4"],
        ["Placeholder, Cy", "5", "009", "cy", "S1", "4"],
    ]
    mark([HEAD, ANN, BEN], "--gradebook", save(Path("canvas.csv"), canvas))
    rows = load("output/upload.csv")
    assert [*rows[0]] == [*canvas[0][:5], "Sample quiz"]
    assert [(row["ID"], row["Sample quiz"]) for row in rows] == [
        *(("", "10"), ("8", "10"), ("7", "5.5"))
    ]


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        ([HEAD, [*ANN[:2], *[""] * 5]], "no answers yet"),
        ([["Name", "Score"], ["Ann Example", "3"]], "Head them Q1a, Q1b"),
        ([HEAD[2:], ANN[2:]], "--name-column"),
        ([[*HEAD, "Question 2"], [*ANN, "1"]], "columns 5 and 8 both seem to hold Q2"),
        ([[*HEAD, "Paper"], [*ANN, "XXXXXX"], [*BEN, "ZZZZZZ"]], "different class sets"),
    ],
)
def test_refusals_write_nothing(run, rows, message):
    result = run("mark", RECORD, save(Path("answers.csv"), rows))
    assert result.exit_code == 2
    assert message in result.stderr
    assert not Path("output").exists()


def test_the_answers_are_never_written_over(run):
    result = run("mark", RECORD, save(Path("marks.csv"), [HEAD, ANN]), "-o", ".", "--force")
    assert "would be written over" in result.stderr
    assert load("marks.csv")[0]["Q3"] == "A"


CELLS = st.one_of(st.text(max_size=8), st.sampled_from([*HEAD, *ANN, *BEN, "Paper", "1,086"]))


@settings(max_examples=120, suppress_health_check=[HealthCheck.function_scoped_fixture])
@given(st.lists(st.tuples(st.integers(0, 3), st.integers(0, 7), CELLS), max_size=10))
def test_any_sheet_is_marked_within_bounds_or_refused(tmp_path, edits):
    rows = [[*row, ""] for row in (HEAD, ANN, BEN, CY)]
    for row, place, cell in edits:
        rows[row][place] = cell
    with contextlib.suppress(QgenError):
        marked = mark_class(SAMPLE, read_answers(save(tmp_path / "a.csv", rows), SAMPLE))
        assert len(marked.papers) == 3
        for each in (each for script in marked.papers for each in script.parts):
            assert each.marks is None or 0 <= each.marks <= each.part.marks
            if each.result.verdict == "unreadable" and each.part.kind != "text":
                assert each.marks is None


def test_a_slip_for_each_student_where_the_locale_lacks_their_letters(tmp_path):
    answers = save(tmp_path / "answers.csv", [HEAD, ANN, BEN])
    in_ascii_locale("mark", RECORD, answers, "--split", "--format", "html", "--output", tmp_path)
    slips = [each.read_text(encoding="utf-8") for each in (tmp_path / "slips").iterdir()]
    assert sorted("Bén Sample" in each for each in slips) == [False, True]
