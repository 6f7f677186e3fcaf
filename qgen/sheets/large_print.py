"""Another type size: every length of the stylesheets is multiplied, so the page keeps its look."""

import re
from functools import lru_cache

from qgen.sheets.document import LAYOUTS, read_css, size_class

_RULE = re.compile(r"(?m)^(\s*)([^@{}\s][^{}\n]*){([^{}]*)}")
_PAGE_RULE = re.compile(r"(?ms)^@page {.*?^}")
_LENGTH = re.compile(r"(\d*\.?\d+)(mm|pt)\b")


@lru_cache(maxsize=16)
def scaled_rules(css: str, scale: float, is_narrow: bool) -> str:
    """They apply to one paper alone, since a class set may hold papers of several sizes."""
    scope = f".{size_class(scale)}"

    def scoped(rule: re.Match[str]) -> str:
        names = [name.strip() for name in rule[2].split(",")]
        selectors = ",".join(scope if name == "html" else f"{scope} {name}" for name in names)
        lengths = _LENGTH.sub(lambda found: f"{float(found[1]) * scale:.2f}{found[2]}", rule[3])
        return f"{rule[1]}{selectors}{{{lengths}}}"

    shared = _PAGE_RULE.sub("", read_css(LAYOUTS / "page.css"))
    return _RULE.sub(scoped, shared + css + (read_css(LAYOUTS / "narrow.css") if is_narrow else ""))
