"""The tables of a web page, which is what many record systems save under the name .xls."""

from html.parser import HTMLParser

from qgen.errors import QgenError
from qgen.rosters.cells import NumberedRows


def read_web_tables(page: str) -> dict[str, NumberedRows]:
    parser = _TableParser()
    parser.feed(page)
    parser.close()
    if not any(cells for rows in parser.tables for _, cells in rows):
        raise QgenError("this is a web page. Open it in a spreadsheet and save it as xlsx or CSV.")
    return {f"Table {number}": rows for number, rows in enumerate(parser.tables, 1)}


class _TableParser(HTMLParser):
    def __init__(self) -> None:
        super().__init__()
        self.tables: list[NumberedRows] = []
        self._open: list[NumberedRows] = []
        self._row: list[str] = []
        self._column: int | None = None  # of the cell that is open

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        if tag == "table":
            self.tables.append([])
            self._open.append(self.tables[-1])
            self._column = None
        elif tag == "tr" and self._open:
            self._row, self._column = [], None
            self._open[-1].append((len(self._open[-1]) + 1, self._row))
        elif tag in ("td", "th"):
            self._open_cell(dict(attrs))
        elif tag in ("br", "p", "div"):
            self.handle_data(" ")

    def _open_cell(self, attributes: dict[str, str | None]) -> None:
        if attributes.get("rowspan") not in (None, "", "1"):
            raise QgenError(
                "this is a web page with merged rows. Open it in a spreadsheet and save it as xlsx."
            )
        span = (attributes.get("colspan") or "")[:3]
        self._column = len(self._row)
        self._row.extend("" for _ in range(max(int(span), 1) if span.isdecimal() else 1))

    def handle_endtag(self, tag: str) -> None:
        if tag in ("td", "th", "tr", "table"):
            self._column = None
        if tag == "table" and self._open:
            self._open.pop()

    def handle_data(self, data: str) -> None:
        if self._column is not None:
            self._row[self._column] += data
