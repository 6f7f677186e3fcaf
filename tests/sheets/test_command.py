"""`qgen worksheet`: its output, bad input, and runs that are cut short."""

import errno
import os
import re
import signal
import subprocess
from pathlib import Path

import pytest

from qgen.sheets import batches, writer
from tests.processes import QGEN, eventually, in_ascii_locale
from tests.sheets.pages import contents, html_words, papers, template

HTML = ("--format", "html")


@pytest.fixture
def bar(tmp_path_factory):
    return template(tmp_path_factory.mktemp("templates"))


@pytest.fixture
def no_layout(monkeypatch):
    monkeypatch.setattr(batches, "print_in_order", lambda *_: pytest.fail("The layout began."))


def test_it_lists_its_files_and_reports_the_seed_that_repeats_them(printer, run, bar):
    first = run("worksheet", bar, "-n", 2, "--jobs", 1)
    names = ["worksheet.pdf", "worksheet.html", "key.pdf", "key.html", "record.json"]
    assert first.stdout.split() == [str(Path("output", name)) for name in names]
    (seed,) = re.fullmatch(r"Seed: (\d+)\n", first.stderr).groups()
    again = run("worksheet", bar, "-n", 2, "--jobs", 1, "--seed", seed)
    assert (again.exit_code, again.stderr) == (0, "")


def test_a_roster_is_read(run, bar):
    Path("class.csv").write_text("Name;ID\nÉlève A;007\nÉlève B;008\n", encoding="cp1252")
    assert run("worksheet", bar, "--roster", "class.csv", *HTML).exit_code == 0
    assert papers(Path("output"))[0]["student"] == {"name": "Élève A", "id": "007"}
    assert "Élève B" in html_words(Path("output/worksheet.html"))


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["euler-laod"], "Did you mean 'euler-load'?"),
        (["-n", 0], "-n must give from 1 to 500"),
        (["--difficulty", "hard"], "is hard"),
        (["--versions", 0], "--versions must give from 1 to 5,000"),
        (["--versions", 10**9], "--versions must give from 1 to 5,000"),
        (["--versions", 5000, "-n", 50], "limit of 100,000 questions"),
        (["--roster", "absent.csv"], "Cannot read absent.csv"),
        (["--id-column", "2"], "Add --roster FILE"),
        (["--split"], "Add --versions N or --roster FILE"),
        (["--title", " "], "--title must have from 1 to 200"),
        (["--jobs", 0], "--jobs must be from 1"),
        (["-n", 100], "ran out of variants"),
    ],
)
def test_bad_input_gets_one_message_and_leaves_nothing(run, bar, no_layout, arguments, words):
    result = run("worksheet", bar, "--jobs", 1, *arguments)
    assert (result.exit_code, result.stdout) == (2, "")
    assert words in result.stderr
    assert list(Path().iterdir()) == []


def test_a_folder_that_cannot_be_written_fails_before_the_layout(run, bar, no_layout):
    Path("file").touch()
    result = run("worksheet", bar, "--jobs", 1, "-o", Path("file", "below"))
    assert result.exit_code == 2 and "Cannot write in" in result.stderr


def test_other_work_is_refused_before_the_layout_and_replaced_by_force(run, bar, no_layout):
    run("worksheet", bar, "--seed", 1, "--versions", 2, *HTML)
    before = contents(Path())
    refused = run("worksheet", bar, "--seed", 2, "--jobs", 1)
    assert refused.exit_code == 2 and "--force" in refused.stderr
    assert contents(Path()) == before
    forced = run("worksheet", bar, "--seed", 2, "--force", *HTML)
    assert len(papers(Path("output"))) == 1
    assert re.fullmatch(r"Left from an earlier run.*answers.csv, .*answers.xlsx.\n", forced.stderr)


def test_a_full_disk_leaves_earlier_output_whole(run, bar, monkeypatch):
    def full(*_):
        raise OSError(errno.ENOSPC, "No space left on device")

    run("worksheet", bar, "--seed", 1, *HTML)
    before = contents(Path())
    monkeypatch.setattr(writer, "write_grid", full)
    result = run("worksheet", bar, "--seed", 2, "--versions", 2, "--force", *HTML)
    assert result.exit_code == 2 and "No space left" in result.stderr
    assert contents(Path()) == before


def has_ended(group):
    try:
        os.killpg(group, 0)
    except ProcessLookupError:
        return True
    return False


@pytest.mark.skipif(os.name != "posix", reason="needs process groups")
def test_ctrl_c_leaves_earlier_output_whole_and_no_worker(printer, run, bar):
    run("worksheet", bar, "--seed", 1, *HTML)
    before = contents(Path())
    options = ["-n", "6", "--versions", "40", "--seed", "2", "--jobs", "2", "--force"]
    with subprocess.Popen(
        [*QGEN, "worksheet", bar, *options],
        stderr=subprocess.PIPE,
        encoding="utf-8",
        start_new_session=True,
    ) as process:
        assert any("Printing papers" in line for line in process.stderr)
        os.killpg(process.pid, signal.SIGINT)
        assert "Traceback" not in process.stderr.read()
    assert process.returncode == 1
    assert eventually(lambda: has_ended(process.pid))
    assert contents(Path()) == before
    assert len(list(Path("output").iterdir())) == len(before)


def test_a_file_for_each_student_where_the_locale_lacks_their_letters(run, bar):
    Path("class.txt").write_text("Студент А\nStudent B\n", encoding="utf-8")
    in_ascii_locale("worksheet", bar, "--roster", "class.txt", "--split", "-n", 1, *HTML)
    pages = [html_words(each) for each in Path("output/papers").iterdir()]
    assert sorted("Студент А" in each for each in pages) == [False, True]
