"""`qgen export`: where it writes, what it says, and how it stops."""

import errno
import io
import json
import os
import signal
import subprocess
import sys
import time
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path

import pytest

from qgen.errors import QgenError
from qgen.export import export, formats
from qgen.model.request import Request
from tests.export.platforms import source
from tests.processes import QGEN

DOUBLING = source("doubling")
EXPORT = [*QGEN, "export"]
posix = pytest.mark.skipif(os.name != "posix", reason="needs POSIX signals and pipes")


def files():
    return sorted(path.as_posix() for path in Path().rglob("*") if path.is_file())


def test_json_on_standard_output_is_all_that_goes_there(run):
    result = run("export", DOUBLING, "--to", "json", "-n", 30, "-o", "-")
    data = json.loads(result.stdout)
    assert (data["format"], len({each["text"] for each in data["questions"]})) == (1, 30)
    assert result.stderr == f"Seed: {data['seed']}\n"
    for each in data["questions"]:
        assert each["parts"][0]["answer"] == {
            "value": 2 * each["givens"]["L"]["value"],
            "unit": "m",
        }
    again = run("export", DOUBLING, "--to", "json", "-n", 30, "--seed", data["seed"], "-o", "-")
    assert again.stdout == result.stdout
    assert files() == []


def test_the_file_is_named_in_output_and_the_clicks_follow(run):
    result = run("export", DOUBLING, "--to", "Moodle", "--variants", 4, "--seed", 1)
    assert files() == ["output/doubling-moodle.xml"]
    assert result.stdout == f"Wrote 4 questions to {Path('output/doubling-moodle.xml')}\n"
    assert "Question bank > Import" in result.stderr


def test_a_folder_takes_the_usual_name(run):
    run("export", DOUBLING, "--to", "csv", "-o", "new/")
    run("export", DOUBLING, "--to", "json", "-o", "new")
    assert files() == ["new/doubling-csv.csv", "new/doubling-json.json"]


def test_different_work_is_replaced_only_by_force(run):
    def bank(*more):
        return run("export", DOUBLING, "--to", "canvas", "-o", "bank.zip", *more)

    bank("--seed", 1)
    first = Path("bank.zip").read_bytes()
    assert bank("--seed", 1).exit_code == 0
    refused = bank("--seed", 2)
    assert (refused.exit_code, "--force" in refused.stderr) == (2, True)
    assert Path("bank.zip").read_bytes() == first
    assert bank("--seed", 2, "--force").exit_code == 0
    assert Path("bank.zip").read_bytes() != first


@pytest.mark.parametrize(
    ("options", "message"),
    [
        (["--to", "moodel"], "Did you mean 'moodle'?"),
        (["--to", "json", "-n", 0], "-n must give from 1"),
        (["--to", "json", "-n", 2, "--variants", 2], "not both"),
        (["--to", "json", "--jobs", 0], "--jobs must be from 1"),
        (["--to", "json", "-n", 1600], "ran out of variants"),
        (["--to", "json", "-n", 1600, "-o", "-"], "ran out of variants"),
        (["--to", "json", "-o", f"{DOUBLING}/bank.json"], "Cannot write"),
        (["--to", "json", "-o", "x" * 300], "Cannot write"),
        (["--to", "blackboard", "-n", 251], "250 questions at most"),
        (["--to", "canvas", "-n", 100_001], "100,000 questions at most"),
        ([source("stock-size"), "--to", "blackboard", "--variants", 70], "250 questions at most"),
    ],
)
def test_bad_input_gets_one_message_and_leaves_nothing(run, options, message):
    result = run("export", DOUBLING, "--jobs", 1, *options)
    assert (result.exit_code, result.stdout, files()) == (2, "", [])
    assert message in result.stderr


def test_help_lists_every_format(run):
    assert all(name in run("export", "--help").stdout for name in formats.names())


def test_a_new_format_is_one_file(tmp_path, monkeypatch):
    (tmp_path / "codes.py").write_text(
        "from qgen.export.format import Format\n"
        "FORMAT = Format('Codes', '.txt', lambda item: item.code.encode() + b'\\n',"
        " lambda lines, heading, file: file.writelines(lines))",
        encoding="utf-8",
    )
    monkeypatch.setattr(formats, "__path__", [str(tmp_path)])
    monkeypatch.setattr(formats, "names", formats.names.__wrapped__)
    done = export(Request((DOUBLING,), 3, seed=1), "codes", tmp_path)
    assert [line[:9] for line in done.path.read_bytes().splitlines()] == [b"doubling-"] * 3


MIXED = Request((source("stock-size"), DOUBLING, source("hostile-short")), 30, seed=5)
ELSEWHERE = """
import sys
from qgen.export import export
from qgen.model.request import Request

if __name__ == "__main__":
    for to in sys.argv[1:]:
        export({request!r}, to, to, jobs=2 if to in ("canvas", "moodle") else 1)
"""


def test_same_bytes_at_another_time_in_other_processes(tmp_path):
    (tmp_path / "script.py").write_text(ELSEWHERE.format(request=MIXED), encoding="utf-8")
    env = {**os.environ, "QGEN_START_METHOD": "spawn", "TZ": "XXX-9", "PYTHONHASHSEED": "7"}
    subprocess.run(
        [sys.executable, "script.py", *formats.names()], cwd=tmp_path, env=env, check=True
    )
    for to in formats.names():
        stream = io.BytesIO()
        export(MIXED, to, stream)
        assert stream.getvalue() == (tmp_path / to).read_bytes(), to


def test_progress_adds_up():
    seen = []

    @contextmanager
    def progress(total):
        seen.append(total)
        yield seen.append

    export(Request((DOUBLING,), 60, seed=1), "gift", io.BytesIO(), progress=progress)
    assert seen[0] == sum(seen[1:]) == 60 and len(seen) > 2


def test_a_full_disk_leaves_earlier_output_whole(tmp_path, monkeypatch):
    def fill(pieces, heading, file):
        file.write(next(pieces))
        raise OSError(errno.ENOSPC, "No space left on device")

    monkeypatch.setattr(
        "qgen.export.formats.json.FORMAT", replace(formats.named("json"), write=fill)
    )
    (bank := tmp_path / "bank.json").write_bytes(b"earlier")
    with pytest.raises(QgenError, match="No space left"):
        export(Request((DOUBLING,), 5), "json", bank, force=True)
    assert (list(tmp_path.iterdir()), bank.read_bytes()) == ([bank], b"earlier")


@posix
@pytest.mark.parametrize("stop", ["SIGINT", "SIGHUP"])
def test_an_interruption_leaves_earlier_output_whole_and_no_worker(tmp_path, stop):
    (bank := tmp_path / "bank.zip").write_bytes(b"earlier")
    options = ["--to", "json", "-n", "2000", "--jobs", "2", "-o", bank, "--force"]
    with subprocess.Popen(
        [*EXPORT, source("stock-size"), *options], stderr=subprocess.PIPE, start_new_session=True
    ) as process:
        while not any(each.stat().st_size for each in tmp_path.glob(".*/*")):
            assert process.poll() is None
            time.sleep(0.02)
        os.killpg(process.pid, signal.Signals[stop])
        said = process.stderr.read()  # ends only once every worker has let go of the pipe
    assert process.returncode != 0 and b"Traceback" not in said and b"Exception" not in said
    assert (list(tmp_path.iterdir()), bank.read_bytes()) == ([bank], b"earlier")


@posix
def test_a_closed_pipe_is_quiet():
    options = ["--to", "json", "-n", "200", "--seed", "1", "-o", "-"]
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    with subprocess.Popen([*EXPORT, DOUBLING, *options], **pipes) as process:
        assert process.stdout.read(12) == b'{"format": 1'
        process.stdout.close()
        assert process.stderr.read() == b""


@posix
def test_a_named_pipe_is_written_to_and_not_replaced(tmp_path):
    os.mkfifo(pipe := tmp_path / "pipe")
    reader = os.open(pipe, os.O_RDONLY | os.O_NONBLOCK)
    export(Request((DOUBLING,), 1, seed=1), "json", pipe, force=True)
    assert pipe.is_fifo() and json.loads(os.read(reader, 60_000))["seed"] == 1
    os.close(reader)


def test_a_misspelt_start_method_is_named(run, monkeypatch):
    monkeypatch.setenv("QGEN_START_METHOD", "spwan")
    result = run("export", DOUBLING, "--to", "json", "--jobs", 2)
    assert (result.exit_code, files()) == (2, [])
    assert "Did you mean 'spawn'?" in result.stderr
