"""Givens pinned by the user, as with `qgen show round-strut --set d=20mm`."""

from qgen.errors import QgenError, at, nearest
from qgen.quantities.amounts import Amount, read_amount
from qgen.quantities.units import NUMBER, dimension_name, unit
from qgen.template.givens import RangeGiven
from qgen.template.scope import Row
from qgen.template.template import Template
from qgen.template.variant import Pins


def read_pins(template: Template, pins: Pins) -> dict[str, Amount | Row]:
    givens = {name: each for name, each in template.scope.names.items() if not each.is_step}
    pinned: dict[str, Amount | Row] = {}
    for name, typed in pins:
        if name not in givens:
            raise QgenError(f"{template.id} has no given '{name}'. {nearest(name, givens)}")
        with at(f"{name}={typed}"):
            if rows := {"".join(row.key.split()): row for row in givens[name].rows}:
                if typed not in rows:
                    raise QgenError(f"{template.id} has no such choice. {nearest(typed, rows)}")
                pinned[name] = rows[typed]
                continue
            amount, usual = read_amount(typed), givens[name].unit
            assert usual is not None
            if unit(amount.unit).dimension != usual.dimension or (usual.name and not amount.unit):
                example = "with no unit" if usual.dimension == NUMBER else "with its unit"
                raise QgenError(
                    f"{name} is {dimension_name(usual.dimension)}. Write it {example}, "
                    f"as in {name}={amount.written}{usual.name}."
                )
            if amount.value <= 0 and _always_positive(template, name):
                raise QgenError(f"{name} must be above zero.")
            pinned[name] = amount
    return pinned


def _always_positive(template: Template, name: str) -> bool:
    given = template.givens.get(name)
    return not isinstance(given, RangeGiven) or all(each.value > 0 for each in given.amounts)
