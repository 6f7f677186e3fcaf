"""Rows of a built-in table, or of one written in the template, and the names they bring."""

from typing import Any

from qgen import limits
from qgen.errors import QgenError, at, nearest
from qgen.mechanics.tables import CALLED, table
from qgen.quantities.amounts import Amount, read_amount
from qgen.quantities.units import unit
from qgen.storage.fields import Fields
from qgen.template.scope import Name, Row, Scope
from qgen.template.systems import for_system
from qgen.template.wording import marked


def read_rows(fields: Fields, table_key: str, scope: Scope) -> tuple[Row, ...]:
    """The rows that `rows`, or the named table and `only`, select."""
    if "rows" in fields:
        written = [Fields(each) for each in fields.items("rows", limits.TABLE_ROWS)]
        raw = {row.text("key", str(index)): row.raw for index, row in enumerate(written, 1)}
        if len(raw) < len(written):
            raise QgenError("rows: two rows have the same key. Rename one.")
    else:
        whole = table(fields.text(table_key))
        raw = {}
        for key in fields.texts("only") if "only" in fields else whole:
            if key not in whole:
                raise QgenError(f"only: the table has no row '{key}'. {nearest(key, whole)}")
            raw[key] = for_system(whole[key], scope.system)
    if not raw:
        raise QgenError("there is no row to choose from. List at least one.")
    return tuple(_row(key, cells, scope) for key, cells in raw.items())


def _row(key: str, cells: dict[str, Any], scope: Scope) -> Row:
    words, amounts, also = {}, {}, {}
    fields = Fields(cells)
    with at(f"row '{key}'"):
        for field in fields:
            if field.endswith("_also"):
                others = fields.texts(field, limits.OPTIONS)
                also[field.removesuffix("_also")] = tuple(read_amount(o).value for o in others)
            elif field not in ("key", "text", "name") and (amount := _amount(fields.text(field))):
                amounts[field] = amount
            else:
                words[field] = marked(fields.text(field), scope)
    words.setdefault("text", words.get("name", key))
    words.setdefault("name", words["text"])
    return Row(key, words, amounts, also, "name" in cells or "text" in cells)


def _amount(cell: str) -> Amount | None:
    try:
        return read_amount(cell)
    except QgenError:
        return None


def bring_fields(
    name: str, rows: tuple[Row, ...], fields: Fields, scope: Scope, *, is_step: bool
) -> dict[str, str]:
    """Define a name for each number that all the rows have. Gives each name's field."""
    suffix, hidden = fields.text("suffix", ""), fields.texts("hide")
    shared = [field for field in rows[0].amounts if all(field in row.amounts for row in rows)]
    for field in hidden:
        if field not in shared:
            raise QgenError(f"hide: the rows have no number '{field}'. {nearest(field, shared)}")
    brought = {field + suffix: field for field in shared if field + suffix not in scope.own}
    for each, field in brought.items():
        dimensions = {unit(row.amounts[field].unit).dimension for row in rows}
        if len(dimensions) > 1:
            raise QgenError(f"'{field}' has unlike units in different rows. Make them alike.")
        usual = CALLED.get(field, "") if "rows" not in fields else ""
        meaning = Name(
            dimensions.pop(),
            scope.spelt(each, fields.text("symbol", "") if len(shared) == 1 else ""),
            is_step=is_step,
            hidden=field in hidden,
            unit=unit(rows[0].amounts[field].unit),
            called=fields.text("called", usual) if len(shared) == 1 else usual,
            field_of=(name, field),
        )
        scope.define(each, meaning)
    return brought
