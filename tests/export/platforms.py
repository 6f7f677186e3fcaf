"""Export, read back as the platform would, and find the question that each item came from."""

import tempfile
from functools import cache
from pathlib import Path

from qgen.engine.plan import plan
from qgen.engine.sampling import questions
from qgen.export import export
from qgen.model.request import Request
from tests.export.readers import moodle, moodle_backup, qti, rows
from tests.export.readers.common import squeezed
from tests.writing import SAMPLES

OWN = Path(__file__).parent / "templates"

READERS = {
    "blackboard": rows.read_blackboard,
    "brightspace": rows.read_brightspace,
    "canvas": qti.read_canvas,
    "csv": rows.read_csv,
    "gift": moodle.read_gift,
    "json": rows.read_json,
    "kahoot": rows.read_kahoot,
    "moodle": moodle.read_xml,
    "moodle-quiz": moodle_backup.read_backup,
    "qti21": qti.read_qti21,
}
TYPESET = ("anki", "canvas", "gift", "moodle", "moodle-quiz")


def source(name):
    own = OWN / f"{name}.toml"
    return str(own if own.exists() else SAMPLES / f"{name}.toml")


def exported(to, request, **options):
    """The items read back, and what the user was told."""
    told = []
    with tempfile.TemporaryDirectory() as folder:
        done = export(request, to, folder, notice=told.append, **options)
        found = READERS[to](done.path)
    assert done.count == len(found)
    return found, "\n".join(told)


def of(to, name, count=None, **options):
    return exported(to, Request((source(name),), count, seed=1, **options))


@cache
def drawn(request, as_paper=True):
    return questions(plan(request, most=10_000, as_paper=as_paper))


def as_shown(text, to):
    """What a page holds of a Text before MathJax, if any, runs."""
    if to not in TYPESET:
        return squeezed(text.plain)
    return squeezed("".join(p if isinstance(p, str) else f"\\({p.latex}\\)" for p in text.pieces))
