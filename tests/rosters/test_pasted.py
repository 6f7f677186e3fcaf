import pytest

from qgen.model.question import Student

NAMES = ["Ann Example", "Ben Sample", "Cy Placeholder"]
ADDRESSES = ["ann@example.org", "ben@example.org", "cy@example.org"]
A, B, C = (f"{name} <{address}>" for name, address in zip(NAMES, ADDRESSES, strict=True))


@pytest.mark.parametrize(
    "text",
    [
        f"{A}, {B}, {C}",
        f"{A}; {B}; {C};\r\n",
        f"{A}\n{B}\n\n{C}\n",
        f"To: {A},\n\t{B}\nCc: {C}",
        f"To: {A}, Ben\n Sample <ben@example.org>, Cy Placeholder\n <cy@example.org>",
        f"From: Pat Example <pat@example.org>\nTo: {A}; {B}; {C}\nSubject: Quiz\n\nDear all,\n",
        f"Class list\n• {A}\n• {B}\n• {C}\n\nMany thanks",
        f"\"Ann Example\" <ann@example.org>, 'Ben Sample' <ben@example.org> and {C}.",
        f"Ann Example (ann@example.org); Ben Sample [mailto:ben@example.org]; {C}",
        f"Ann Example <ann@example.org<mailto:ann@example.org>>, {B}, {C}, {B}",
    ],
)
def test_recipients(read, text):
    assert read(text) == [*map(Student, NAMES, ADDRESSES)]


def test_recipients_of_every_kind_on_one_line(read):
    line = '"Example, Ann" <a@example.org>; Sample, Ben <b@example.org>; Cy Test; '
    assert read(line + 'o\'d@example.org, "e@example.org" <e@example.org>') == [
        Student("Example, Ann", "a@example.org"),
        Student("Sample, Ben", "b@example.org"),
        Student("Cy Test"),
        Student("o'd@example.org", "o'd@example.org"),
        Student("e@example.org", "e@example.org"),
    ]


def test_addresses_alone(read):
    assert read("; ".join(ADDRESSES)) == [*map(Student, ADDRESSES, ADDRESSES)]


@pytest.mark.parametrize(
    "text",
    ["{}; {}; {}", "To: {}; {}; {}", "{}, {}, {}\n", "{}, {} and {}.", "Class list:\n{}, {}, {}"],
)
def test_names_on_one_line(read, text):
    assert read(text.format(*NAMES)) == [*map(Student, NAMES)]


@pytest.mark.parametrize("above", ["", "Name\n", "Structural Mechanics\n\n", "Students:\n"])
@pytest.mark.parametrize("gap", ["\t", " "])
@pytest.mark.parametrize(
    "markers",
    ["• • •", "\uf0b7 o §", "- - -", "* * *", "1. 2. 3.", "9) 10) 11)", "a. b. c.", "i. ii. iii."],
)
def test_bullets_and_numbers(read, above, gap, markers):
    if markers.startswith("9"):
        above = ""
    items = [marker + gap + name for marker, name in zip(markers.split(), NAMES, strict=True)]
    assert read(above + "\n".join(items)) == [*map(Student, NAMES)]


def test_a_numbered_list_that_lost_its_first_number(read):
    assert read("Ann Example\n2.\tBen Sample\n3.\tCy Placeholder\n4.\t") == [*map(Student, NAMES)]


def test_a_bulleted_list_with_ids(read):
    assert read("•\tExample, Ann\t007\n•\tSample, Ben\t008") == [
        Student("Example, Ann", "007"),
        Student("Sample, Ben", "008"),
    ]


@pytest.mark.parametrize(
    "names",
    [
        ["A. Example", "B. Sample", "C. Placeholder"],
        ["j. example", "k. sample", "o Brien"],
        ["Van Example, Mary Ann"],
        [f"Group {letter}" for letter in "ABCDEF"],
        ["Ta", "Reader", "Ann Marker", "Ben Staff", "Øystein Example"],
        ADDRESSES,
    ],
)
def test_names_that_only_look_like_something_else(read, names):
    assert read("\n".join(names)) == [*map(Student, names)]


@pytest.mark.parametrize("separator", ";\t")
def test_an_address_in_a_tables_cell_makes_no_mail_of_it(read, separator):
    text = "Nom;Prénom;Notes\nExample;Ann;voir (pat@example.org)".replace(";", separator)
    assert read(text) == [Student("Ann Example")]
