"""Large print and extra time, from the columns of a class list."""

import re
from dataclasses import replace

from qgen import limits
from qgen.errors import QgenError
from qgen.model.question import Student
from qgen.rosters.people import folded
from qgen.rosters.table import SheetRow

LARGE_PRINT = 18.0  # pt, for a cell that says only "yes"

_PRINT_HEADING = re.compile(r"(largeprint|fontsize|printsize|typesize|font)(pt|points?)?")
_TIME_HEADING = re.compile(r"(extra|extended|additional)(time|minutes)(min|mins|minutes|percent)?")
_EITHER_HEADING = re.compile(r"(exam)?(accommodations?|adjustments?|accessarrangements?)")
_YES = re.compile(r"y|yes|x|true|1|✓|✔|large( print)?")
_NO = re.compile(r"|n|no|none|false|0 ?%?|n/?a|[-–—]|normal|standard")
_NUMBER = r"(?<![\d.,])(\d{1,4}(?:[.,]\d{1,9})?)"
_POINTS = re.compile(rf"{_NUMBER}[ -]?(?:pt|point)")
_PERCENT = re.compile(rf"{_NUMBER} ?(?:%|per ?cent)")
_MINUTES = re.compile(rf"{_NUMBER} ?(?:min(?:ute)?s?|m)\b(?! ?(?:per|/|an|each|every) ?h)")
_MINUTES_AN_HOUR = re.compile(rf"{_NUMBER} ?min(?:ute)?s? ?(?:per|/|an|each|every) ?h")
_FACTOR = re.compile(rf"[x×] ?{_NUMBER}|{_NUMBER} ?[x×]")
_IN_WORDS = {"time and a half": 50, "double time": 100}


def is_adjustment_heading(text: str) -> bool:
    return any(p.fullmatch(folded(text)) for p in (_PRINT_HEADING, _TIME_HEADING, _EITHER_HEADING))


def adjusted(student: Student, header: SheetRow, row: SheetRow) -> Student:
    for column, heading in enumerate(header.texts):
        cell, word = row[column].casefold(), folded(heading)
        if _NO.fullmatch(cell):
            continue
        try:
            if _PRINT_HEADING.fullmatch(word):
                student = replace(student, font_size=_font_size(cell))
            elif _TIME_HEADING.fullmatch(word):
                student = _with_time(student, _with_unit(cell, heading), is_needed=True)
            elif _EITHER_HEADING.fullmatch(word):
                student = _with_any(student, cell)
        except QgenError as error:
            raise QgenError(f"line {row.line}, {heading}: '{row[column][:40]}' {error}") from None
    return student


def adjustment_text(student: Student) -> str:
    found = (
        f"{student.font_size:g} pt" if student.font_size else "",
        f"{student.extra_percent} % more time" if student.extra_percent else "",
        f"{student.extra_minutes} minutes more" if student.extra_minutes else "",
    )
    return ", ".join(filter(None, found))


def _number(found: re.Match[str]) -> float:
    return float(found[found.lastindex or 0].replace(",", "."))


def _font_size(cell: str) -> float:
    if _YES.fullmatch(cell):
        return LARGE_PRINT
    found = _POINTS.search(cell) or re.fullmatch(_NUMBER, cell)
    least, most = limits.FONT_SIZES
    if not found or not least <= _number(found) <= most:
        raise QgenError(f"is no type size from {least} to {most} pt. Write one such as 18, or yes.")
    return _number(found)


def _with_unit(cell: str, heading: str) -> str:
    """A bare number takes the heading's unit. A spreadsheet stores 25 % as 0.25."""
    bare = re.fullmatch(rf"\+? ?{_NUMBER}", cell)
    if bare and _number(bare) < 1:
        return f"{100 * _number(bare):.0f}%"
    if bare and ("%" in heading or "percent" in folded(heading)):
        return f"{cell}%"
    if bare and "min" in folded(heading):
        return f"{cell} min"
    return f"x{cell}" if bare and 1 < _number(bare) <= 2 else cell


def _with_time(student: Student, cell: str, *, is_needed: bool) -> Student:
    percent = next((each for words, each in _IN_WORDS.items() if words in cell), 0.0)
    if found := _PERCENT.search(cell):
        percent = _number(found)
    elif found := _MINUTES_AN_HOUR.search(cell):
        percent = _number(found) * 100 / 60
    elif found := _FACTOR.search(cell):
        percent = 100 * (_number(found) - 1)
    minutes = _number(found) if (found := _MINUTES.search(cell)) else 0
    is_sound = 0 <= percent <= 100 and minutes <= limits.EXAM_MINUTES
    if not is_sound or (is_needed and not (percent or minutes)):
        raise QgenError("does not say how much more time. Write 25% (100% at most) or 15 min.")
    return replace(student, extra_percent=round(percent), extra_minutes=round(minutes))


def _with_any(student: Student, cell: str) -> Student:
    """Such a column also holds much that is no concern of a paper's, such as a quiet room."""
    for words in re.split(r";|,(?!\d)| and (?!a half)", cell):
        if _POINTS.search(words):
            student = replace(student, font_size=_font_size(words))
        elif re.search(r"large(r)? (print|font|type)|enlarged", words):
            student = replace(student, font_size=student.font_size or LARGE_PRINT)
        if re.search(r"extra|extended|additional|time", words) and "break" not in words:
            student = _with_time(student, words, is_needed=False)
    return student
