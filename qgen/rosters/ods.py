"""The sheets of an OpenDocument spreadsheet."""

import datetime
import re
from collections.abc import Iterator
from typing import IO, TYPE_CHECKING

from qgen import limits
from qgen.errors import QgenError
from qgen.rosters.cells import NumberedRows, date_cell, number_cell

if TYPE_CHECKING:
    from xml.etree.ElementTree import Element

_OFFICE, _STYLE, _TABLE, _TEXT = (
    f"{{urn:oasis:names:tc:opendocument:xmlns:{name}:1.0}}"
    for name in ("office", "style", "table", "text")
)
_BLANKS = (f"{_TEXT}s", f"{_TEXT}tab", f"{_TEXT}line-break")
_MOST_CELLS = 10_000_000


def read_ods(content: IO[bytes], hidden: bool) -> dict[str, NumberedRows]:
    """`content` is the file's content.xml."""
    from defusedxml.ElementTree import parse

    root = parse(content).getroot()
    hiding = {
        style.get(f"{_STYLE}name")
        for style in root.iter(f"{_STYLE}style")
        if any(each.get(f"{_TABLE}display") == "false" for each in style)
    }
    return {
        table.get(f"{_TABLE}name", ""): _rows(table)
        for table in root.iter(f"{_TABLE}table")
        if hidden or table.get(f"{_TABLE}style-name", "") not in hiding
    }


def _rows(table: "Element") -> NumberedRows:
    """Equal rows are stored once with a count, and the last empty one may count a million."""
    rows: NumberedRows = []
    line, size = 1, 0
    for row in table.iter(f"{_TABLE}table-row"):
        count = int(row.get(f"{_TABLE}number-rows-repeated", 1))
        if cells := _cells(row):
            size += count * len(cells)
            if size > _MOST_CELLS:
                raise QgenError("the workbook is too large. Remove what is not needed.")
            room = limits.SHEET_ROWS + 2 - len(rows)
            rows.extend((line + step, cells) for step in range(min(count, room)))
        line += count
    return rows


def _cells(row: "Element") -> list[str]:
    cells: list[str] = []
    column = 0
    for cell in row:
        count = int(cell.get(f"{_TABLE}number-columns-repeated", 1))
        end = min(column + count, limits.SHEET_COLUMNS)
        if text := _text(cell):
            cells.extend(text if each >= column else "" for each in range(len(cells), end))
        column = end
    return cells


def _text(cell: "Element") -> str:
    shown = "\n".join("".join(_pieces(line)) for line in cell.findall(f"{_TEXT}p"))
    kind = cell.get(f"{_OFFICE}value-type")
    if kind in ("float", "currency", "percentage") and not shown.startswith(("#", "Err:")):
        value = float(cell.get(f"{_OFFICE}value", ""))
        zeros = "0" * len(shown) if re.fullmatch("0[0-9]+", shown) else ""
        return number_cell(value, "%" if kind == "percentage" else zeros)
    if kind == "date":
        return date_cell(datetime.datetime.fromisoformat(cell.get(f"{_OFFICE}date-value", "")))
    if kind is None and not cell.findall(f"{_TEXT}p"):
        # A formula with no stored result stays as text, so that it is not taken for a blank.
        return cell.get(f"{_TABLE}formula", "").removeprefix("of:")
    return shown or cell.get(f"{_OFFICE}string-value", "")


def _pieces(element: "Element") -> Iterator[str]:
    yield " " if element.tag in _BLANKS else element.text or ""
    for child in element:
        yield from _pieces(child)
        yield child.tail or ""
