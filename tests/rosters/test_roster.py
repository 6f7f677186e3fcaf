import contextlib
import zipfile

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st
from openpyxl import Workbook

from qgen.errors import QgenError
from qgen.model.question import Student
from qgen.rosters.roster import read_roster
from qgen.storage.spreadsheet import write_csv
from tests.marking.samples import save

CLASS = [Student("Ann Example", "007"), Student("Bén Sample", "008"), Student("Cy Test", "010")]
NAMES = [Student(each.name) for each in CLASS]
ROWS = [["Name", "ID"], *([each.name, each.id] for each in CLASS)]
fuzzed = settings(max_examples=120, suppress_health_check=[HealthCheck.function_scoped_fixture])


@pytest.mark.parametrize("separator", ",;\t|")
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
def test_any_encoding_and_separator(tmp_path, separator, encoding):
    rows = [["Mechanics, autumn"], [], *ROWS[:2], ["", ""], *ROWS[2:], ["Total: 3"]]
    assert read_roster(save(tmp_path / "a.csv", rows, separator, encoding)) == CLASS


LAYOUTS = {
    "moodle": '"First name","Last name","ID number",Institution,"Email address","Course total"\n'
    "Ann,Example,007,,a@example.org,-\nBén,Sample,008,,b@example.org,-\nCy,Test,010,,,-\n",
    "canvas": "Student,ID,SIS User ID,SIS Login ID,Section,Quiz (12)\n,,,,,Manual Posting\n"
    '    Points Possible,,,,,10.00\n"Example, Ann",1,007,a,S1,\n"Sample, Bén",2,008,b,S1,\n'
    '"Test, Cy",3,010,c,S1,\n"Student, Test",4,,9f8e7d,S1,\n',
    "canvas, two names": "LastName,FirstName,ID,SIS User ID,SIS Login ID\n    Points Possible,,,,\n"
    "Example,Ann,1,007,a\nSample,Bén,2,008,b\nTest,Cy,3,010,c\nStudent,Test,4,,9f\n",
    "blackboard": '"Last Name"\t"First Name"\t"Username"\t"Student ID"\t"Total [Pts: 5] |12"\n'
    "Example\tAnn\ta\t007\t\nSample\tBén\tb\t008\t\nTest\tCy\tc\t010\t\n"
    "T_PreviewUser\tT\tt_previewuser\t\t\n",
    "brightspace": "OrgDefinedId,Username,Last Name,First Name,End-of-Line Indicator\n"
    "#007,#a,Example,Ann,#\n#008,#b,Sample,Bén,#\n#,#010,Test,Cy,#\n#9,#z,ZZStudent,ZZDemo,#\n",
    "gradescope": "Name,SID,Email,Total Score,Max Points,Status,Submission ID\n"
    "Ann Example,007,a@example.org,3.0,5.0,Graded,71\nBén Sample,008,b@example.org,,5.0,Missing\n"
    "Cy Test,010,c@example.org,,5.0,Missing\nunidentified student,,,1.0,5.0,Graded,72\n",
    "web page": "<html><table><tr><td colspan=2>Autumn<tr><th>Name<th>ID<tr><td>Ann<br>Example"
    "<td>007<tr><td><b>B&eacute;n</b> Sample</td><td>008</td></tr><tr><td>Cy Test<td>010</table>",
    "capitals": "STUDENT_NO ; FULL NAME\r007 ;  Ann  Example\r008;Be\u0301n\xa0Sample\r010;Cy Test",
    "german": "sep=;\nName;Vorname;Matrikelnummer\nExample;Ann;007\nSample;Bén;008\nTest;Cy;010\n",
    "kept as text": 'Name, ID\n"Ann Example", "=""007"""\nBén Sample,\'008\nCy Test,010\n',
    "no header": "1,007,Ann,Example\n2,008,Bén,Sample\n3,010,Cy,Test\n",
    "unknown header": "Opiskelija,Tunnus\nAnn Example,007\nBén Sample,008\nCy Test,010\n",
    "pasted": "```csv\nName,ID\nAnn Example\0,007\n\x1b[1mBén Sample,008\nCy Test,010\n```",
    "listed twice": "Name,ID\nAnn Example,007\nBén Sample,008\nCy Test,010\nAnn Example,007\n",
}


@pytest.mark.parametrize("layout", LAYOUTS)
def test_layouts_give_the_same_class(read, layout):
    assert read(LAYOUTS[layout]) == CLASS


@pytest.mark.parametrize("above", ["", "Name\n", "Class list\n\n", "Students\nName\n"])
def test_bare_list(read, above):
    assert read(above + "Ann Example\n\nBén Sample\nCy Test") == NAMES


@pytest.mark.parametrize("above", ["", "Name\n"])
def test_bare_list_with_family_names_first(read, above):
    names = ["Example, Ann", "Sample, Bén, Jr.", "Madeup"]
    assert read(above + "\n".join(names)) == [Student(name) for name in names]


def test_a_missing_number_changes_no_other_id(read):
    students = read("Name,Student ID,Username\nAnn Example,007,ann\nLate Comer,,late\n")
    assert students == [CLASS[0], Student("Late Comer", "late")]


def test_workbook(tmp_path):
    book = Workbook()
    book.active.append(["Notes only"])
    sheet = book.create_sheet("Group A")
    for row in [["Mechanics"], ["Name", "ID"], ["Ann Example", 7], ["=1+1", 1234567890123]]:
        sheet.append(row)
    sheet["B3"].number_format = "000"
    book.save(path := tmp_path / "class.xlsx")
    expected = [CLASS[0], Student("=1+1", "1234567890123")]
    assert read_roster(path) == expected
    book.copy_worksheet(sheet).title = "Group B"
    book.save(path)
    with pytest.raises(QgenError, match=r"Group A, Group B.*`sheet`"):
        read_roster(path)
    assert read_roster(path, sheet="group b") == expected


@pytest.mark.parametrize(
    ("name", "encoding"),
    [
        ("Иван Пример", "cp1251"),
        ("Łukasz Przykład", "cp1250"),
        ("Jan Dvořák", "cp1250"),
        ("Ayşe Örnek", "cp1254"),
        ("José Müller", "mac-roman"),
        ("José Müller", "cp850"),
        ("山田 太郎", "cp932"),
        ("张三", "gbk"),
    ],
)
def test_other_code_pages_are_asked_about(read, name, encoding):
    with pytest.raises(QgenError, match=rf"line 2.* in {encoding}.*`encoding`"):
        read(f"Name\n{name}\n", encoding)
    assert read(f"Name\n{name}\n", encoding, encoding=encoding) == [Student(name)]


@pytest.mark.parametrize(
    ("content", "message", "options"),
    [
        ("Name,Roll no,Student ID\nAnn Example,1,007", "`id_column`", {"id_column": "student id"}),
        ("ID,Wer,Gruppe\n007,Ann Example,A", "`name_column", {"name_column": "Wer"}),
        ("007,Ann,Example,Red", "`name_column", {"name_column": "2+3"}),
        ("Name,ID,Login\nAnn Example,1.2E+11,007", "rounded", {"id_column": "3"}),
    ],
)
def test_the_option_that_is_named_settles_it(read, content, message, options):
    with pytest.raises(QgenError, match=message):
        read(content)
    assert read(content, **options) == CLASS[:1]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("", "no students"),
        ("Name,ID\n", "no students"),
        ("Name,ID\nAnn,1\nBen,1\n", "lines 2 and 3 .* same id"),
        ('Name,ID\n"Ann,1\nBen,2\n', "line 2: .* quotation mark"),
        ("Name,ID\nExample, Ann,1\n", "line 2 has more cells"),
        ("Name\n" + "x" * 300, "too long"),
        (b"\xd0\xcf\x11\xe0 old", "Save it as xlsx"),
        ("<html><p>Please log in</p></html>", "web page"),
        (b"PK\x03\x04 cut short", "damaged"),
    ],
)
def test_refusals(read, content, message):
    with pytest.raises(QgenError, match=rf"class\.csv: .*{message}"):
        read(content)


def test_a_workbook_that_unpacks_past_the_limit(tmp_path, monkeypatch):
    monkeypatch.setattr("qgen.limits.SHEET_UNPACKED_BYTES", 1000)
    with zipfile.ZipFile(path := tmp_path / "a.xlsx", "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("big", "0" * 2000)
    with pytest.raises(QgenError, match="too large"):
        read_roster(path)


WORD = st.text("aéßЖ山ع=+-@<>&\"',;|./\\", min_size=1, max_size=6).map(lambda word: word + "z")


@fuzzed
@given(st.lists(st.lists(WORD, min_size=1, max_size=3).map(" ".join), min_size=1, max_size=5))
def test_any_names_come_back_as_written(tmp_path, names):
    students = [Student(name, f"0{number}") for number, name in enumerate(names)]
    write_csv(path := tmp_path / "a.csv", [["Name", "ID"], *([s.name, s.id] for s in students)])
    assert read_roster(path) == students


PIECES = [*',;\t"\n\r \0', "Name", "ID", "First name", "SIS User ID", "Ann", "007", "é", "sep=;\n"]
PIECES += ["•", "1.", "To:", "<a@example.org>", "b@example.org", "Role", "Student", "TA", "Staff"]


@fuzzed
@given(st.one_of(st.binary(), st.lists(st.sampled_from(PIECES), max_size=30).map("".join)))
def test_any_file_gives_a_class_or_a_message(read, content):
    with contextlib.suppress(QgenError):
        students = read(content)
        assert students
        assert all(each.name and "\n" not in each.name for each in students)


@pytest.mark.parametrize(
    ("content", "student"),
    [
        ("Name,ID,Tutor email,Email\nAnn Example,7,pat@example.org,a@example.org", ("7", True)),
        ("Name,ID,Tutor email\nAnn Example,7,pat@example.org", ("7", False)),
        ("Student,SIS User ID,SIS Login ID\nAnn Example,7,a@example.org", ("7", True)),
        ("Nombre,Dirección de correo\nAnn Example,a@example.org", ("", True)),
        ("Ann Example,7,a@example.org", ("7", True)),
        ("Ann Example <a@example.org>", ("a@example.org", True)),
    ],
)
def test_a_students_own_address_is_kept(read, content, student):
    id_, has_address = student
    [found] = read(content)
    assert (found.id, found.email) == (id_, "a@example.org" if has_address else "")
