"""A workbook's cells as the text that was typed into them, as nearly as it can be told."""

import datetime
import re

NumberedRows = list[tuple[int, list[str]]]


class NumberCell(str):
    """A cell stored as a number: its decimal mark is a point, whatever the typist's was."""


def number_cell(value: float, number_format: str) -> NumberCell:
    """In full, however it is rounded on screen. A percentage and leading zeros are kept."""
    if number_format.endswith("%"):
        return NumberCell(f"{value * 100:.13g}%")
    if re.fullmatch("0{2,30}", number_format) and value == int(value):
        return NumberCell(str(int(value)).zfill(len(number_format)))
    return NumberCell(value if isinstance(value, int) else f"{value:.15g}")


def date_cell(moment: datetime.datetime) -> str:
    return moment.isoformat(" ", "seconds").removesuffix(" 00:00:00")
