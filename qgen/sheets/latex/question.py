"""The pieces that the worksheet and the keys share, as lines of source."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby

from qgen.model.question import Table
from qgen.model.text import Text
from qgen.sheets import measure
from qgen.sheets.arranging import lines_of, lone_formula
from qgen.sheets.content import Masthead, QuestionSetting, WorkedLine
from qgen.sheets.formatted_text import TextLine, TextRun
from qgen.sheets.latex.escaping import formula, text, words
from qgen.sheets.latex.page import LatexPage, command, environment, table_row
from qgen.sheets.running_text import wording


def masthead(page: LatexPage, it: Masthead) -> Iterator[str]:
    if it.logo or it.header:
        lines = [*map(words, it.header)]
        lines[:1] = [command("textbf", line) for line in lines[:1]]
        yield command("school", page.logo(it.logo) if it.logo else "", "\\par ".join(lines))
    label = it.label and f"{command('textbf', words(it.label))} · "
    yield command("papertitle", words(it.title), label + words(it.facts))
    if it.student:
        name = "stackednamelines" if measure.is_narrow(page.width) else "namelines"
        yield command(name, words(it.student.name), words(it.student.id))
    if it.instructions:
        yield from environment("instructions", _instructions(it.instructions, 0))


def _instructions(lines: Sequence[TextLine], level: int) -> Iterator[str]:
    for is_deeper, some in groupby(lines, lambda line: line.level > level):
        if is_deeper:
            yield from environment("itemize", _instructions(list(some), level + 1))
            continue
        for line in some:
            if level:
                opening = "\\item " if line.marker == "•" else f"\\item[{words(line.marker)}] "
            else:
                opening = "\\par\\smallskip " if line.starts_paragraph else "\\par "
            yield opening + "".join(map(_run, line.runs))


def _run(run: TextRun) -> str:
    source = command("emph", words(run.words)) if run.is_italic else words(run.words)
    return command("textbf", source) if run.is_bold else source


def paragraph(content: Text) -> str:
    """A tall formula has a line of its own."""
    source, follows_words = "", False
    for line in lines_of(wording(content)):
        tall = lone_formula(line)
        if tall:
            source += " " + command("apart", formula(tall, is_full_size=True)) + " "
        else:
            source += ("\\newline{}" if follows_words else "") + text(line)
        follows_words = not tall
    return source.strip()


def leaves_room_beside(it: QuestionSetting) -> bool:
    """Whether what follows the wording stands beside the figure too."""
    return bool(it.picture and it.picture.is_beside and not (it.table or it.faulty_lines))


def setting(page: LatexPage, it: QuestionSetting, beside: Iterable[str] = ()) -> Iterator[str]:
    lines, picture = [paragraph(it.wording), *beside], it.picture
    if picture and picture.is_beside:
        yield from environment("besidefigure", lines, f"{{{page.figure(picture)}}}")
    else:
        yield from lines
        if picture:
            yield command("centred", page.figure(picture))
    if it.table:
        yield from _data(it.table)
    if it.faulty_lines:
        yield from ("", words(it.faulty_heading))
        yield from (worked_line(line) for line in it.faulty_lines)


def _data(table: Table) -> Iterator[str]:
    rows = (table_row(map(words, row[: len(table.head)])) for row in table.rows)
    lines = ["\\toprule", table_row(map(text, table.head)), "\\midrule", *rows, "\\bottomrule"]
    yield "\\centred{\\sized{0.9}%"
    yield from environment("tabular", lines, f"{{l{'r' * (len(table.head) - 1)}}}")
    yield "}"


def worked_line(line: WorkedLine) -> str:
    number = line.number and f"{command('textbf', words(line.number))} "
    marks = line.marks and f"~{command('lead', words(line.marks).removeprefix('{}'))}"
    if not line.terms:
        return command("wordstep", number + text(line.why) + marks)
    name = "longstep" if line.is_why_above else "step"
    return command(name, number + text(line.why), formula(*line.terms) + marks)


def note(plain: str, brackets: str = "[]") -> str:
    """Small words after others, or nothing."""
    return plain and f" {command('note', brackets[0] + words(plain) + brackets[1])}"
