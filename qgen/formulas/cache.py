"""Rearranged equations, kept on disk so that later runs need not wait for SymPy to load."""

import hashlib
import json
import os
from contextlib import suppress
from functools import cache, lru_cache
from pathlib import Path

from platformdirs import user_cache_path

from qgen.model.formula_tree import Node, from_json


@cache
def _rearranger() -> bytes:
    return Path(__file__).with_name("rearrange.py").read_bytes()


@lru_cache(maxsize=1024)
def rearranged(left: Node, right: Node, unknown: str) -> Node | None:
    """As `rearrange.isolate`. A cache that cannot be read or written only costs time."""
    key = hashlib.sha256(_rearranger() + repr((left, right, unknown)).encode()).hexdigest()
    path = Path(os.environ.get("QGEN_CACHE") or user_cache_path("qgen")) / f"{key[:32]}.json"
    with suppress(OSError, ValueError):
        return from_json(json.loads(path.read_bytes()))
    from qgen.formulas.rearrange import isolate

    formula = isolate(left, right, unknown)
    if formula is not None:
        with suppress(OSError):  # a half-written file is no JSON, and is written again
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_text(json.dumps(formula), encoding="utf-8")
    return formula
