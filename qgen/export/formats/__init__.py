"""One module a format. Each defines FORMAT, and `--to` takes its name, with - for _."""

import pkgutil
from functools import cache
from importlib import import_module
from typing import Any

from qgen.errors import QgenError, nearest
from qgen.export.format import Format


@cache
def names() -> list[str]:
    return sorted(module.name.replace("_", "-") for module in pkgutil.iter_modules(__path__))


def named(name: str) -> Format[Any]:
    if name not in names():
        raise QgenError(f"There is no format '{name}'. {nearest(name, names())}")
    found: Format[Any] = import_module(f"{__name__}.{name.replace('-', '_')}").FORMAT
    return found
