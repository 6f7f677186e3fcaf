import pytest

from qgen.rosters.roster import read_roster


@pytest.fixture
def read(tmp_path):
    def from_content(content, encoded="utf-8", **options):
        path = tmp_path / "class.csv"
        path.write_bytes(content if isinstance(content, bytes) else content.encode(encoded))
        return read_roster(path, **options)

    return from_content
