import pytest

from qgen import QgenError
from qgen.rosters.roster import read_roster


def read(folder, heading, cell, told=None):
    path = folder / "class.csv"
    rows = f'Name,ID,{heading}\nAnn Example,1,\nBen Example,2,"{cell}"\n'
    path.write_text(rows, encoding="utf-8")
    students = read_roster(path, notice=(told if told is not None else []).append)
    return [(each.font_size, each.extra_percent, each.extra_minutes) for each in students]


@pytest.mark.parametrize(
    ("heading", "cell", "expected"),
    [
        ("Large print", "yes", (18, 0, 0)),
        ("Large print", "No", (0, 0, 0)),
        ("Font size (pt)", "24", (24, 0, 0)),
        ("font_size", "16pt", (16, 0, 0)),
        ("Extra time", "25 %", (0, 25, 0)),
        ("Extra time", "0.25", (0, 25, 0)),
        ("Extra time", "1,5", (0, 50, 0)),
        ("Extra time", "+15 min", (0, 0, 15)),
        ("Extra time", "10 minutes per hour", (0, 17, 0)),
        ("Extra time (%)", "10", (0, 10, 0)),
        ("Extra minutes", "20", (0, 0, 20)),
        ("Accommodations", "quiet room; large print, time and a half", (18, 50, 0)),
        ("Adjustments", "20 pt on yellow paper; 10 min rest breaks", (20, 0, 0)),
    ],
)
def test_a_column_gives_large_print_or_extra_time(tmp_path, heading, cell, expected):
    assert read(tmp_path, heading, cell) == [(0, 0, 0), expected]


def test_the_teacher_is_told_what_was_read(tmp_path):
    read(tmp_path, "Accommodations", "large print; 25% extra time", told := [])
    assert any(each.endswith("Ben Example gets 18 pt, 25 % more time.") for each in told)


@pytest.mark.parametrize(
    ("heading", "cell", "says"),
    [("Extra time", "15", "Write 25%"), ("Extra time", "yes", "15 min"), ("Font size", "36", "24")],
)
def test_a_cell_that_could_mean_two_things_is_refused(tmp_path, heading, cell, says):
    with pytest.raises(QgenError, match=f"class.csv: line 3, {heading}: '{cell}' .*{says}"):
        read(tmp_path, heading, cell)
