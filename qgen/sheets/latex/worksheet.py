"""A student's paper, as the exam class's questions, parts and choices."""

import re
from collections.abc import Iterator, Sequence

from qgen.sheets import measure
from qgen.sheets.content import AskedPart, AskedQuestion, WorksheetContent
from qgen.sheets.latex.escaping import formula, text, words
from qgen.sheets.latex.page import LatexPage, command, environment
from qgen.sheets.latex.question import leaves_room_beside, masthead, note, paragraph, setting

# The class prints the marks that open a note, so that a change to \part[2] shows on the page.
_MARKS = re.compile(r"[\d.,]+\s(\w+?)s?\b(?:; )?")
_RULE = 8.0  # mm


def worksheet(page: LatexPage, content: WorksheetContent) -> Iterator[str]:
    yield from _marks_and_headings(content.questions)
    yield command("setlength", "\\linefillheight", page.mm(_RULE))
    yield from masthead(page, content.masthead)
    yield from ("", "\\firstbreak")
    yield from environment("questions", _questions(page, content.questions))
    if content.formulas:
        yield from ("", "\\filbreak", command("heading", words(content.formulas_heading)))
        share = "1" if measure.is_narrow(page.width) else "0.49"
        for name, each in content.formulas:
            yield command("namedformula", share, words(name), formula(each))
    if content.answers:
        yield from ("", "\\newpage", command("heading", words(content.answers_heading)))
    for row in content.answers:
        yield command(
            "practiceanswer", words(row.label), text(row.answer) + note(row.accepted, "()")
        )


def _marks_and_headings(questions: Sequence[AskedQuestion]) -> Iterator[str]:
    first = questions[0]
    yield command("renewcommand", "\\questionword", words(first.heading.removesuffix(" 1")))
    if found := _MARKS.match(first.note):
        yield command("pointpoints", words(found[1]), words(f"{found[1]}s"))
    # The class can add up only whole marks and halves.
    can_add = all(2 * part.marks % 1 == 0 for each in questions for part in each.parts)
    yield "\\addpoints" if can_add else "\\noaddpoints"


def _points(marks: float) -> str:
    whole, rest = divmod(marks, 1)
    return f"[{int(whole) or ''}\\half]" if rest == 0.5 else f"[{marks:.4g}]"


def _after_marks(plain: str) -> str:
    found = _MARKS.match(plain)
    return plain[found.end() :] if found else plain


def _questions(page: LatexPage, questions: Sequence[AskedQuestion]) -> Iterator[str]:
    for index, question in enumerate(questions):
        yield from ("", f"% {index + 1}")
        if index:
            yield "\\filbreak"
        if question.section:
            yield command("fullwidth", command("heading", words(question.section)))
        is_lettered = bool(question.parts[0].label)
        if after := question.note if is_lettered else _after_marks(question.note):
            yield command("questionnote", words(after))
        yield "\\question" + ("" if is_lettered else _points(question.parts[0].marks))
        yield from _body(page, question)


def _body(page: LatexPage, question: AskedQuestion) -> Iterator[str]:
    first, *others = question.parts
    later = [line for part in others for line in (*_asked(part), *_room_to_answer(page, part))]
    if leaves_room_beside(question.setting):
        yield from setting(page, question.setting, _in_parts(first, [*_asked(first)]))
        yield from _room_to_answer(page, first)
        if later:
            yield from environment("parts", ["\\setcounter{partno}{1}", *later])
    else:
        yield from setting(page, question.setting)
        yield from _in_parts(first, [*_asked(first), *_room_to_answer(page, first), *later])


def _in_parts(first: AskedPart, lines: list[str]) -> list[str]:
    return [*environment("parts", lines)] if first.label else ["", *lines]


def _asked(part: AskedPart) -> Iterator[str]:
    if part.label:
        yield f"\\part{_points(part.marks)} {paragraph(part.prompt)}{note(_after_marks(part.note))}"
    else:
        yield paragraph(part.prompt) + note(part.note)
    choices = [f"\\choice {text(option)}" for option in part.options]
    if choices and part.columns > 1:
        yield from environment("choicecolumns", choices, f"{{{part.columns}}}")
    elif choices:
        yield from environment("choices", choices)


def _room_to_answer(page: LatexPage, part: AskedPart) -> Iterator[str]:
    if part.space >= 1:
        yield command("workingspace", page.mm(part.space))
    if part.box:
        yield command("answerbox", text(part.box.before), text(part.box.unit))
    if part.ruled_lines:
        yield command("fillwithlines", page.mm(_RULE * part.ruled_lines + 0.5))
