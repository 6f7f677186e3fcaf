"""The teacher's last word, on the sample record. `test_marking` gives its keys and marks."""

import re
from pathlib import Path

import pytest
from pypdf import PdfReader

from qgen.records.record import read_record
from qgen.rosters.columns import teacher_heading
from tests.conftest import lacking
from tests.marking.classes import column, filled_grid, print_for, save_rows
from tests.marking.samples import RECORD, load, save
from tests.marking.test_marking import ANN, BEN, CY, HEAD, changed

REVIEW = Path("output/review.csv")


@pytest.fixture
def mark(run):
    def marked(*options, rows=(HEAD, ANN, BEN, CY), **more):
        return run("mark", RECORD, save(Path("answers.csv"), rows), *options, **more)

    return marked


def with_column(heading, ben):
    return [[*HEAD, heading], [*ANN, ""], [*BEN, ben], [*CY, ""]]


def slips():
    return Path("output/slips.html").read_text("utf-8")


def add_to_review(line):
    with REVIEW.open("ab") as file:
        file.write(line.encode() + b"\n")


@pytest.mark.parametrize(
    ("heading", "found"),
    [
        *((each, ((0, 1), "marks")) for each in ("Q1b marks", "1(b) Mark", "Marks for Q1b")),
        *((each, ((1, 0), "marks")) for each in ("Q2 (your mark out of 2)", "Q2 /2", "Q2_marks")),
        *((each, ((1, 0), "marks")) for each in ("Q2 (marks)", "Q2 (out of 2)", "Q. 2 /2.00")),
        ("Q2 (kN) marks", ((1, 0), "marks")),
        ("Question 1 marks", ((0, None), "marks")),
        ("Q1a comment", ((0, 0), "comment")),
        ("Q3 points", ((2, 0), "score")),
        *((each, None) for each in ("Q2 (2 marks)", "Q2 [2 marks]", "Q2 [Score]", "Q9 marks")),
        *((each, None) for each in ("Q2 (kN/m)", "Q2 (1/m)", "Total marks", "Q2 (kN)")),
    ],
)
def test_headings(heading, found):
    read = teacher_heading(heading, read_record(RECORD).questions)
    assert (read and (read.target, read.holds)) == found


@pytest.mark.parametrize(
    ("heading", "cell", "parts"),
    [
        ("Q2 marks", "1,5", "0 3 1.5"),
        ("Q2 marks", "１．５", "0 3 1.5"),
        ("Q1b marks", "0", "0 0 0"),
        ("Q1 marks", "3.5", "0.5 3 0"),
        ("Q1 marks", "1/4", "0 1 0"),
        ("Q2 marks", "-", "0 3 0"),
        ("Q2 marks", "3", "0 3 "),
        ("Q1 marks", "good", "  0"),
        ("Q2 score", "2", "0 3 0"),
    ],
)
def test_a_marks_column(mark, heading, cell, parts):
    mark(rows=with_column(heading, cell))
    ann, ben, _ = load("output/marks.csv")
    assert " ".join(ben[f"{name} marks"] for name in ("Q1a", "Q1b", "Q2")) == parts
    assert ann["Total"] == "10"


def test_marks_in_place_of_answers(mark):
    head = changed(HEAD, q2="Q2 (your mark out of 2)")
    mark(rows=[head, changed(ANN, q2="2"), changed(BEN, q2="-"), changed(CY, q2="")])
    assert column() == ["10", "5.5", ""]
    refused = mark(rows=[changed(HEAD, q2="Q2 (your mark out of 5)"), changed(ANN, q2="2")])
    assert "is out of 5, but the record has 2" in refused.stderr


@pytest.mark.parametrize(("heading", "cell"), [("Q2 comment", "<b>ok"), ("Q2 marks", "1: a<b>ok")])
def test_a_comment_reaches_the_slip_as_text(mark, heading, cell):
    mark(rows=with_column(heading, cell))
    assert ["&lt;b&gt;ok" in slip for slip in slips().split("<article")[1:]] == [False, True, False]


def test_an_override_in_the_review_file_outlives_marking_again(mark):
    mark()
    add_to_review(",8,2,,2,,,,,Très bien")
    for options, total in [((), "7.5"), (("--drop", "Q2"), "5.5"), ((), "7.5")]:
        mark(*options)
        assert column()[1] == total and "Très bien" in slips()
    assert "kept but not used" in mark(rows=[HEAD, ANN]).stderr
    mark()
    assert column()[1] == "7.5"
    assert not list(Path("output").glob("earlier*"))
    save(REVIEW, [[*load(REVIEW)[0]]])
    assert (mark().exit_code, column()[1]) == (0, "5.5")


def test_a_copied_review_row_marks_the_student_that_it_names(mark):
    mark()
    add_to_review("Bén Sample,,Q2,,2")
    mark()
    (row,) = load(REVIEW)
    save_rows([row, row | {"Name": "Cy Placeholder", "ID": "009", "Your mark": "1"}], REVIEW)
    mark()
    assert column("Q2 marks") == ["2", "2", "1"]


def test_a_newer_mark_in_the_sheet_replaces_one_in_the_review_file(mark):
    mark()
    add_to_review("Bén Sample,,Q2,,2")
    mark()
    assert "Bén Sample Q2: 2" in mark(rows=with_column("Q2 marks", "1")).stderr
    assert column("Q2 marks")[1] == "1"
    assert Path("output/earlier-1/review.csv").exists()


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("Ann Exampel,,Q2,,1", "Did you mean 'Ann Example'"),
        ("Ann Example,008,Q2,,1", "two students'"),
        ("Ann Example,,Q1,,1", "'Q1' is not one part"),
        ("Ann Example,,Q2,,1\n,007,Q2,,2", "another row marks this part"),
    ],
)
def test_a_faulty_review_row_is_refused_by_line(mark, line, message):
    mark()
    add_to_review(line)
    assert re.search(rf"review.csv, line \d: .*{message}", mark().stderr)
    assert line in REVIEW.read_text("utf-8")


@pytest.mark.parametrize(
    ("options", "totals", "out_of"),
    [
        (["--drop", "Q1"], ["6", "2.5", "0"], "6"),
        (["--drop", "1(b),q3", "--credit", "Q2"], ["6", "3.5", "3"], "6"),
        (["--credit", "Q1a", "--credit", "Q4"], ["10", "8", "4"], "10"),
    ],
)
def test_drop_and_credit(mark, options, totals, out_of):
    mark(*options)
    assert (column(), column("Out of")[0]) == (totals, out_of)
    assert f"{totals[1]} / {out_of}</strong>" in slips()


def test_credit_settles_a_waiting_answer_but_gives_an_absentee_nothing(mark):
    mark("--credit", "Q2", rows=[HEAD, changed(ANN, q2="96 or 48")])
    assert column() == ["10", "", ""]


@pytest.mark.parametrize(
    ("options", "message"),
    [
        (["--drop", "Q7"], "--drop: this paper has no part 'Q7'"),
        (["--drop", "Q1", "--credit", "Q1b"], "Q1b is under both"),
        (["--drop", "1,2,3,4"], "leaves nothing to mark"),
        (["--gradebook-column", "Quiz"], "needs --gradebook FILE"),
    ],
)
def test_bad_options(mark, options, message):
    assert message in mark(*options).stderr
    assert not Path("output").exists()


def test_the_named_gradebook_column_is_scaled_after_a_drop(mark):
    canvas = [
        ["Student", "ID", "SIS User ID", "Quiz A (5)", "Quiz B (6)"],
        ["    Points Possible", "", "", "5", "12"],
        ["Sample, Bén", "7", "008", "", ""],
    ]
    gradebook = save(Path("canvas.csv"), canvas)
    mark("--drop", "Q1", "--gradebook", gradebook, "--gradebook-column", "Quiz B")
    assert column("Quiz B (6)", "output/upload.csv")[-1] == "5"  # 2.5 of 6
    assert "out of date: " + str(Path("output/upload.csv")) in mark().stderr


def test_another_sets_marks_are_replaced_only_by_force(mark, run):
    mark()
    print_for(run, ["Ann"], folder="other")
    again = ("mark", "other/record.json", save_rows(filled_grid("other")))
    assert "--force" in run(*again).stderr and len(column()) == 3
    assert run(*again, "--force").exit_code == 0


def test_slips_as_pdf(mark):
    rows = [[*HEAD, "Q2 comment"], [*ANN, "Neat work"], BEN, [*CY[:2], "absent"]]
    if "No PDF was made" in mark("--split", rows=rows, pdf=True).stderr:
        lacking("WeasyPrint's libraries or a browser, to make PDFs")
    words = " ".join(
        " ".join(p.extract_text() for p in PdfReader("output/slips.pdf").pages).split()
    )
    assert all(each in words for each in ("Ann Example", "10 / 10", "Neat work", "5.5 / 10"))
    assert "Cy Placeholder" not in words
    assert len([*Path("output/slips").glob("*.pdf")]) == 2


def test_difficulty_discrimination_and_a_part_that_strong_students_missed(run):
    print_for(run, [f"Student {n}" for n in range(6)])
    slips_of = [{"guess"}] * 3 + [{"polar", "halved-once"}] * 2 + [{"polar"}]
    told = run("mark", "output/record.json", save_rows(filled_grid(slips_of=slips_of))).stderr
    report = Path("output/report.html").read_text("utf-8")
    # Q3 is 0 0 0 1 1 1 and the rest 6 6 6 1 1 3: r = -6.5 / √(1.5 × 30.83) = -0.96.
    # Q2 is 1 1 1 0 0 1 of its marks and the rest 4 4 4 2 2 2: r = 2 / √(1.333 × 6) = 0.71.
    figures = re.findall(r"<b>(\d+)%</b><small>.*?discrimination (.*?)<", report)
    assert [figures[n] for n in (0, 2, 3)] == [("100", "–"), ("67", "0.71"), ("50", "-0.96")]
    assert re.findall(r"Strong students missed (\w+)", report + told) == ["Q3", "Q3"]


def test_a_drop_that_is_not_given_again_is_pointed_out(mark):
    mark("--drop", "Q2", "--format", "html")
    assert "Last time" not in mark("--drop", "Q2", "--format", "html").stderr
    assert "Last time Q2 was dropped, but not this time" in mark("--format", "html").stderr
