"""Anywhere in a template or table, `{ si = ..., us = ... }` gives a value for each system."""

from typing import Any

from qgen.errors import QgenError
from qgen.quantities.units import SYSTEMS, System


def for_system(raw: Any, system: System, place: str = "", depth: int = 0) -> Any:
    if depth > 12:
        raise QgenError(f"{place}: this nests too deeply. Flatten it.")
    if isinstance(raw, list):
        return [for_system(each, system, place, depth + 1) for each in raw]
    if not isinstance(raw, dict):
        return raw
    inner = {
        key: for_system(value, system, f"{place}.{key}".lstrip("."), depth + 1)
        for key, value in raw.items()
        if key == system or key not in SYSTEMS
    }
    if not any(each in raw for each in SYSTEMS):
        return inner
    if system not in raw:
        other = next(each for each in SYSTEMS if each != system)
        raise QgenError(
            f"{place}: there is no value for '{system}'. "
            f'Add {system} = "...", or put units = "{other}" at the top of the file.'
        )
    chosen = inner.pop(system)
    return {"range": chosen, **inner} if inner else chosen
