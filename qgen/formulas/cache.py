"""Rearranged equations, kept on disk so that later runs need not wait for SymPy to load."""

from functools import cache, lru_cache
from pathlib import Path

from qgen.model.formula_tree import Node, from_json
from qgen.storage.cache import cached


@cache
def _rearranger() -> bytes:
    return Path(__file__).with_name("rearrange.py").read_bytes()


@lru_cache(maxsize=1024)
def rearranged(left: Node, right: Node, unknown: str) -> Node | None:
    """As `rearrange.isolate`."""

    def work_out() -> Node | None:
        from qgen.formulas.rearrange import isolate

        return isolate(left, right, unknown)

    stored = cached(_rearranger() + repr((left, right, unknown)).encode(), work_out)
    return None if stored is None else from_json(stored)
