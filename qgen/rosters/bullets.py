"""Class lists pasted from a word processor, with bullets or numbers."""

import re

from qgen.rosters.listing import ClassListing
from qgen.rosters.non_students import is_staff_heading, is_subheading
from qgen.rosters.table import SheetRow

# Word's own bullets are letters of the Symbol and Wingdings fonts, which paste as ·, o, §, Ø or ü.
_BULLET = r"[•·‣⁃∙■-◿☐☑✓✔❖➢➤→\uf000-\uf0ff]|[-–—*+§](?= |$)"
_COUNT = r"\(?(?:\d{1,4}[.)]|[a-zA-Z]\)|[ivx]{2,5}[.)])(?= |$)|\d{1,4}[.)](?=[^\W\d])"
_LETTER = r"(?:[Øüo]|[a-z]\.)(?=$| \S+ \S)"  # before one word, it is an initial
_MARKER = re.compile(rf"(?:{_BULLET}|{_COUNT}|{_LETTER}) ?")


def without_marker(text: str) -> str:
    marker = _MARKER.match(text)
    return text[marker.end() :] if marker else text


def has_marker(row: SheetRow) -> bool:
    return bool(_MARKER.match(row[0]))


def without_markers(rows: list[SheetRow], listing: ClassListing) -> list[SheetRow]:
    """Take off a list's bullets or numbers. A line that introduces such a list is a heading."""
    stripped = [_unmarked(row) for row in rows]
    if 2 * sum(each is not None for each in stripped) < len(rows):
        return [new or row for row, new in zip(rows, stripped, strict=True)]
    kept = []
    for row, new, following in zip(rows, stripped, [*rows[1:], None], strict=True):
        if new is None and following and _starts_list(following) and not _is_heading(row):
            listing.leave_out(row.line, row.words, "it is not an item of the list")
        elif (new or row).words:
            kept.append(new or row)
    return kept


def _starts_list(row: SheetRow) -> bool:
    """Not true of item 2: a copy that starts inside the first item lacks that item's number."""
    return _unmarked(row) is not None and not re.match(r"\(?([2-9]|\d\d+)[.)]", row.words)


def _is_heading(row: SheetRow) -> bool:
    """These are left out later, since they tell whether staff or students follow."""
    return is_subheading(row.words) or is_staff_heading(row.words)


def _unmarked(row: SheetRow) -> SheetRow | None:
    """The row without its indent and marker, or None if it has no marker."""
    first = next(column for column, text in enumerate(row.texts) if text)
    rest = row.cells[first + 1 :]
    if rest and re.fullmatch(r"[A-Z]\.|[IVX]+\.", row[first]) and " " in row[first + 1]:
        return SheetRow(row.line, rest)  # before a family name alone, "A." is an initial
    text = without_marker(row[first])
    if text == row[first]:
        return None
    return SheetRow(row.line, [text, *rest] if text else rest)
