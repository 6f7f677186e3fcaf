"""Printed pages: worksheets and their keys, as HTML and PDF."""

from qgen.sheets.writer import write_worksheet

__all__ = ["write_worksheet"]
