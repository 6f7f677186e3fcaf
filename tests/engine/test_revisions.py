import shutil

import pytest

import qgen
from qgen.engine import library
from tests.golden.revise import revise
from tests.writing import strut


@pytest.fixture
def built_in(tmp_path, monkeypatch):
    """The strut, as the only built-in template."""
    (folder := tmp_path / "package" / "templates" / "tests").mkdir(parents=True)
    monkeypatch.setattr(library, "BUILT_IN", tmp_path / "package")
    monkeypatch.setattr(library, "REVISIONS", tmp_path / "package" / "revisions")
    monkeypatch.chdir(tmp_path)
    return strut(folder)


def in_every_style():
    styles = ("numeric", "choice", "error")
    return [qgen.draw(qgen.Request("strut", 1, 1, style=style))[0] for style in styles]


def edit(path, old, new):
    revise(path, library.REVISIONS)
    path.write_text(path.read_text().replace(old, new))


def test_every_revision_keeps_its_codes(built_in):
    drawn = in_every_style()
    for old, new in [("A rod", "A bar"), ("20..40", "45..60"), ('"ignores-k", ', "")]:
        edit(built_in, old, new)
        drawn += in_every_style()
    assert len({question.code for question in drawn}) == 12
    assert drawn[3].stem.plain.startswith("A bar")
    for question in drawn:
        assert qgen.to_json(qgen.from_code(question.code))["text"] == qgen.to_json(question)["text"]
    assert [header.id for header in library.Library().headers] == ["strut"]


def test_a_users_file_of_the_same_name_does_not_hide_a_built_in_code(built_in, tmp_path):
    question = in_every_style()[0]
    (tmp_path / "templates").mkdir()
    strut(tmp_path / "templates", ("20..40", "45..60"))
    assert qgen.from_code(question.code) == question


@pytest.mark.parametrize("litter", ["._strut.toml", ".#strut.toml", "~$strut.toml"])
def test_hidden_files_beside_templates_are_passed_over(tmp_path, monkeypatch, run, litter):
    (folder := tmp_path / "templates").mkdir()
    strut(folder)
    (folder / litter).write_bytes(b"\0\5\26\7Mac OS X")
    shutil.copytree(folder, tmp_path / "mine")
    assert "Passed over" not in run("list").stderr
    assert run("show", "mine", "--seed", 1).exit_code == 0
