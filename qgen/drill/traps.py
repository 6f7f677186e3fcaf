"""Which templates can show a misconception, found without compiling any of them."""

from functools import lru_cache
from pathlib import Path

from qgen import limits
from qgen.errors import QgenError
from qgen.files import read_text
from qgen.toml_file import Fields, read_toml


def can_show(template: Path, misconception: str) -> bool:
    try:
        # Most files do not hold the name at all, and searching is far quicker than parsing.
        named = misconception in read_text(template, limits.TEMPLATE_BYTES)
        return named and misconception in _traps(template)
    except QgenError:
        return False


@lru_cache(maxsize=512)
def _traps(template: Path) -> set[str]:
    traps: set[str] = set()
    for ask in Fields(read_toml(template)).items("ask", limits.PARTS):
        traps.update(Fields(ask).texts("mistakes"))
        for option in Fields(ask).items("options", limits.OPTIONS):
            traps.update(Fields(option).texts("mistake"))
    return traps
