"""What a browser works out for the HTML, and Word and LaTeX must be told."""

import unicodedata
from collections.abc import Sequence

from qgen.formulas.printing import is_tall
from qgen.model.text import Math, Text
from qgen.sheets.content import MistakeTable
from qgen.sheets.measure import breadth

_CELL_PADDING = 4.0


def lines_of(text: Text) -> list[Text]:
    """The pieces between its line breaks, leaving out those that are empty."""
    lines: list[list[str | Math]] = [[]]
    for piece in text.pieces:
        if isinstance(piece, Math):
            lines[-1].append(piece)
            continue
        first, *others = piece.split("\n")
        lines[-1].append(first)
        lines += [[each] for each in others]
    return [line for line in (Text.of(*each) for each in lines) if line.plain.strip()]


def lone_formula(line: Text) -> Math | None:
    """The tall formula that has this line to itself."""
    match line.pieces:
        case [Math() as formula] if is_tall(formula.html):
            return formula
    return None


def column_widths(rows: Sequence[Sequence[str]], most: float) -> list[float]:
    """In mm: as wide as their words, or narrowed alike to come to `most`."""
    wanted = [_CELL_PADDING + max(map(breadth, column)) for column in zip(*rows, strict=False)]
    return [each * min(1, most / sum(wanted)) for each in wanted]


def mistake_widths(table: MistakeTable, width: float) -> list[float]:
    """The last column, of words, takes what the numbers leave."""
    numbers = column_widths([row[:-1] for row in (table.head, *table.rows)], 0.55 * width)
    return [*numbers, width - sum(numbers)]


def without_controls(words: str) -> str:
    """Neither XML nor TeX can hold these. A line break stays, and a tab becomes a space."""
    if words.isprintable():
        return words
    return "".join(
        letter
        for letter in words.replace("\t", " ")
        if letter == "\n"
        or (unicodedata.category(letter) not in ("Cc", "Cs") and letter not in "\ufffe\uffff")
    )
