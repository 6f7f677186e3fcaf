import ast
import re
import subprocess
import sys
from graphlib import TopologicalSorter

from tests.conftest import ROOT


def imports():
    """What each package or top-level module of qgen imports of the others."""
    found = {}
    for path in (ROOT / "qgen").rglob("*.py"):
        owner = path.relative_to(ROOT).parts[1].removesuffix(".py")
        for node in ast.walk(ast.parse(path.read_text("utf-8"))):
            if isinstance(node, ast.ImportFrom) and node.module.startswith("qgen"):
                names = node.module.split(".")[1:2] or [alias.name for alias in node.names]
                found.setdefault(owner, set()).update(set(names) - {owner})
    return found


def test_imports_run_one_way_in_the_documented_order():
    found = imports()
    TopologicalSorter(found).prepare()  # raises on a cycle
    order = re.findall(r"^\| `(\w+)` \|", (ROOT / "docs/architecture.md").read_text("utf-8"), re.M)
    assert set(order) == {path.parent.name for path in (ROOT / "qgen").glob("*/__init__.py")}
    for place, package in enumerate(order):
        assert not found[package].intersection(order[place:]), package


def test_help_and_list_load_nothing_heavy():
    script = (
        "import sys; from qgen.cli import qgen\n"
        "for words in (['--help'], ['list']): qgen(words, standalone_mode=False)\n"
        "print(*sys.modules, file=sys.stderr)"
    )
    loaded = subprocess.run([sys.executable, "-c", script], capture_output=True, cwd=ROOT).stderr
    assert b"qgen.engine.library" in loaded.split()
    assert not {b"sympy", b"pint", b"weasyprint", b"jinja2", b"rich"}.intersection(loaded.split())
