import json
import subprocess
from pathlib import Path
from types import SimpleNamespace

import click
import pytest
from click.testing import CliRunner

import qgen
from qgen import cli
from qgen.cli import options
from qgen.cli import qgen as commands
from tests.processes import QGEN, in_ascii_locale


def test_version(run):
    assert qgen.__version__ in run("--version").stdout


def test_a_misspelt_command_gets_the_nearest(run):
    outcome = run("workshet")
    assert (outcome.exit_code, "Did you mean 'worksheet'?" in outcome.stderr) == (2, True)


def test_list_as_json(run):
    listing = json.loads(run("list", "--json").stdout)
    assert len(listing["templates"]) >= 60
    assert {"id", "concept", "difficulty", "title"} <= listing["templates"][0].keys()
    assert "default" in [bank["id"] for bank in listing["banks"]]


@pytest.mark.parametrize(
    ("typed", "offered"),
    [("wor", "worksheet"), ("worksheet gate", "gate-mock"), ("export --to moodle-", "moodle-quiz")],
)
def test_completion(monkeypatch, capsys, typed, offered):
    monkeypatch.setenv("_QGEN_COMPLETE", "bash_complete")
    monkeypatch.setenv("COMP_WORDS", f"qgen {typed}")
    monkeypatch.setenv("COMP_CWORD", str(len(typed.split())))
    with pytest.raises(SystemExit):
        commands(prog_name="qgen")
    assert capsys.readouterr().out.split() == [f"plain,{offered}"]


def test_a_locale_without_greek_still_gets_the_whole_solution():
    assert "π²·E·I/Le²" in in_ascii_locale("show", "round-strut").decode()


def test_the_public_names_all_exist():
    assert [name for name in qgen.__all__ if not getattr(qgen, name)] == []


def test_a_terminal_without_greek_loses_no_symbol_or_power():
    shown = CliRunner(charset="latin-1").invoke(commands, ["show", "round-strut", "--seed", "1"])
    assert "I = pi·d^4/64" in shown.stdout
    assert "?" not in shown.stdout


@pytest.mark.skipif(not Path("/dev/full").exists(), reason="needs /dev/full")
def test_a_full_standard_output_gets_one_message():
    with Path("/dev/full").open("wb") as full:
        done = subprocess.run([*QGEN, "list"], stdout=full, stderr=subprocess.PIPE)
    (message,) = done.stderr.splitlines()
    assert (done.returncode, b"Cannot write to standard output" in message) == (2, True)


def test_windows_expands_paths_but_not_answers(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("HOME", str(tmp_path))
    seen = {}
    monkeypatch.setattr(click.Group, "main", lambda _, **options: seen.update(options))
    monkeypatch.setattr(cli.signal, "signal", lambda *_: None)
    monkeypatch.setattr(cli.sys, "unraisablehook", cli.sys.unraisablehook)
    cli.main()
    assert seen["windows_expand_args"] is False
    monkeypatch.setattr(options, "sys", SimpleNamespace(platform="win32"))
    (tmp_path / "a.toml").touch()
    assert options._sources(None, None, ("*.toml", "euler-load")) == ("a.toml", "euler-load")
    assert options.UserPath().convert("~/quiz", None, None) == f"{tmp_path}/quiz"
