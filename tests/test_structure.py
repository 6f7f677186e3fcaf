import ast
import re
import subprocess
import sys
from collections import Counter
from graphlib import TopologicalSorter
from typing import get_args

from qgen.model.question import PartKind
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


SOURCES = sorted((ROOT / "qgen").rglob("*.py"))


def test_the_root_holds_at_most_eight_modules():
    assert len(list((ROOT / "qgen").glob("*.py"))) <= 8


def test_no_type_name_is_used_twice():
    names = Counter(
        name.lstrip("_")
        for path in SOURCES
        for name in re.findall(
            r"(?m)^(?:class )?(_?[A-Z]\w*[a-z]\w*)(?:[(:]| =)", path.read_text("utf-8")
        )
    )
    assert names["Question"] == 1
    assert [name for name, count in names.items() if count > 1] == []


def test_only_a_kinds_own_module_asks_which_kind_a_part_is():
    comparison = re.compile(r"""kind\s*(==|!=|in \()=?\s*["'](number|choice|order|text)""")
    files = [p for p in (ROOT / "qgen").rglob("*") if p.suffix in (".py", ".js", ".html")]
    assert [path.name for path in files if comparison.search(path.read_text("utf-8"))] == []


def test_the_practice_page_has_every_kind():
    kinds = (ROOT / "qgen/practice/parts/kinds.js").read_text("utf-8")
    declared = re.search(r"@typedef \{(.*)\} PartKind", kinds)[1]
    assert re.findall(r"\w+", declared) == list(get_args(PartKind))
