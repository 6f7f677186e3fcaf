import pytest

from qgen.errors import QgenError
from qgen.model.question import Student
from qgen.rosters.gradebook import upload_rows

ANN, BEN, CY = (
    Student("Ann Example", "007"),
    Student("Ben Sample", "008"),
    Student("Cy Test", "009"),
)
TOTALS = [(ANN, 6), (BEN, 4), (CY, None)]  # out of 6


@pytest.fixture
def fill(tmp_path):
    """Gives the upload's lines, and what the teacher was told."""

    def filled(download, totals=TOTALS, title="Buckling", **options):
        (path := tmp_path / "grades.csv").write_text(download, "utf-8")
        told = []
        rows = upload_rows(path, title, 6, totals, told.append, **options)
        return [",".join(row) for row in rows], "\n".join(told)

    return filled


CANVAS = """Student,ID,SIS User ID,SIS Login ID,Section,Roll (11),Quiz (12),Final Score (2026)
,,,,,,Manual Posting,
    Points Possible,,,,,5.00,20.00,(read only)
"Example, Ann",8,007,ann,S1,5.00,,90
"Sample, Ben",7,008,ben,S1,4.00,,80
"Test, Cy",5,009,cy,S1,3.00,9.00,70
"""


@pytest.mark.parametrize(
    "options", [{"column": "quiz"}, {"column": "Quiz (12)"}, {"column": "12"}, {"title": "QUIZ"}]
)
def test_canvas(fill, options):
    lines, told = fill(CANVAS, **options)
    assert lines == [
        "Student,ID,SIS User ID,SIS Login ID,Section,Quiz (12)",
        "Points Possible,,,,,20.00",
        "Example, Ann,8,007,ann,S1,20",
        "Sample, Ben,7,008,ben,S1,13.33",
    ]
    assert told.endswith("2 marks in 'Quiz', scaled from 6 to 20.")


@pytest.mark.parametrize(
    ("column", "message"),
    [
        (None, "several columns could take the marks: 'Roll', 'Quiz'. .*`gradebook_column`"),
        ("Final Score", "no column that takes marks is called 'Final Score'. Choose from 'Roll'"),
        ("Quiz out of 10", "out of 20, not 10"),
        ("Quiz/0", "cannot be a maximum"),
    ],
)
def test_the_teacher_is_asked(fill, column, message):
    with pytest.raises(QgenError, match=rf"grades\.csv: .*{message}"):
        fill(CANVAS, column=column)


def test_marks_that_would_be_replaced_are_named(fill):
    assert "replace the mark of Sample, Ben (4.00)." in fill(CANVAS, column="Roll")[1]


@pytest.mark.parametrize(
    ("heading", "marks"),
    [
        ("Quiz [A] [Total Pts: 15 Score] |44", ("15", "10")),
        ("Quiz [Total Pts: 1,500 Score] |44", ("1500", "1000")),
        ("Quiz [Gesamtpunkte: 7,5 Punktzahl] |44", ("7.5", "5")),
    ],
)
def test_blackboard(fill, heading, marks):
    lines, _ = fill(
        f"Last Name\tFirst Name\tUsername\tTotal [Total Pts: up to 15 Score] |43\t{heading}\n"
        "Example\tAnn\tann\t3\t\nSample\tBen\tben\t2\t\n"
    )
    assert lines == [
        f"Last Name,First Name,Username,{heading}",
        f"Example,Ann,ann,{marks[0]}",
        f"Sample,Ben,ben,{marks[1]}",
    ]


@pytest.mark.parametrize("prefix", ["", "#"])  # the first release kept the # in its records
def test_brightspace(fill, prefix):
    heading = "Quiz Points Grade <Numeric MaxPoints:9 Weight:10 Category:Tests CategoryWeight:30>"
    lines, _ = fill(
        f"OrgDefinedId,Username,{heading},Tests Subtotal Numerator,End-of-Line Indicator\n"
        "#007,#ann,,0,#\n#008,#ben,,0,#\n",
        [(Student(each.name, prefix + each.id), total) for each, total in TOTALS],
    )
    assert lines == [
        f"OrgDefinedId,Username,{heading},End-of-Line Indicator",
        "#007,#ann,9,#",
        "#008,#ben,6,#",
    ]


def test_a_column_full_of_other_marks_is_left_alone(fill):
    download = "OrgDefinedId,Essay Points Grade <Numeric MaxPoints:50>\n#007,31\n#008,42\n"
    lines, told = fill(download)
    assert lines == [
        "OrgDefinedId,Buckling Points Grade <Numeric MaxPoints:6>,End-of-Line Indicator",
        "#007,6,#",
        "#008,4,#",
    ]
    assert "'Essay' already holds other marks" in told
    assert fill(download, column="Essay")[0][1:] == ["#007,50,#", "#008,33.33,#"]


WORKSHEET = (
    "Identifier,Full name,Email address,Status,Grade,Maximum Grade,Last modified (grade),Feedback\n"
    'Participant 51,Ann Example,ann@example.org, - ,1.00,12.00,-,"Good,\n  so far"\n'
    "Participant 52,Ben Sample,ben@example.org,None,2.00,12.00,4 May 2026,\n"
)


@pytest.mark.parametrize("below", ["", "Average,,,,1.50,,,\n"])
def test_moodle_grading_worksheet(fill, below):
    assert fill(WORKSHEET + below)[0] == [
        WORKSHEET.partition("\n")[0],
        "Participant 51,Ann Example,ann@example.org,,12,12.00,,Good,\n  so far",
        "Participant 52,Ben Sample,ben@example.org,None,8,12.00,4 May 2026,",
    ]


def test_feedback_that_would_be_altered_is_not_sent_back(fill):
    assert fill(WORKSHEET.replace("Good", "- good"))[0][0].endswith("Last modified (grade)")


def test_a_grading_worksheet_in_german(fill):
    lines, _ = fill(
        "ID;Vollständiger Name;Status;Bewertung;Bestwertung;Zuletzt geändert (Bewertung)\n"
        "Teilnehmer/in51;Ann Example;Keine Abgabe;3,00;12,00;-\n"
    )
    assert lines[1] == "Teilnehmer/in51,Ann Example,Keine Abgabe,12,12,00,"


def test_a_grading_worksheet_with_a_scale_is_refused(fill):
    with pytest.raises(QgenError, match="grade type to Point"):
        fill("Identifier,Full name,Grade,Scale\nParticipant 5,Ann Example,,Pass Fail\n")


MOODLE = (
    "First name,Last name,ID number,Email address,Assignment: Quiz (Real),"
    "Assignment: Quiz (Percentage),Course total (Real),Last downloaded from this course\n"
    "Ann,Example,007,ann@example.org,-,-,-,1790000000\n"
    "Ben,Sample,,ben@example.org,-,-,-,1790000000\n"
)


def test_moodle_gradebook_with_a_student_who_has_no_id_number(fill):
    lines, told = fill(MOODLE)
    assert lines == [
        "First name,Last name,ID number,Email address,Assignment: Quiz (Real)",
        "Ann,Example,007,ann@example.org,6",
        "Ben,Sample,,ben@example.org,4",
    ]
    assert "does not give the maximum" in told
    assert "choose 'Email address' under both" in told


@pytest.mark.parametrize(
    ("graded", "column"),
    [("-,-", "Quiz out of 30"), ("-,-", "Quiz/30"), ("7.00,23.33 %", None)],
)
def test_moodle_maximum_is_given_or_worked_out(fill, graded, column):
    download = MOODLE + f"Cy,Test,009,cy@example.org,{graded},-,1790000000\n"
    lines, told = fill(download, column=column)
    assert [line.rpartition(",")[2] for line in lines[1:]] == ["30", "20"]
    assert "does not give" not in told


def test_a_plain_table_gets_a_new_column(fill):
    assert fill("Name,ID,Essay\nAnn Example,7,\n")[0] == ["Name,ID,Buckling", "Ann Example,7,6"]


@pytest.mark.parametrize(
    ("rows", "marked"),
    [
        ("Ann Example,007,\nBen Sample,555,", "6 "),  # a namesake with another id
        ("Ann Example,007,\nBenjamin Sample,8,", "6 4"),
        ("Ann Example,007,\nDee Other,,008", "6 "),  # the platform's own number, by chance
        ("Ann Example,,1\nBen Sample,,2\nDee Other,,8", "6 4 "),
        ("Ann Example,,1\nBen Sample,,2\nBen Sample,,3", "6  "),
        ("Ann Example,007,\nBen Sample,,\nBen Sample,008,", "6  4"),
        ("Ann Example,008,\nBen Sample,007,\nCy Test,009,", "  "),
    ],
)
def test_no_mark_goes_to_a_row_in_doubt(fill, rows, marked):
    lines, told = fill("Name,Student ID,ID\n" + rows)
    marks = dict(line.rsplit(",", 1) for line in lines)
    assert " ".join(marks.get(row, "") for row in rows.split("\n")) == marked
    assert ("Ben Sample (008). Enter their marks by hand" in told) == ("4" not in marked)


def test_namesakes_are_told_apart_by_address(fill):
    totals = [(Student("Ann Example", str(n), f"ann{n}@example.org"), n) for n in (1, 2)]
    lines, _ = fill(
        "Name,Email\nAnn Example,ann2@example.org\nAnn Example,Ann1@example.org", totals
    )
    assert lines[1:] == ["Ann Example,ann2@example.org,2", "Ann Example,Ann1@example.org,1"]
