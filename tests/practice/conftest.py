import pytest

from qgen.engine.plan import plan
from qgen.engine.sampling import questions
from qgen.model.request import Request
from tests.practice.visit import Visit, write_page
from tests.writing import SAMPLES


@pytest.fixture(scope="session")
def samples():
    """Three variants of each sample template, which between them have every kind of part."""
    return questions(plan(Request((SAMPLES,), seed=1, variants=3)))


@pytest.fixture(scope="session")
def sample_page(samples, tmp_path_factory):
    return write_page(tmp_path_factory.mktemp("page"), samples)


@pytest.fixture
def visit(browser, sample_page):
    """Open a page in a fresh browser profile. It must make no request and throw no error."""
    visits = []

    def open_page(path=sample_page, **options):
        visits.append(Visit(browser, path, **options))
        return visits[-1]

    yield open_page
    for each in visits:
        each.page.context.close()
        assert each.errors == []
        assert set(each.requests) == {each.address}
