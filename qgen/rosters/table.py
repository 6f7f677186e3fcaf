"""The rows of a text file or a workbook, however it was saved."""

import csv
import io
import re
import unicodedata
from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from itertools import islice
from pathlib import Path

from qgen import limits
from qgen.errors import QgenError, at, nearest, option
from qgen.notice import Notice, silent
from qgen.rosters.cells import NumberedRows
from qgen.rosters.web_table import read_web_tables
from qgen.rosters.workbook import is_workbook, read_sheets
from qgen.storage.encodings import decode_names
from qgen.storage.files import read_bytes
from qgen.storage.spreadsheet import unguarded

_SEPARATORS = "\t;|,"
_TITLE_ROWS = 30
_END = "\uffff"
_INVISIBLE = re.compile(
    "\x1b\\[[0-9;]*m|[\x00-\x08\x0e-\x1f\x7f-\x9f\xad\u200b\u200e\u200f\u2060\ufeff]"
)
_WEB_PAGE = re.compile(r"\s*<(html|!doctype|\?xml|table|meta|head|style|div)[\s>]", re.IGNORECASE)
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

    @property
    def words(self) -> str:
        return " ".join(filter(None, self.texts))


@dataclass(frozen=True)
class SheetTable:
    header: SheetRow | None
    rows: list[SheetRow]  # those below the header that hold anything
    separator: str = ""
    fit: int = 0  # how many of its headings are known
    skipped: Sequence[SheetRow] = ()  # those above the header, and the header's repeats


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
    content = read_content(path, encoding, fallback, notice)
    with at(path):
        return table_of(content, is_heading, sheet)


def read_content(
    path: Path, encoding: str | None, fallback: str | None, notice: Notice
) -> str | bytes:
    """A text file's text, or a workbook's bytes."""
    raw = read_bytes(path, limits.SHEET_BYTES)
    if is_workbook(raw):
        return raw
    with at(path):
        if raw.startswith((b"%PDF-", b"{\\rtf", b"\x89PNG", b"\xff\xd8")):
            raise QgenError("this is no spreadsheet or plain text. Save it as xlsx or CSV.")
        return decode_names(raw, encoding, fallback, lambda message: notice(f"{path}: {message}"))


def table_of(
    content: str | bytes, is_heading: Callable[[str], bool], sheet: str | None
) -> SheetTable:
    if isinstance(content, bytes):
        table = _from_sheets(read_sheets(content, hidden=sheet is not None), sheet, is_heading)
    elif _WEB_PAGE.match(content):
        table = _from_sheets(read_web_tables(content), sheet, is_heading)
    else:
        table = _from_text(content, is_heading)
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
    fits = _fits(rows[:_TITLE_ROWS], is_heading)
    if not any(fits):
        return SheetTable(None, rows, separator)
    first = fits.index(max(fits))
    if fits[first] == 1 and fits[first + 1 : first + 2] == [1]:  # a title such as "Students"
        first += 1
    header, below = rows[first], rows[first + 1 :]
    repeats = [row for row in below if row.cells == header.cells]
    below = [row for row in below if row.cells != header.cells]
    return SheetTable(header, below, separator, fits[first], [*rows[:first], *repeats])


def _fits(rows: list[SheetRow], is_heading: Callable[[str], bool]) -> list[int]:
    """How many known headings each row has. "Student" beside several names is not one."""
    texts = [tuple(row.texts) for row in rows]
    known = {row: [cell for cell in enumerate(row) if is_heading(cell[1])] for row in texts}
    alone = Counter(
        cells[0] for row, cells in known.items() if len(cells) == 1 < sum(map(bool, row))
    )
    return [0 if len(known[row]) == 1 < alone[known[row][0]] else len(known[row]) for row in texts]


def _from_sheets(
    sheets: dict[str, NumberedRows], wanted: str | None, is_heading: Callable[[str], bool]
) -> SheetTable:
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
