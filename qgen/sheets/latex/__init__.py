"""Set a worksheet or a key as source for LaTeX's exam class."""

from qgen.sheets.latex.file import LatexFile, is_as_written

__all__ = ["LatexFile", "is_as_written"]
