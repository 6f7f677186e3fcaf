"""Tell which kind of workbook a file is, and read its sheets."""

import io
import zipfile

from qgen import limits
from qgen.errors import QgenError
from qgen.rosters.cells import NumberCell, NumberedRows
from qgen.rosters.ods import read_ods
from qgen.rosters.xls import read_xls
from qgen.rosters.xlsx import read_xlsx

__all__ = ["NumberCell", "is_workbook", "read_sheets"]

_ZIP = b"PK\x03\x04"
_OLD_OFFICE = b"\xd0\xcf\x11\xe0"


def is_workbook(raw: bytes) -> bool:
    return raw.startswith((_ZIP, _OLD_OFFICE))


def read_sheets(raw: bytes, *, hidden: bool) -> dict[str, NumberedRows]:
    try:
        return _read_zip(raw, hidden) if raw.startswith(_ZIP) else read_xls(raw, hidden)
    except QgenError:
        raise
    except Exception:  # each library passes on whatever its zip, XML or binary reader raises
        raise QgenError(
            "it is damaged, locked with a password, or no workbook. Save it as xlsx or CSV."
        ) from None


def _read_zip(raw: bytes, hidden: bool) -> dict[str, NumberedRows]:
    with zipfile.ZipFile(io.BytesIO(raw)) as archive:
        if sum(each.file_size for each in archive.infolist()) > limits.SHEET_UNPACKED_BYTES:
            raise QgenError("the workbook is too large. Save the one sheet as CSV.")
        if "word/document.xml" in archive.namelist():
            raise QgenError("this is a Word file. Copy its list, and paste it into a text file.")
        if "content.xml" in archive.namelist():
            with archive.open("content.xml") as content:
                return read_ods(content, hidden)
    return read_xlsx(raw, hidden)
