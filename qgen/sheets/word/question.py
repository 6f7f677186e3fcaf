"""The pieces that the worksheet and the keys share."""

from collections.abc import Callable, Iterator, Sequence

from qgen import figures
from qgen.model.question import Student, Table
from qgen.model.text import Text
from qgen.sheets import measure
from qgen.sheets.arranging import column_widths, lines_of, lone_formula
from qgen.sheets.content import Masthead, Picture, QuestionSetting, WorkedLine
from qgen.sheets.raster import figure_png, logo_picture
from qgen.sheets.running_text import wording
from qgen.sheets.word.line_breaks import broken
from qgen.sheets.word.page import KEEP, RIGHT, WordCell, WordPage
from qgen.sheets.word.runs import BOLD, ITALIC, displayed, runs
from qgen.sheets.word.styles import border

_BESIDE = 5.0  # mm between words and a picture
_REASON, _MARKS = 46.0, 10.0  # the widths of their columns


def masthead(page: WordPage, it: Masthead) -> Iterator[str]:
    yield _school(page, it)
    yield page.paragraph("Title", runs(it.title))
    yield page.paragraph("Subtitle", runs(it.label, BOLD) + runs((it.label and " · ") + it.facts))
    if it.student:
        yield _name_lines(page, it.student)
    numbering = page.lists.items(it.instructions, page.setup.scale)
    for line, number in zip(it.instructions, numbering, strict=True):
        words = "".join(
            runs(run.words, (BOLD if run.is_bold else "") + (ITALIC if run.is_italic else ""))
            for run in line.runs
        )
        space = f'<w:spacing w:before="{page.twips(1.5)}"/>' if line.starts_paragraph else ""
        yield page.paragraph("Instructions", words, number + space)


def _school(page: WordPage, it: Masthead) -> str:
    lines = "".join(
        page.paragraph("School", runs(line, "" if index else BOLD))
        for index, line in enumerate(it.header)
    )
    if not it.logo:
        return lines
    logo = page.paragraph("School", page.picture(*logo_picture(it.logo), it.logo.size, "Logo"))
    cells = [WordCell(each or page.paragraph("School"), align="center") for each in (logo, lines)]
    across = it.logo.size[0] + _BESIDE
    return page.table([across, page.width - across], [cells], height=it.logo.size[1] + 2)


def _name_lines(page: WordPage, student: Student) -> str:
    def line(label: str, words: str = "", span: int = 1) -> WordCell:
        content = page.note(f"{label}\u2002") + runs(words, BOLD)
        return WordCell(page.paragraph("Name Line", content), border("bottom", 0.5), span, "bottom")

    gap = WordCell(page.paragraph("Name Line"))
    if measure.is_narrow(page.width):
        rows = [[line("Name", student.name, 3)], [line("ID", student.id), gap, line("Date")]]
        return page.table([share * page.width for share in (0.55, 0.04, 0.41)], rows)
    cells = [line("Name", student.name), gap, line("ID", student.id), gap, line("Date")]
    return page.table([share * page.width for share in (0.52, 0.025, 0.24, 0.025, 0.19)], [cells])


def paragraphs(
    page: WordPage, text: Text, style: str, numbering: str = "", ending: str = ""
) -> str:
    """One for each line. `ending` is runs that follow the last."""
    found = []
    lines = lines_of(wording(text)) or [Text()]
    for index, line in enumerate(lines):
        last = ending if index == len(lines) - 1 else ""
        if (formula := lone_formula(line)) and not (numbering or last):
            found.append(page.paragraph("Equation", displayed([formula])))
        else:
            own = "Part Continued" if index and style == "Part" else style
            found.append(page.paragraph(own, runs(line) + last, numbering))
        numbering = ""
    return "".join(found)


def setting(
    page: WordPage, it: QuestionSetting, style: str, following: Callable[[float], str]
) -> Iterator[str]:
    """What is `following` is given its width: it is beside the figure, if nothing comes between."""
    picture, has_exhibits = it.picture, bool(it.table or it.faulty_lines)
    words = paragraphs(page, it.wording, style)
    is_beside = picture is not None and picture.is_beside
    if picture and is_beside:
        narrow = page.width - picture.width - _BESIDE
        words += "" if has_exhibits else following(narrow)
        cells = [WordCell(words), WordCell(_figure(page, picture, RIGHT))]
        yield page.table([narrow, page.width - narrow], [cells], padding=0)
    else:
        yield words + (_figure(page, picture) if picture else "")
    if it.table:
        yield _data(page, it.table)
    if it.faulty_lines:
        yield page.paragraph(style, runs(it.faulty_heading))
        yield working(
            page, it.faulty_lines, "Working" if style == "Wording" else "Solution Working", KEEP
        )
    if has_exhibits or not is_beside:
        yield following(page.width)


def _figure(page: WordPage, picture: Picture, properties: str = "") -> str:
    png = figure_png(picture.svg, picture.width * page.setup.scale)
    drawn = page.picture(
        png, "png", (picture.width, picture.height), figures.describe(picture.figure)
    )
    return page.paragraph("Figure", drawn, properties)


def _data(page: WordPage, table: Table) -> str:
    widths = column_widths([[cell.plain for cell in table.head], *table.rows], page.width)

    def row(cells: Sequence[Text | str], borders: str) -> list[WordCell]:
        return [
            WordCell(page.paragraph("Table Text", runs(cell), RIGHT if index else ""), borders)
            for index, cell in enumerate(cells)
        ]

    rows = [row(table.head, border("top", 0.75) + border("bottom", 0.5))]
    rows += [row(cells, "") for cells in table.rows[:-1]]
    rows += [row(cells, border("bottom", 0.75)) for cells in table.rows[-1:]]
    indent = (page.width - sum(widths)) / 2
    return page.table(widths, rows, indent=indent, has_head=True) + page.paragraph("Gap")


def working(page: WordPage, lines: Sequence[WorkedLine], style: str, keep: str = "") -> str:
    """A table of each line's reason, its equation and its marks."""
    reason = 4.0 if measure.is_narrow(page.width) else _REASON
    marks = [_MARKS] if any(line.marks for line in lines) else []
    widths = [reason, page.width - reason - sum(marks), *marks]
    rows = []
    for line in lines:
        why = runs(line.number and f"{line.number} ", BOLD) + runs(line.why)
        indent = f'<w:ind w:left="{page.twips(reason)}"/>' if line.is_why_above else ""
        equations = "".join(
            page.paragraph(style, displayed(sides, continues=index > 0), keep + indent)
            for index, sides in enumerate(broken(line.terms, widths[1]))
        )
        why = page.paragraph("Reason", why, keep)
        if line.is_why_above or not equations:
            cells = [WordCell(why + equations, span=2)]
        else:
            cells = [WordCell(why, align="center"), WordCell(equations, align="center")]
        if marks:
            earned = page.paragraph(style, page.label(line.marks), keep + RIGHT)
            cells.append(WordCell(earned, align="center"))
        rows.append(cells)
    return page.table(widths, rows)
