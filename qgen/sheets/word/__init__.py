"""Set a worksheet or a key as a Word file."""

from qgen.sheets.word.file import WordFile
from qgen.sheets.word.package import is_as_written

__all__ = ["WordFile", "is_as_written"]
