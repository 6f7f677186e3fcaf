import shutil
from pathlib import Path

import pytest


@pytest.fixture(autouse=True)
def history(tmp_path, monkeypatch):
    """Each test works in a copy of a small course, with a history of its own."""
    shutil.copytree(Path(__file__).parent / "course", tmp_path, dirs_exist_ok=True)
    monkeypatch.chdir(tmp_path)
    path = tmp_path / "history.sqlite"
    monkeypatch.setenv("QGEN_HISTORY", str(path))
    monkeypatch.setenv("COLUMNS", "101")
    monkeypatch.setenv("LC_ALL", "C.UTF-8")
    return path
