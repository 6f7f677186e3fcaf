import re
import shlex

import pytest

from qgen.cli import COMMANDS
from tests.conftest import ROOT
from tests.docs import catalogue

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def test_the_catalogue_is_current():
    assert catalogue.PAGE.read_text("utf-8") == catalogue.page(), catalogue.__doc__


def run_as_written(run, tmp_path, name):
    page = (ROOT / "docs" / name).read_text("utf-8")
    for name, text in re.findall(r"Save this as `(.+?)`:\n\n```toml\n(.+?)```", page, re.S):
        (tmp_path / name).parent.mkdir(exist_ok=True)
        (tmp_path / name).write_text(text, encoding="utf-8")
    printed = ""
    for line in re.findall(r"qgen (.+)", "".join(re.findall(r"```sh\n(.+?)```", page, re.S))):
        words = shlex.split(line, comments=True)
        quicker = {"worksheet": ["--format", "html"], "verify": ["-n", 60]}.get(words[0], [])
        outcome = run(*words, *quicker)
        assert outcome.exit_code == 0, (line, outcome.output)
        printed += outcome.stdout
    return printed


def test_the_page_on_your_own_paper_runs_as_written(run, tmp_path):
    run_as_written(run, tmp_path, "your-own-paper.md")
    assert "Example University" in (tmp_path / "quiz-3" / "worksheet.html").read_text("utf-8")


def test_the_authoring_page_runs_as_written(run, tmp_path):
    printed = run_as_written(run, tmp_path, "authoring.md")
    # 5000 × 4000³ / (48 × 10000 × 100 × 200³ / 12) = 10
    assert "10 mm (accept 9.8 to 10.2 mm)" in printed
    assert "Warm-up" in (tmp_path / "output" / "week-3" / "worksheet.html").read_text("utf-8")


def test_the_python_page_runs_as_written(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    page = (ROOT / "docs" / "python.md").read_text("utf-8")
    exec("\n".join(re.findall(r"```python\n(.+?)```", page, re.S)), {})
    assert "correct" in capsys.readouterr().out
    assert (tmp_path / "output" / "key.html").exists()


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    targets = re.findall(r"\]\((?!https?:)([^)#]+)", page.read_text("utf-8"))
    assert [target for target in targets if not (page.parent / target).exists()] == []


@pytest.mark.parametrize("command", COMMANDS)
def test_each_commands_help_shows_an_example(run, command):
    assert re.search(rf"Examples?:\s+qgen {command}", run(command, "--help").stdout)
