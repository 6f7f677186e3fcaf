"""How much room a question's print takes, and how much its working deserves. All in mm.

The figures follow the type sizes and paddings in page.css, question.css and worksheet.css.
"""

import math
import unicodedata

from qgen.formulas.printing import is_tall
from qgen.model.question import Part, Question
from qgen.model.text import Text
from qgen.parts import rules_for
from qgen.sheets import running_text
from qgen.sheets.content import Masthead, QuestionSetting, WorkedLine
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
_FEWEST_RULES = 2
_WHY = 48.0
_TABLE_ROW = 5.6
_BESIDE_FIGURE = 5.0
_NARROW = 125.0
_FORMULA_ROW = 14.0


def is_narrow(width: float) -> bool:
    """In large print the page holds too few letters for anything to stand side by side."""
    return width < _NARROW


def breadth(words: str) -> float:
    if words.isascii():
        return _LETTER * len(words)
    return _LETTER * sum(2.3 if unicodedata.east_asian_width(c) in "WF" else 1 for c in words)


def text_height(text: Text | str, width: float) -> float:
    text = Text.of(text)
    lines = sum(math.ceil(breadth(each) / width) or 1 for each in text.plain.split("\n"))
    return lines * LINE + min(lines + 1, text.html.count('class="fr')) * _FRACTION


def masthead_block(masthead: Masthead, width: float) -> Block:
    logo_width, logo_height = masthead.logo.size if masthead.logo else (0.0, 0.0)
    beside = max(width - logo_width - 5, 15)
    header = sum(text_height(line, beside / 1.05) for line in masthead.header)
    school = max(header, logo_height) + 3 if header or logo_height else 0
    title = 1.5 * text_height(masthead.title, width / 1.85)
    facts = text_height(f"{masthead.label} · {masthead.facts}", width) - LINE
    notes = sum(
        0.9 * text_height(line.plain, (width - _INDENT * line.level) / 0.9)
        + (1.5 if line.starts_paragraph else 0)
        for line in masthead.instructions
    )
    return Block(school + title + facts + notes + (33 if is_narrow(width) else 23))


def formulas_block(count: int, width: float) -> Block:
    return Block(16 + _FORMULA_ROW * (1.3 * count if is_narrow(width) else (count + 1) // 2))


def _option_columns(part: Part, width: float) -> int:
    """Short options stand side by side."""
    widest = 1.15 * max(breadth(option.text.plain) for option in part.options) + 10
    fitting = [n for n in (5, 4, 3, 2) if n * widest <= width - _INDENT]
    even = [n for n in fitting if len(part.options) % n == 0]
    return next(iter(even or (fitting if len(part.options) > 4 else ())), 1)


def _answer_height(part: Part) -> float:
    """Of its box, or of the ruled lines that it has however little space there is."""
    rules = rules_for(part.kind)
    if rules.marked_by_hand:
        return _FEWEST_RULES * _RULE
    return 0.0 if rules.box_label is None else _ANSWER_BOX


def divided(part: Part, block: Block, height: float) -> tuple[float, float, int]:
    """A block's height above its box or ruled lines; the blank part of that; and those lines."""
    spare = max(0.0, height - block.printed)
    more = min(int(spare // _RULE), 18) if rules_for(part.kind).marked_by_hand else 0
    lines = _FEWEST_RULES + more if rules_for(part.kind).marked_by_hand else 0
    return max(0, height - _answer_height(part) - more * _RULE), spare - more * _RULE, lines


def blocks(
    question: Question, setting: QuestionSetting, width: float, *, opens_section: bool
) -> tuple[Block, list[Block], list[int]]:
    """A block for all that stands above the parts; one for each part; and its options' columns."""
    beside, narrow, height = 0.0, width, _HEADING + (_SECTION if opens_section else 0)
    if (picture := setting.picture) and picture.is_beside:
        beside, narrow = picture.height + _GAP, width - picture.width - _BESIDE_FIGURE
    elif picture:
        height += picture.height + _GAP
    wording = text_height(running_text.wording(setting.wording), narrow) + _GAP
    if setting.table or setting.faulty_lines or not beside:
        height += max(wording, beside) + _exhibits(setting, width)
        beside, narrow, wording = 0.0, width, 0.0
    found, columns = [], []
    for index, part in enumerate(question.parts):
        columns.append(_option_columns(part, narrow) if rules_for(part.kind).takes_option else 1)
        wording += _part_height(part, narrow - _INDENT, columns[-1])
        # What the wording leaves free beside the figure is working space too.
        wanted, free = _working(question, index), max(0.0, beside - wording)
        working = max(wanted - 0.8 * free, 0.35 * wanted)
        found.append(Block(wording + free + _answer_height(part), working))
        beside, narrow, wording = 0.0, width, 0.0
    return Block(height), found, columns


def _exhibits(setting: QuestionSetting, width: float) -> float:
    height = (len(setting.table.rows) + 1) * _TABLE_ROW + 3 * _GAP if setting.table else 0.0
    if setting.faulty_lines:
        height += text_height(setting.faulty_heading, width) + 3 * _GAP
    return height + sum(_line_height(line, width) for line in setting.faulty_lines)


def _line_height(line: WorkedLine, width: float) -> float:
    terms = Text.of(*line.terms)
    row, across = LINE, breadth(terms.plain) + 5 * len(line.terms)
    if is_tall(terms.html):  # stacked, it is narrower than its plain form
        row, across = LINE + (2 if "uneven" in terms.html else 1) * _FRACTION, 0.8 * across
    working = row * math.ceil(across / (0.8 * width if is_narrow(width) else width - _WHY))
    if line.is_why_above:
        return _GAP + working + text_height(line.why, width)
    return _GAP + max(working, 0.75 * text_height(f"1. {line.why.plain}", _WHY))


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
