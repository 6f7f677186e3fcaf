import pytest


@pytest.fixture
def run(run):
    """Slips are written only as HTML, which is quick, unless a test asks for `pdf`."""

    def invoke(*words, pdf=False):
        return run(*words, *(["--format", "html"] if words[0] == "mark" and not pdf else []))

    return invoke
