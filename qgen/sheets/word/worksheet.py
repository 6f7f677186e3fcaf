"""A student's paper."""

from collections.abc import Iterator
from functools import partial

from qgen.sheets import measure
from qgen.sheets.content import AnswerBox, AskedPart, AskedQuestion, WorksheetContent
from qgen.sheets.document import text_area
from qgen.sheets.word.page import KEEP, RIGHT, WordCell, WordPage
from qgen.sheets.word.question import masthead, paragraphs, setting
from qgen.sheets.word.runs import BOLD, TAB, displayed, runs
from qgen.sheets.word.styles import INDENT, RULE_HEIGHT, border, numbered

_BOX_WIDTH, _BOX_HEIGHT, _UNIT = 36.0, 8.5, 20.0
_FORMULA_NAME, _HEADING = 30.0, 11.0
# Working space cannot shrink here, as it does in the HTML where words run longer than planned.
_SHARE_OF_SPACE = 0.9


def worksheet(page: WordPage, content: WorksheetContent, list_id: int) -> Iterator[str]:
    yield from masthead(page, content.masthead)
    for question in content.questions:
        yield from _question(page, question, list_id)
    if content.formulas:
        yield page.paragraph("Heading 1", runs(content.formulas_heading))
        yield _formulas(page, content)
    if content.answers:
        yield page.paragraph("Heading 1", runs(content.answers_heading), "<w:pageBreakBefore/>")
    for row in content.answers:
        accepted = page.note(row.accepted and f" ({row.accepted})")
        line = runs(row.label, BOLD) + TAB + runs(row.answer) + accepted
        yield page.paragraph("Practice Answer", line)


def _question(page: WordPage, question: AskedQuestion, list_id: int) -> Iterator[str]:
    if question.section:
        yield page.paragraph("Heading 1", runs(question.section))
    yield page.paragraph("Question", page.note(f"\u2002{question.note}"), numbered(list_id))
    is_whole = _fits_a_page(page, question)
    if question.may_split:
        yield from setting(page, question.setting, "Wording", lambda _: "")
        yield "" if is_whole else page.paragraph("Block End")
    for index, part in enumerate(question.parts):
        asked = partial(_asked, page, part, list_id)
        if index or question.may_split:
            yield asked(page.width)
        else:
            yield from setting(page, question.setting, "Wording", asked)
        yield from _room_to_answer(page, part)
        if index == len(question.parts) - 1 or not is_whole:
            yield page.paragraph("Block End")


def _fits_a_page(page: WordPage, question: AskedQuestion) -> bool:
    height = sum(
        part.height + (_BOX_HEIGHT if part.box else part.ruled_lines * RULE_HEIGHT)
        for part in question.parts
    )
    if question.may_split:  # its parts' heights leave the setting out
        it = question.setting
        if it.table or it.faulty_lines:
            return False
        height += _HEADING + measure.text_height(it.wording, page.width)
        height += it.picture.height if it.picture else 0
    return height * page.setup.scale <= text_area(page.setup.paper)[1]


def _asked(page: WordPage, part: AskedPart, list_id: int, width: float) -> str:
    style, number = ("Part", numbered(list_id, 1)) if part.label else ("Wording", "")
    prompt = paragraphs(
        page, part.prompt, style, number, page.note(part.note and f" [{part.note}]")
    )
    properties = numbered(list_id, 2)
    if part.columns == 1:
        properties += (
            f'<w:ind w:left="{page.twips(1.8 * INDENT)}" w:hanging="{page.twips(0.8 * INDENT)}"/>'
        )
    options = [page.paragraph("Option", runs(option), properties) for option in part.options]
    if options and part.columns > 1:
        return prompt + page.grid(options, part.columns, width - INDENT, INDENT)
    return prompt + "".join(options)


def _room_to_answer(page: WordPage, part: AskedPart) -> Iterator[str]:
    if (space := _SHARE_OF_SPACE * part.space) >= 1:
        yield page.paragraph("Working Space", "", f'<w:spacing w:after="{page.twips(space)}"/>')
    if part.box:
        yield _box(page, part.box)
    grey_line = TAB.replace("<w:r>", '<w:r><w:rPr><w:color w:val="AAAAAA"/></w:rPr>')
    for _ in range(part.ruled_lines):
        yield page.paragraph("Ruled Line", grey_line, page.tab_at_margin("underscore"))


def _box(page: WordPage, box: AnswerBox) -> str:
    unit = max(_UNIT, measure.breadth(box.unit.plain) + 6)
    across = min(_BOX_WIDTH, 0.36 * page.width)
    frame = "".join(border(side, 0.75) for side in ("top", "left", "bottom", "right"))
    cells = [
        WordCell(page.paragraph("Answer Box", runs(box.before), RIGHT), align="center"),
        WordCell(page.paragraph("Answer Box"), frame, align="center"),
        WordCell(page.paragraph("Answer Box", runs("\u00a0") + runs(box.unit)), align="center"),
    ]
    return page.table([page.width - across - unit, across, unit], [cells], height=_BOX_HEIGHT)


def _formulas(page: WordPage, content: WorksheetContent) -> str:
    abreast = 1 if measure.is_narrow(page.width) else 2
    blocks = [
        block
        for name, formula in content.formulas
        for block in (
            page.paragraph("Reason", runs(name), KEEP),
            page.paragraph("Working", displayed([formula]), KEEP),
        )
    ]
    blocks += [page.paragraph("Gap") for _ in range(-len(blocks) % (2 * abreast))]
    cells = [WordCell(block, align="center") for block in blocks]
    rows = (cells[at : at + 2 * abreast] for at in range(0, len(cells), 2 * abreast))
    widths = [_FORMULA_NAME, page.width / abreast - _FORMULA_NAME] * abreast
    return page.table(widths, rows, height=11, end="Block End")
