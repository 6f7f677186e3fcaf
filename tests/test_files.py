import errno

import pytest

from qgen.errors import QgenError
from qgen.files import staged


def write(folder, force=False, **files):
    with staged(folder, force=force) as scratch:
        for name, text in files.items():
            (scratch / name).write_text(text)


def contents(folder):
    return {path.name: path.read_text() for path in folder.iterdir()}


def test_different_work_is_replaced_only_by_force_and_never_in_part(tmp_path):
    write(tmp_path, b="old")
    write(tmp_path, b="old")
    with pytest.raises(QgenError, match="--force"):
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
