"""How much room a question's print takes, and how much its working deserves. All in mm.

The figures follow the type sizes and paddings in page.css, question.css and worksheet.css.
"""

import math
import unicodedata
from dataclasses import dataclass

from qgen.formulas.printing import is_tall
from qgen.model.question import Line, Part, Question
from qgen.model.text import Text
from qgen.parts import rules_for
from qgen.sheets import running_text
from qgen.sheets.spacing import Block

LINE = 5.25
_LETTER = 1.7  # the mean width of one, with a little to spare for ragged line ends
_FRACTION = 5.7  # added to a line that holds one
_GAP = 1.6  # under a paragraph
_HEADING = 11.0
_SECTION = 10.0
_INDENT = 7.0
_ANSWER_BOX = 11.0
_RULE = 8.0
_WHY = 48.0
_TABLE_ROW = 5.6
_BESIDE_FIGURE = 5.0
_WIDEST_BESIDE = 82.0


@dataclass(frozen=True, slots=True)
class Picture:
    svg: str
    width: float
    height: float

    @property
    def fits_beside(self) -> bool:
        return self.width <= _WIDEST_BESIDE


def _breadth(words: str) -> float:
    if words.isascii():
        return _LETTER * len(words)
    return _LETTER * sum(2.3 if unicodedata.east_asian_width(c) in "WF" else 1 for c in words)


def text_height(text: Text | str, width: float) -> float:
    text = Text.of(text)
    lines = sum(math.ceil(_breadth(each) / width) or 1 for each in text.plain.split("\n"))
    return lines * LINE + min(lines + 1, text.html.count('class="fr')) * _FRACTION


def _option_columns(part: Part, width: float) -> int:
    """Short options stand side by side."""
    widest = 1.15 * max(_breadth(option.text.plain) for option in part.options) + 10
    fitting = [n for n in (5, 4, 3, 2) if n * widest <= width - _INDENT]
    even = [n for n in fitting if len(part.options) % n == 0]
    return even[0] if even else 1


def _box_height(part: Part) -> float:
    return 0.0 if rules_for(part.kind).box_label is None else _ANSWER_BOX


def divided(part: Part, block: Block, height: float) -> tuple[float, int]:
    """The part of a block's height that lies above its answer box or ruled lines; those lines."""
    fitting = min(int(max(0, height - block.printed) // _RULE), 20)
    rules = fitting if rules_for(part.kind).marked_by_hand else 0
    return max(0, height - _box_height(part) - rules * _RULE), rules


def blocks(
    question: Question, picture: Picture | None, width: float, *, opens_section: bool
) -> tuple[list[Block], list[int]]:
    """A block for each part, the first with the wording; and the columns of each part's options."""
    beside, narrow, height = 0.0, width, _HEADING + (_SECTION if opens_section else 0)
    if picture and picture.fits_beside:
        beside, narrow = picture.height + _GAP, width - picture.width - _BESIDE_FIGURE
    elif picture:
        height += picture.height * min(1, width / picture.width) + _GAP
    wording = text_height(running_text.wording(question.stem, " ", question.data), narrow) + _GAP
    if question.table or question.faulty_working:
        height += max(wording, beside) + _exhibits(question, width)
        beside, narrow, wording = 0.0, width, 0.0
    found, columns = [], []
    for index, part in enumerate(question.parts):
        columns.append(_option_columns(part, narrow) if rules_for(part.kind).takes_option else 1)
        wording += _part_height(part, narrow - _INDENT, columns[-1])
        # What the wording leaves free beside the figure is working space too.
        wanted, free = _working(question, index), max(0.0, beside - wording)
        working = max(wanted - 0.8 * free, 0.35 * wanted)
        found.append(Block(height + wording + free + _box_height(part), working))
        beside, narrow, wording, height = 0.0, width, 0.0, 0.0
    return found, columns


def has_long_why(line: Line) -> bool:
    """Whether it stands above the working, being too much for the column beside it."""
    return len(line.why.plain) > 75 or is_tall(running_text.levelled(line.why).html)


def _exhibits(question: Question, width: float) -> float:
    height = 0.0
    if question.table:
        height += (len(question.table.rows) + 1) * _TABLE_ROW + 3 * _GAP
    if question.faulty_working:
        height += LINE + 3 * _GAP
    for line in question.faulty_working:
        nested = "uneven" in line.working.html
        if is_tall(line.working.html):  # stacked, it is narrower than its plain form
            row, breadth = LINE + (1 + nested) * _FRACTION, 0.8 * _breadth(line.working.plain)
        else:
            row, breadth = LINE, _breadth(line.working.plain)
        working = row * math.ceil(breadth / (width - _WHY))
        if has_long_why(line):
            height += _GAP + working + text_height(line.why, width)
        else:
            height += _GAP + max(working, 0.75 * text_height(f"1. {line.why.plain}", _WHY))
    return height


def _part_height(part: Part, width: float, columns: int) -> float:
    rows = [text_height(option.text, width / columns - _INDENT) + 1 for option in part.options]
    options = sum(max(rows[at : at + columns]) for at in range(0, len(rows), columns))
    prompt = Text.of(running_text.wording(part.prompt), " [2 marks; exact answer]")
    return text_height(prompt, width) + options + 2 * _GAP


def _working(question: Question, index: int) -> float:
    part = question.parts[index]
    if question.faulty_working:
        return 1.0 if index == 0 else 8.0 + 7 * min(len(question.faulty_working), 5)
    lines = [line for line in question.solution.lines if line.part == index]
    steps = min(sum(1 if line.formula and line.result else 0.4 for line in lines), 8)
    return rules_for(part.kind).working_space(part, steps)
