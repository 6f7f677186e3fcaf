"""What a template says of itself at the top of its file: enough to list and choose it."""

import re
import tomllib
from contextlib import suppress
from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path
from typing import Any

from qgen import limits
from qgen.errors import QgenError, at
from qgen.model.request import DIFFICULTIES, Difficulty
from qgen.quantities.units import SYSTEMS, System
from qgen.storage.fields import Fields, printable
from qgen.storage.files import read_text
from qgen.storage.toml_file import read_toml

FORMAT = 1
_HEADER_KEY = re.compile(r"(format|title|concept|difficulty|units)\W*=")
_SHORT_TOP = 4000  # characters; a longer one needs the guards of `read_toml`


@dataclass(frozen=True)
class Header:
    path: Path
    id: str
    title: str
    concept: str
    difficulty: Difficulty
    systems: tuple[System, ...]


def id_of(path: Path) -> str:
    return re.sub(r"[\s@]+", "-", printable(path.stem))


def read_header(path: Path) -> Header:
    top = read_text(path, limits.TEMPLATE_BYTES).partition("\n[")[0]
    # Parsing only the top makes `qgen list` several times quicker.
    first, _, rest = top.partition("\nquestion")
    top = top if _HEADER_KEY.search(rest) else first
    if len(top) < _SHORT_TOP:
        with suppress(ValueError, RecursionError):
            return _header_at_top(path, top)
    return header_of(path, read_toml(path))


@lru_cache(maxsize=1024)
def _header_at_top(path: Path, top: str) -> Header:
    return header_of(path, tomllib.loads(top))


def header_of(path: Path, raw: dict[str, Any]) -> Header:
    fields = Fields(raw)
    with at(path):
        fields.check_format(FORMAT)
        for key in ("title", "concept"):
            if not fields.text(key).strip():
                raise QgenError(f"{key}: it is empty. Write a few words.")
        return Header(
            path,
            id_of(path),
            fields.text("title"),
            fields.text("concept"),
            fields.word("difficulty", DIFFICULTIES),
            (fields.word("units", SYSTEMS),) if "units" in fields else SYSTEMS,
        )
