"""For each pair of ends: its boundary conditions, characteristic equation and least root."""

from typing import Any

from qgen.formulas.printing import printed
from qgen.formulas.symbols import symbol
from qgen.mechanics.stability import CONDITIONS, characteristic, first_root
from qgen.mechanics.tables import table

_IN_SYMBOLS = {"deflection": "y", "slope": "y′", "moment": "y″", "shear": "y‴ + k²y′"}


def rows() -> dict[str, dict[str, Any]]:
    factors = {ends: characteristic(ends) for ends in table("ends")}
    equations = {
        ends: f"`{printed(factor, lambda _: symbol('kL')).plain} = 0`"
        for ends, factor in factors.items()
    }
    found = {}
    for ends, row in table("ends").items():
        base, top = (
            " and ".join(f"{_IN_SYMBOLS[what]} = 0" for what in CONDITIONS[end])
            for end in ends.split("-")
        )
        others = [each for each in dict.fromkeys(equations.values()) if each != equations[ends]]
        found[ends] = {
            "name": row["name"],
            "text": row["text"],
            "conditions": f"{base} at x = 0, and {top} at x = L",
            "equation": equations[ends],
            **{f"other{index}": other for index, other in enumerate(others, 1)},
            "kL": f"{first_root(factors[ends]):.5g}",
        }
    return found
