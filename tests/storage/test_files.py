import errno
import os
import subprocess
import sys
from pathlib import Path

import pytest

from qgen.errors import QgenError
from qgen.storage.staging import staged


def write(folder, force=False, **files):
    with staged(folder, force=force) as scratch:
        for name, text in files.items():
            (scratch / name).write_text(text)


def contents(folder):
    return {path.name: path.read_text() for path in folder.iterdir()}


def test_different_work_is_replaced_only_by_force_and_never_in_part(tmp_path):
    write(tmp_path, b="old")
    write(tmp_path, b="old")
    with pytest.raises(QgenError, match="force=True"):
        write(tmp_path, a="new", b="new")
    assert contents(tmp_path) == {"b": "old"}
    write(tmp_path, force=True, a="new", b="new")
    assert contents(tmp_path) == {"a": "new", "b": "new"}


@pytest.mark.parametrize(
    ("failure", "raised"),
    [(KeyboardInterrupt(), KeyboardInterrupt), (OSError(28, "No space left"), QgenError)],
)
def test_a_failure_leaves_nothing_behind(tmp_path, failure, raised):
    with pytest.raises(raised), staged(tmp_path / "new" / "folder") as scratch:
        (scratch / "half").write_text("half")
        raise failure
    assert not list(tmp_path.iterdir())


def test_a_folder_that_cannot_be_made_is_named(tmp_path):
    (tmp_path / "file").write_text("")
    with pytest.raises(QgenError, match=r"Cannot write in .*file"):
        write(tmp_path / "file" / "below", a="")


@pytest.mark.parametrize(("number", "full"), [(errno.ENOSPC, True), (errno.EACCES, False)])
def test_freeing_space_is_advised_only_for_a_full_disk(tmp_path, number, full):
    with pytest.raises(QgenError) as refusal, staged(tmp_path):
        raise OSError(number, "Refused")
    assert ("Free some space" in str(refusal.value)) == full


def test_a_file_given_as_the_folder_is_called_one(tmp_path):
    (tmp_path / "file").touch()
    with pytest.raises(QgenError, match="it is a file"):
        write(tmp_path / "file", a="")


def locked(monkeypatch, *names, error=None):
    """As Windows treats a file that is open in a viewer."""
    replace = Path.replace

    def refusing(self, target):
        if Path(target).name in names:
            raise error or PermissionError(errno.EACCES, "Access is denied")
        return replace(self, target)

    monkeypatch.setattr(Path, "replace", refusing)


def test_a_locked_file_is_named_and_the_others_are_put_back(tmp_path, monkeypatch):
    write(tmp_path, key="old", worksheet="old")
    locked(monkeypatch, "worksheet")
    with pytest.raises(QgenError, match=r"replace .*worksheet.*Close it") as refusal:
        write(tmp_path, force=True, answers="new", key="new", worksheet="new")
    assert "another place" not in str(refusal.value)
    assert contents(tmp_path) == {"key": "old", "worksheet": "old"}


def test_ctrl_c_between_two_files_puts_the_first_back(tmp_path, monkeypatch):
    write(tmp_path, key="old", worksheet="old")
    locked(monkeypatch, "worksheet", error=KeyboardInterrupt())
    with pytest.raises(KeyboardInterrupt):
        write(tmp_path, force=True, key="new", worksheet="new")
    assert contents(tmp_path) == {"key": "old", "worksheet": "old"}


def test_a_locked_file_that_would_not_change_is_no_obstacle(tmp_path, monkeypatch):
    write(tmp_path, key="old", worksheet="same")
    locked(monkeypatch, "worksheet")
    write(tmp_path, force=True, key="new", worksheet="same")
    assert contents(tmp_path) == {"key": "new", "worksheet": "same"}


def test_a_file_that_cannot_be_put_back_is_kept_and_named(tmp_path, monkeypatch):
    write(tmp_path, key="old", worksheet="old")
    replace, calls = Path.replace, []

    def only_once(self, target):
        calls.append(target)
        if len(calls) > 1:
            raise PermissionError(errno.EACCES, "Access is denied")
        return replace(self, target)

    monkeypatch.setattr(Path, "replace", only_once)
    with pytest.raises(QgenError, match="earlier-1"):
        write(tmp_path, force=True, key="new", worksheet="new")
    assert (tmp_path / "earlier-1" / "key").read_text() == "old"


def test_staging_has_the_usual_permissions_of_a_folder(tmp_path):
    (tmp_path / "usual").mkdir()
    with staged(tmp_path) as staging:
        for each in (staging, staging.parent):
            assert each.stat().st_mode == (tmp_path / "usual").stat().st_mode


def test_a_killed_runs_scratch_is_cleared_but_not_a_living_ones(tmp_path):
    killed = (
        "import os, pathlib, sys; from qgen.storage.staging import staged\n"
        "with staged(pathlib.Path(sys.argv[1])): os._exit(9)"
    )
    subprocess.run([sys.executable, "-c", killed, tmp_path])
    (first_release := tmp_path / ".qgen-old").mkdir()
    os.utime(first_release, (0, 0))
    assert len(list(tmp_path.iterdir())) == 2
    with staged(tmp_path) as living:
        (living / "a").write_text("a")
        write(tmp_path, b="b")
    assert contents(tmp_path) == {"a": "a", "b": "b"}
