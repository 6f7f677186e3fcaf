import gc
import os
import shutil
import signal
import tempfile
from pathlib import Path

import pytest
from click.testing import CliRunner
from hypothesis import settings

from qgen.cli import qgen

# Its idle threads spin, which slows every test that runs beside a small eigenvalue problem.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

gc.set_threshold(50_000)  # as the command line does

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")

ROOT = Path(__file__).parent.parent


def lacking(what):
    """Skip for want of an outside program or file, except in CI, which must have them all."""
    if os.environ.get("CI"):
        pytest.fail(f"CI needs {what}")
    pytest.skip(f"needs {what}")


def pytest_configure(config):
    # Templates are loaded while tests are collected, so a fixture would come too late.
    if not hasattr(config, "workerinput"):  # parallel workers inherit it
        cache = tempfile.TemporaryDirectory(prefix="qgen-cache-")
        config.add_cleanup(cache.cleanup)
        os.environ["QGEN_CACHE"] = cache.name
    # A run started in the background ignores Ctrl-C, and so would every process that it starts.
    signal.signal(signal.SIGINT, signal.default_int_handler)
    if hasattr(signal, "SIGHUP") and signal.getsignal(signal.SIGHUP) == signal.SIG_IGN:
        signal.signal(signal.SIGHUP, lambda *_: None)  # unlike SIG_IGN, this is not inherited


@pytest.fixture(scope="session")
def program():
    """The path of the first of these programs that is installed."""

    def find(*names):
        return next(filter(None, map(shutil.which, names)), None) or lacking(names[0])

    return find


@pytest.fixture(scope="session")
def chromium(program):
    return program("chromium", "chromium-browser", "google-chrome", "msedge")


@pytest.fixture(scope="session")
def browser(chromium):
    from playwright.sync_api import sync_playwright

    quiet = ["--disable-background-networking", "--disable-component-update", "--disable-sync"]
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=chromium, args=quiet)
        yield browser
        browser.close()


@pytest.fixture
def run(tmp_path, monkeypatch):
    """Run a qgen command in an empty folder."""
    monkeypatch.chdir(tmp_path)

    def invoke(*arguments, **options):
        words = [str(each) for each in arguments]
        return CliRunner().invoke(qgen, words, catch_exceptions=False, **options)

    return invoke
