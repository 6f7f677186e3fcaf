"""The built-in tables. Each maps a row's key to its fields, written as in a template."""

import csv
import tomllib
from functools import cache
from importlib import import_module
from pathlib import Path
from typing import Any

from qgen.errors import QgenError, nearest

_FOLDER = Path(__file__).parent

# What a question calls a table's field when it prints the value.
CALLED = {
    "E": "Young's modulus",
    "fy": "yield stress",
    "nu": "Poisson's ratio",
    "alpha": "coefficient of thermal expansion",
    "rho": "density",
    "sigma_c": "crushing stress",
    "a_R": "Rankine's constant",
    "K": "effective length factor",
    "kL": "least root of the characteristic equation",
    "K_rec": "recommended effective length factor",
}


def table_names() -> list[str]:
    kinds = (".toml", ".csv", ".py")
    return sorted(path.stem for path in _FOLDER.glob("[!_]*") if path.suffix in kinds)


@cache
def table(name: str) -> dict[str, dict[str, Any]]:
    if name not in table_names():
        raise QgenError(f"there is no table '{name}'. {nearest(name, table_names())}")
    path = _FOLDER / f"{name}.toml"
    if path.exists():
        return tomllib.loads(path.read_text(encoding="utf-8"))
    if path.with_suffix(".csv").exists():
        return _columns_with_units(path.with_suffix(".csv"))
    derived: dict[str, dict[str, Any]] = import_module(f"{__name__}.{name}").rows()
    return derived


def _columns_with_units(path: Path) -> dict[str, dict[str, Any]]:
    """A CSV whose first column is the key, and whose headings run "Ix [10^6 mm^4]"."""
    lines = path.read_text(encoding="utf-8").splitlines()
    head, *rows = csv.reader(line for line in lines if not line.startswith("#"))
    columns = [heading.rstrip("]").partition(" [")[::2] for heading in head[1:]]
    return {
        key: {
            field: f"{cell} {unit}".strip()
            for (field, unit), cell in zip(columns, cells, strict=True)
        }
        for key, *cells in rows
    }
