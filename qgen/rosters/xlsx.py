"""The sheets of an xlsx file."""

import datetime
import io
import warnings
from typing import Any

from qgen import limits
from qgen.rosters.cells import NumberedRows, date_cell, number_cell


def read_xlsx(raw: bytes, hidden: bool) -> dict[str, NumberedRows]:
    with warnings.catch_warnings(action="ignore"):  # of styles and extensions left out
        sheets = _read(raw, hidden, results=False)
        cells = (cell for rows in sheets.values() for _, row in rows for cell in row)
        if any(cell.startswith("=") for cell in cells):
            _put_results(sheets, _read(raw, hidden, results=True))
    return sheets


def _put_results(sheets: dict[str, NumberedRows], results: dict[str, NumberedRows]) -> None:
    """A formula with no stored result stays as text, so that it is not taken for a blank."""
    for name, rows in sheets.items():
        worked = dict(results[name])
        for line, row in rows:
            for column, result in enumerate(worked.get(line, ())):
                if result is not _EMPTY:
                    row[column] = result


class _EmptyCell(str):
    """An empty cell, as opposed to a formula whose result is empty."""


_EMPTY = _EmptyCell()


def _read(raw: bytes, hidden: bool, *, results: bool) -> dict[str, NumberedRows]:
    from openpyxl import load_workbook

    book = load_workbook(io.BytesIO(raw), read_only=True, data_only=results)
    sheets: dict[str, NumberedRows] = {}
    for sheet in book.worksheets:
        if hidden or sheet.sheet_state == "visible":
            sheet.reset_dimensions()  # some programs store a wrong size
            rows = sheets[sheet.title] = []
            for line, cells in zip(range(1, 2**20 + 1), sheet.iter_rows(), strict=False):
                texts = [_text(cell) for cell in cells[: limits.SHEET_COLUMNS]]
                if any(text is not _EMPTY for text in texts) and len(rows) <= limits.SHEET_ROWS + 1:
                    rows.append((line, texts))
    return sheets


def _text(cell: Any) -> str:
    value = cell.value
    if value is None:
        return "" if cell.data_type == "str" else _EMPTY
    if isinstance(value, datetime.datetime):
        return date_cell(value)
    if isinstance(value, bool) or not isinstance(value, int | float):
        return str(getattr(value, "text", value))
    return number_cell(value, cell.number_format or "")
