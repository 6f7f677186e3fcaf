"""The key to one paper, and a class's table of answers."""

from collections.abc import Iterator, Sequence

from qgen.model.text import Text
from qgen.sheets.arranging import mistake_widths
from qgen.sheets.content import (
    ClassKeyContent,
    KeyContent,
    ListedAnswer,
    MarkedAnswer,
    MistakeTable,
    SolvedQuestion,
)
from qgen.sheets.word.page import WordCell, WordPage
from qgen.sheets.word.question import masthead, paragraphs, setting, working
from qgen.sheets.word.runs import BOLD, runs
from qgen.sheets.word.styles import border

_NUMBER, _RANGE, _MARKS, _CODE = 11.0, 42.0, 13.0, 58.0  # the widths of their columns
_ANSWERS_ABREAST = 6
_FINE_RULE = 0.5, "999999"


def key(page: WordPage, content: KeyContent) -> Iterator[str]:
    yield from masthead(page, content.masthead)
    yield page.paragraph("Heading 1", runs(content.answers_heading))
    widths = [_NUMBER, page.width - _NUMBER - _RANGE - _MARKS - _CODE, _RANGE, _MARKS, _CODE]
    rows = [_head(page, content.answers_head), *(_answer(page, row) for row in content.answers)]
    yield page.table(widths, rows, has_head=True, end="Block End")
    if content.solutions:
        yield page.paragraph("Heading 1", runs(content.solutions_heading))
    for question in content.solutions:
        yield from _solved(page, question)


def _head(page: WordPage, words: Sequence[str]) -> list[WordCell]:
    rule = border("bottom", *_FINE_RULE)
    return [WordCell(page.paragraph("Key Heading", runs(each)), rule) for each in words]


def _answer(page: WordPage, row: ListedAnswer) -> list[WordCell]:
    def cell(content: str, span: int = 1) -> WordCell:
        rule = border("top", *_FINE_RULE) if row.code else ""
        return WordCell(page.paragraph("Key Text", content), rule, span)

    answer = runs(row.answer, BOLD if row.is_key else "")
    middle = [cell(answer), cell(runs(row.accepted))] if row.accepted else [cell(answer, 2)]
    return [cell(runs(row.label)), *middle, cell(runs(row.marks)), cell(page.note(row.code))]


def _solved(page: WordPage, question: SolvedQuestion) -> Iterator[str]:
    yield page.heading(question.heading, question.note)
    if question.setting:
        yield from setting(page, question.setting, "Solution", lambda _: _asked(page, question))
    if question.lines:
        yield working(page, question.lines, "Solution Working")
    for answer in question.answers:
        verdict = page.label(f"{answer.label} ") + runs(answer.answer)
        yield page.paragraph("Marking", verdict + page.note(f" [{answer.note}]"))
        for marks, words in answer.criteria:
            yield page.paragraph("Marking", runs(f"\u2003{marks}: ", BOLD) + runs(words))
    if question.conclusion:
        yield page.paragraph("Marking", runs(question.conclusion))
    if question.mistakes:
        yield page.paragraph("Gap") + _mistakes(page, question.mistakes)
    else:
        yield page.paragraph("Block End")


def _asked(page: WordPage, question: SolvedQuestion) -> str:
    prompts = "".join(paragraphs(page, prompt, "Solution") for prompt in question.prompts)
    notes = runs("\u2002 ").join(
        page.label(f"{label}\u00a0") + runs(words) for label, words in question.notes
    )
    return prompts + (notes and page.paragraph("Solution", notes))


def _mistakes(page: WordPage, table: MistakeTable) -> str:
    rows = (
        [WordCell(page.paragraph("Small Table Text", runs(cell))) for cell in row]
        for row in table.rows
    )
    widths = mistake_widths(table, page.width)
    return page.table(widths, [_head(page, table.head), *rows], has_head=True, end="Block End")


def class_key(page: WordPage, content: ClassKeyContent) -> Iterator[str]:
    if content.masthead:
        yield from masthead(page, content.masthead)
    for note in content.notes:
        if note.heading:
            yield page.paragraph("Heading 1", runs(note.heading))
        yield page.paragraph("Key Text", runs(note.words))
        yield from (_rubric(page, each) for each in note.rubrics)
    for paper in content.papers:
        yield page.heading(paper.heading, paper.note)
        yield page.grid([_cell(page, row) for row in paper.answers], _ANSWERS_ABREAST, page.width)
        yield from (_rubric(page, each) for each in paper.rubrics)
        yield page.paragraph("Block End")


def _cell(page: WordPage, row: ListedAnswer) -> str:
    answer = runs(f"{row.label}\u2002") + runs(row.answer, BOLD if row.is_key else "")
    return page.paragraph("Small Table Text", answer + runs(row.accepted and f"\n{row.accepted}"))


def _rubric(page: WordPage, answer: MarkedAnswer) -> str:
    criteria = (runs(f" {marks}: ", BOLD) + runs(words) for marks, words in answer.criteria)
    opening = runs(answer.label, BOLD) + runs(Text.of(" ", answer.answer))
    return page.paragraph("Key Text", opening + runs(";").join(criteria))
