"""Writing CSV and xlsx cells so that none turns into a formula."""

import csv
import errno
import io
import re
import zipfile
from collections.abc import Iterable, Sequence
from datetime import datetime
from pathlib import Path
from typing import TYPE_CHECKING, BinaryIO, TextIO, TypeAlias

from qgen.storage.zips import EPOCH, undated

if TYPE_CHECKING:
    from openpyxl import Workbook
    from openpyxl.cell import Cell as SheetCell

Cell: TypeAlias = str | float | None

# With the mark, Excel reads UTF-8 as UTF-8. Open the file with newline="".
CSV_ENCODING = "utf-8-sig"

# Apostrophes in front count too, so that `unguarded` gives back just what was written.
_FORMULA = re.compile(r"'*(?:[\t\r\n]|\s*[=+\-@＝＋－＠])")
_NUMBER = re.compile(r"[+-]?[0-9]+(?:\.[0-9]+)?(?:[eE][+-]?[0-9]+)?")
_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def guarded(cell: Cell) -> str:
    """A CSV cell: text that a spreadsheet would work out gets an apostrophe in front."""
    text = "" if cell is None else str(cell)
    return f"'{text}" if _FORMULA.match(text) and not _NUMBER.fullmatch(text) else text


def unguarded(text: str) -> str:
    return text[1:] if text.startswith("'") and _FORMULA.match(text) else text


def write_rows(stream: TextIO, rows: Iterable[Sequence[Cell]]) -> None:
    """Guarded CSV rows. Call it again for more rows."""
    csv.writer(stream).writerows([guarded(cell) for cell in row] for row in rows)


def write_csv(path: Path, rows: Iterable[Sequence[Cell]]) -> None:
    with path.open("w", encoding=CSV_ENCODING, newline="") as stream:
        write_rows(stream, rows)


def set_text(cell: "SheetCell", text: str) -> None:
    """Make an xlsx cell text, so that "=1+1", "007" and "3/4" stay as they are typed."""
    if text:
        cell.value = _NOT_XML.sub("", text)
        cell.data_type = "s"
    cell.number_format = "@"


def is_disk_error(error: BaseException | None) -> bool:
    """openpyxl writes through lxml where that is installed, and lxml has an error of its own."""
    return isinstance(error, OSError) or str(error).startswith("IO_")


def save_workbook(book: "Workbook", path: Path | BinaryIO) -> None:
    """Save with no time of day in it, so that the same cells give the same bytes."""
    from openpyxl.writer.excel import ExcelWriter

    book.properties.creator = "qgen"
    book.properties.created = book.properties.modified = datetime(*EPOCH)
    dated = io.BytesIO()
    try:
        with zipfile.ZipFile(dated, "w") as archive:
            ExcelWriter(book, archive).save()
    except Exception as error:
        if not is_disk_error(error):
            raise
        raise OSError(errno.ENOSPC, "no room for a temporary file") from None
    with zipfile.ZipFile(dated) as source, zipfile.ZipFile(path, "w") as target:
        for name in source.namelist():
            target.writestr(undated(name), source.read(name))
