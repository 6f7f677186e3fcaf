import pytest

from qgen.model.question import Student

ANN, BEN = "Ann Example", "Ben Sample"


@pytest.mark.parametrize(
    "text",
    [
        "Name,Role\nAnn Example,Student\nPat Example,Instructor\nBen Sample,\nTim Example,TA",
        "Name,Type\nAnn Example,Learner\nBen Sample,Learner\nPat Example,Non-editing teacher",
        'Name,Roles\nPat Example,Teacher\nAnn Example,"Tutor, Student"\nBen Sample,Auditor',
        "Name;Rolle\nAnn Example;Teilnehmer/in\nBen Sample;Teilnehmer/in\nPat Example;Trainer/in",
        "Pat Example,Teacher\nAnn Example,Student\nBen Sample,Student",
        "Pat Example (Instructor)\nAnn Example\nBen Sample\nTim Example - TA\nTutor: Sam Example",
        "Teachers\nPat Example\nStudents\nAnn Example\nBen Sample",
        "Staff:\n• Pat Example\nGroup 1:\n• Ann Example\n• Ben Sample",
        "Ann Example\nBen Sample\n\nTeaching assistants\nTim Example",
        "Group A\nAnn Example\n\nGroup B\nBen Sample",
        "Name,Tutor\nTuesday lab,\nAnn Example,Pat\nSection 2B,\nBen Sample,Pat\nName,Tutor",
    ],
)
def test_staff_and_headings_are_left_out(read, text):
    assert read(text) == [Student(ANN), Student(BEN)]


@pytest.mark.parametrize("above", ["", "Name,ID\n"])
def test_headings_between_rows_with_ids(read, above):
    text = "Group A,\nAnn Example,007\nGroup B,\nBen Sample,008\nCy Test,009"
    assert read(above + text) == [*map(Student, [ANN, BEN, "Cy Test"], ["007", "008", "009"])]


def test_google_classroom(read):
    text = (
        'Last Name,First Name,Email Address,Lab\nDate,,,"Oct 2, 2026"\nPoints,,,20\n'
        "Class average,,,12\nDate,Ann,ann@example.org,12\n"
    )
    assert read(text) == [Student("Ann Date", "ann@example.org")]


def test_google_classroom_in_another_language(read):
    text = "Фамилия,Имя,Почта,Тест\nДата,,,2 окт.\nБаллы,,,20\nExample,Ann,ann@example.org,12"
    assert read(text) == [Student(ANN)]


def test_the_count_and_every_row_left_out_are_told(read):
    told = []
    read(
        "Mechanics\nName,ID,Role\nAnn Example,007,Student\nPat Example,,Instructor\n,,Student\n"
        "Name,ID,Role\nAnn Example,007,Student\nBen Sample,008,Student\nTotal: 2",
        notice=told.append,
    )
    assert [each.partition("class.csv: ")[2] for each in told] == [
        "line 1: left out 'Mechanics': it is above the header.",
        "line 4: left out 'Pat Example': the role is Instructor.",
        "line 5: left out 'Student': it has no name or id.",
        "line 6: left out 'Name ID Role': it is a heading.",
        "line 7: left out 'Ann Example': line 3 lists this student already.",
        "line 9: left out 'Total: 2': it is no student.",
        "read 2 students, from Ann Example to Ben Sample.",
    ]


def test_many_rows_left_out_are_told_by_their_lines(read):
    told = []
    read("Name,Role\nAnn Example,Student\n" + "Pat Example,TA\n" * 32, notice=told.append)
    assert len(told) == 32
    assert told[30].endswith("left out line 33, 34: the role is TA.")


def test_a_class_of_staff_is_a_class(read):
    assert read("Name,Role\nAnn Example,Manager\nBen Sample,Designer") == [
        Student(ANN),
        Student(BEN),
    ]


def test_a_column_of_groups_makes_no_row_a_title(read):
    text = "Ann Example,Group A\nBen Sample,Group B"
    assert read(text, name_column="1") == [Student(ANN), Student(BEN)]
