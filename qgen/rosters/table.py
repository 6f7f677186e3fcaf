"""The rows of a CSV, TSV or xlsx file, however it was saved."""

import csv
import io
import re
import unicodedata
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from itertools import islice
from pathlib import Path

from qgen import limits
from qgen.errors import QgenError, at, nearest, option
from qgen.notice import Notice, silent
from qgen.rosters.workbook import read_sheets
from qgen.storage.encodings import decode_names
from qgen.storage.files import read_bytes
from qgen.storage.spreadsheet import unguarded

_SEPARATORS = "\t;|,"
_TITLE_ROWS = 30
_END = "\uffff"
_INVISIBLE = re.compile(
    "\x1b\\[[0-9;]*m|[\x00-\x08\x0e-\x1f\x7f-\x9f\xad\u200b\u200e\u200f\u2060\ufeff]"
)
_KEPT_AS_TEXT = re.compile(r'="(.*)"')  # how gradebooks keep an id's leading zeros


@dataclass(frozen=True)
class SheetRow:
    line: int
    cells: Sequence[str]  # as stored

    def __getitem__(self, column: int | None) -> str:
        """The cell's text, tidied; empty where there is no such cell."""
        if column is None or column >= len(self.cells):
            return ""
        text = " ".join(_INVISIBLE.sub("", unguarded(self.cells[column])).split())
        kept = _KEPT_AS_TEXT.fullmatch(text)
        return unicodedata.normalize("NFC", kept[1] if kept else text)

    @property
    def texts(self) -> list[str]:
        return [self[column] for column in range(len(self.cells))]


@dataclass(frozen=True)
class SheetTable:
    header: SheetRow | None
    rows: list[SheetRow]  # those below the header that hold anything
    separator: str = ""
    fit: int = 0  # how many of its headings are known


def read_table(
    path: Path,
    is_heading: Callable[[str], bool],
    *,
    encoding: str | None = None,
    fallback: str | None = None,
    sheet: str | None = None,
    notice: Notice = silent,
) -> SheetTable:
    """The header is the early row with most known headings; it settles the separator and sheet.

    `fallback` is the encoding to take, without asking, where the file is not Unicode.
    """
    raw = read_bytes(path, limits.SHEET_BYTES)
    with at(path):
        if raw.startswith(b"PK\x03\x04"):
            table = _from_workbook(raw, sheet, is_heading)
        elif raw.startswith((b"\xd0\xcf\x11\xe0", b"%PDF-", b"{\\rtf", b"\x89PNG", b"\xff\xd8")):
            raise QgenError(
                "this is an old or locked Excel file, or no spreadsheet. Save it as xlsx or CSV."
            )
        else:
            text = decode_names(
                raw, encoding, fallback, lambda message: notice(f"{path}: {message}")
            )
            table = _from_text(text, is_heading)
        if not table.rows:
            raise QgenError("it lists no students. Put each on a row of its own.")
    return table


def _table(
    stored: Iterable[tuple[int, Sequence[str]]], is_heading: Callable[[str], bool], separator: str
) -> SheetTable:
    rows: list[SheetRow] = []
    for line, cells in stored:
        if len(rows) > limits.SHEET_ROWS or len(cells) > limits.SHEET_COLUMNS:
            raise QgenError(
                f"it has over {limits.SHEET_ROWS:,} rows or {limits.SHEET_COLUMNS:,} columns. "
                "Remove what is not needed."
            )
        row = SheetRow(line, cells)
        if any(row[column] for column in range(len(cells))):
            rows.append(row)
    fits = [sum(map(is_heading, row.texts)) for row in rows[:_TITLE_ROWS]]
    if not any(fits):
        return SheetTable(None, rows, separator)
    first = fits.index(max(fits))
    if fits[first] == 1 and fits[first + 1 : first + 2] == [1]:  # a title such as "Students"
        first += 1
    header = rows[first]
    below = [row for row in rows[first + 1 :] if row.cells != header.cells]
    return SheetTable(header, below, separator, fits[first])


def _from_workbook(raw: bytes, wanted: str | None, is_heading: Callable[[str], bool]) -> SheetTable:
    sheets = read_sheets(raw, hidden=wanted is not None)
    if wanted is not None:
        named = [name for name in sheets if name.casefold() == wanted.casefold()]
        if not named:
            raise QgenError(
                f"{option('sheet')}: there is no sheet '{wanted}'. {nearest(wanted, sheets)}"
            )
        return _table(sheets[named[0]], is_heading, "")
    tables = {name: _table(rows, is_heading, "") for name, rows in sheets.items()}
    filled = {name: table for name, table in tables.items() if table.rows}
    likely = {name: table for name, table in filled.items() if table.header} or filled
    if len(likely) > 1:
        raise QgenError(
            f"several sheets could be the one: {', '.join(likely)}. Name it with {option('sheet')}."
        )
    return next(iter(likely.values()), SheetTable(None, []))


def _from_text(text: str, is_heading: Callable[[str], bool]) -> SheetTable:
    lines = [*io.StringIO(text.replace("\0", "").replace(_END, ""), newline=None)]
    lines = ["\n" if line.startswith("```") else line for line in lines]  # pasted from a chat
    if lines and (told := re.fullmatch(r'"?sep=([^\w\s"]|\t)"?[,;\s]*', lines[0], re.IGNORECASE)):
        return _table(_split(["\n", *lines[1:]], told[1]), is_heading, told[1])
    if text.lstrip()[:14].lower().startswith(("<html", "<!doctype", "<?xml", "<table")):
        raise QgenError("this is a web page. Open it in a spreadsheet and save it as xlsx or CSV.")

    def fitness(separator: str) -> tuple[int, bool]:
        start = _table(islice(_split(lines, separator, lax=True), 200), is_heading, separator)
        divided = sum(len(row.cells) > 1 for row in start.rows)
        return start.fit, separator == "," or 2 * divided > len(start.rows)

    separator = max(_SEPARATORS, key=fitness)
    return _table(_split(lines, separator), is_heading, separator)


def _split(
    lines: list[str], separator: str, *, lax: bool = False
) -> Iterable[tuple[int, list[str]]]:
    # Blanks between a separator and a quotation mark would make the mark part of the text.
    padded = re.compile(rf'(^|{re.escape(separator)}) +"')
    tidy = (padded.sub(r'\1"', line) if ' "' in line else line for line in lines)
    reader = csv.reader([*tidy, "\n", _END], delimiter=separator)
    line = 1
    try:
        for cells in reader:
            if cells == [_END]:
                return
            if cells and cells[-1].endswith(_END):
                break
            yield line, cells
            line = reader.line_num + 1
    except csv.Error:
        pass
    if not lax:
        raise QgenError(
            f"line {line}: a cell opens with a quotation mark and never closes, or is far too "
            "long. Mend that cell."
        )
