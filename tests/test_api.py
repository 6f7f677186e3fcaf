import re

import pytest

import qgen
from qgen.errors import on_command_line

CODE = "round-strut-CB87602Z5W"  # its key is 5.084 kN


def test_one_answer_need_not_be_in_a_list():
    (result,) = qgen.grade(qgen.from_code(CODE), "5.084")
    assert (result.verdict, result.reading) == ("correct", "5.084 kN")


def twice(folder):
    for seed in (1, 2):
        qgen.write_worksheet(qgen.Request("round-strut", 1, seed), folder, formats=["html"])


@pytest.mark.parametrize(
    ("call", "argument", "flag"),
    [
        (twice, "force=True", "--force"),
        (lambda _: qgen.draw(qgen.Request(count=0)), "`count`", "-n"),
        (lambda _: qgen.draw(qgen.Request(count=1, variants=1)), "`variants`", "--variants"),
        (lambda f: qgen.write_worksheet(qgen.Request(), f, split=True), "`students`", "--roster"),
        (lambda f: qgen.write_worksheet(qgen.Request(), f, versions=0), "`versions`", "--versions"),
        (lambda f: qgen.export_questions(qgen.Request(), "csv", f, jobs=0), "`jobs`", "--jobs"),
    ],
)
def test_an_error_names_an_argument_as_the_caller_writes_it(tmp_path, call, argument, flag):
    with pytest.raises(qgen.QgenError, match=argument) as refusal:
        call(tmp_path)
    assert not re.search(r"(^|\s)--?[a-z]", str(refusal.value))
    with on_command_line(), pytest.raises(qgen.QgenError, match=flag):
        call(tmp_path)
