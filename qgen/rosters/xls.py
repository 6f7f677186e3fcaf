"""The sheets of an Excel 97-2003 file."""

import io
from typing import Any

from qgen.rosters.cells import NumberedRows, date_cell, number_cell


def read_xls(raw: bytes, hidden: bool) -> dict[str, NumberedRows]:
    import xlrd

    # xlrd would print its warnings on standard output.
    book = xlrd.open_workbook(
        file_contents=raw, formatting_info=True, ragged_rows=True, logfile=io.StringIO()
    )

    def text(cell: Any) -> str:
        if cell.ctype == xlrd.XL_CELL_NUMBER:
            shown = book.format_map.get(book.xf_list[cell.xf_index].format_key)
            return number_cell(cell.value, (shown and shown.format_str) or "")
        if cell.ctype == xlrd.XL_CELL_DATE:
            return date_cell(xlrd.xldate_as_datetime(cell.value, book.datemode))
        if cell.ctype == xlrd.XL_CELL_ERROR:
            return str(xlrd.error_text_from_code.get(cell.value, "#N/A"))
        return str(bool(cell.value) if cell.ctype == xlrd.XL_CELL_BOOLEAN else cell.value)

    return {
        sheet.name: [(line, [*map(text, row)]) for line, row in enumerate(sheet.get_rows(), 1)]
        for sheet in book.sheets()
        if hidden or not sheet.visibility
    }
