"""The key to one paper, and a class's table of answers."""

from collections.abc import Iterator, Sequence

from qgen.sheets.arranging import mistake_widths
from qgen.sheets.content import (
    ClassKeyContent,
    KeyContent,
    ListedAnswer,
    MarkedAnswer,
    MistakeTable,
    SolvedQuestion,
)
from qgen.sheets.latex.escaping import text, words
from qgen.sheets.latex.page import LatexPage, command, environment, table_row
from qgen.sheets.latex.question import (
    leaves_room_beside,
    masthead,
    note,
    paragraph,
    setting,
    worked_line,
)

_NUMBER, _RANGE, _MARKS, _CODE = 12.0, 42.0, 13.0, 56.0  # the widths of their columns


def key(page: LatexPage, content: KeyContent) -> Iterator[str]:
    yield from masthead(page, content.masthead)
    yield from ("\\keysize", command("heading", words(content.answers_heading)))
    answer = page.width - _NUMBER - _RANGE - _MARKS - _CODE
    rows = [f"{_head(content.answers_head)} \\endhead"]
    rows += [_answer(row, page.mm(answer + _RANGE)) for row in content.answers]
    columns = _columns(page, [_NUMBER, answer, _RANGE, _MARKS, _CODE])
    yield from environment("longtable", [*rows, "\\hline"], columns)
    if content.solutions:
        yield command("heading", words(content.solutions_heading))
    for question in content.solutions:
        yield from _solved(page, question)


def _columns(page: LatexPage, widths: Sequence[float]) -> str:
    return "{@{}" + "".join(f"L{{{page.mm(width)}}}" for width in widths) + "}"


def _head(cells: Sequence[str]) -> str:
    return table_row(command("lead", words(cell)) for cell in cells)


def _shown(row: ListedAnswer) -> str:
    return command("textbf", text(row.answer)) if row.is_key else text(row.answer)


def _answer(row: ListedAnswer, two_columns: str) -> str:
    middle = [_shown(row), words(row.accepted)]
    if not row.accepted:
        middle = [command("multicolumn", "2", f"@{{}}L{{{two_columns}}}", _shown(row))]
    cells = [words(row.label), *middle, words(row.marks), command("note", words(row.code))]
    return ("\\hline " if row.code else "") + table_row(cells)


def _solved(page: LatexPage, question: SolvedQuestion) -> Iterator[str]:
    yield from ("", command("subheading", words(question.heading), words(question.note)))
    if question.setting and leaves_room_beside(question.setting):
        yield from setting(page, question.setting, _asked(question))
    elif question.setting:
        yield from (*setting(page, question.setting), *_asked(question))
    yield from map(worked_line, question.lines)
    yield from environment("marking", _marking(question))
    if question.mistakes:
        yield from _mistakes(page, question.mistakes)


def _asked(question: SolvedQuestion) -> Iterator[str]:
    for prompt in question.prompts:
        yield from ("", paragraph(prompt))
    if question.notes:
        yield ""
        yield "\\quad ".join(f"{command('lead', words(a))}~{text(b)}" for a, b in question.notes)


def _marking(question: SolvedQuestion) -> Iterator[str]:
    for answer in question.answers:
        yield command("verdict", words(answer.label), text(answer.answer) + note(answer.note))
        for marks, earned_by in answer.criteria:
            yield command("criterion", words(marks), text(earned_by))
    if question.conclusion:
        yield f"\\par {text(question.conclusion)}"


def _mistakes(page: LatexPage, table: MistakeTable) -> Iterator[str]:
    rows = [f"{_head(table.head)} \\hline", *(table_row(map(words, row)) for row in table.rows)]
    return environment("mistakes", rows, _columns(page, mistake_widths(table, page.width - 0.5)))


def class_key(page: LatexPage, content: ClassKeyContent) -> Iterator[str]:
    if content.masthead:
        yield from masthead(page, content.masthead)
    yield "\\keysize"
    for each in content.notes:
        if each.heading:
            yield command("heading", words(each.heading))
        yield from ("", words(each.words), *map(_rubric, each.rubrics))
    for paper in content.papers:
        yield from (
            "",
            "\\filbreak",
            command("subheading", words(paper.heading), words(paper.note)),
        )
        for row in paper.answers:
            yield command("answercell", words(row.label), _shown(row), words(row.accepted))
        yield from map(_rubric, paper.rubrics)


def _rubric(answer: MarkedAnswer) -> str:
    criteria = (f" \\textbf{{{words(marks)}:}} {text(each)}" for marks, each in answer.criteria)
    return command("verdict", words(answer.label), text(answer.answer) + ";".join(criteria))
