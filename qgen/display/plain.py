"""A question and its solution in plain Unicode, for the terminal and for JSON."""

from qgen import figures
from qgen.display.scheme import scheme
from qgen.model.question import LETTERS, Criterion, Part, Question, Table, part_letter
from qgen.model.text import Text
from qgen.parts import rules_for
from qgen.quantities.rounding import digits


def faulty_working_heading(question: Question) -> str:
    if question.us_words:
        return "A student wrote this work, which contains one error:"
    return "A student wrote this working, which holds one error:"


def setting(question: Question) -> str:
    """All that comes before the parts. A figure that is needed is given in words."""
    blocks = [f"{question.stem.plain} {question.data.plain}".strip()]
    if question.figure and question.figure.needed:
        blocks.append(f"Figure: {figures.describe(question.figure)}")
    if question.table:
        blocks.append(table_text(question.table))
    if question.faulty_working:
        lines = (f"  {n}. {line.plain}" for n, line in enumerate(question.faulty_working, 1))
        blocks.append("\n".join([faulty_working_heading(question), *lines]))
    return "\n".join(blocks)


def table_text(table: Table) -> str:
    rows = [tuple(cell.plain for cell in table.head), *table.rows]
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return "\n".join("  " + "  ".join(map(str.ljust, row, widths)).rstrip() for row in rows)


def part_label(question: Question, index: int) -> str:
    """ "(a)", or nothing where there is one part."""
    return f"({part_letter(index)})" if len(question.parts) > 1 else ""


def how_to_answer(part: Part) -> str:
    return rules_for(part.kind).how_to_answer(part)


def part_text(question: Question, index: int) -> str:
    part = question.parts[index]
    asked = (part_label(question, index), part.prompt.plain, how_to_answer(part))
    options = (f"  {LETTERS[i]}. {option.text.plain}" for i, option in enumerate(part.options))
    return "\n".join([" ".join(filter(None, asked)), *options])


def question_text(question: Question) -> str:
    parts = (part_text(question, index) for index in range(len(question.parts)))
    return "\n".join([setting(question), *parts])


def key_text(part: Part) -> Text:
    return rules_for(part.kind).key_text(part)


def accepted_text(part: Part) -> str:
    return rules_for(part.kind).accepted_text(part)


def marks_text(marks: float) -> str:
    return f"{digits(marks)} mark{'' if marks == 1 else 's'}"


def conclusion_repeats_keys(question: Question) -> bool:
    parts = [part for part in question.parts if not rules_for(part.kind).marked_by_hand]
    keys = "; ".join([part.key.plain for part in parts])
    return question.solution.conclusion.plain.rstrip(".") in ("", keys.rstrip("."))


def known_mistakes(part: Part) -> list[tuple[str, str]]:
    return rules_for(part.kind).known_mistakes(part)


def solution_text(question: Question) -> str:
    solution = question.solution
    lines = []
    if question.given and solution.lines:
        lines.append(f"Given: {question.given.plain}")
    if solution.assumptions:
        lines.append(f"Assume: {solution.assumptions.plain}")
    lines += [f"  {line.plain}" for line in solution.lines]
    return "\n".join([*lines, solution.conclusion.plain]).strip("\n")


def criteria(question: Question, part: Part) -> list[Criterion]:
    """What each of the part's marks is for: its rubric, or its marking scheme."""
    return [*part.rubric, *(Criterion(each.text, each.marks) for each in scheme(question, part))]


def answers_text(question: Question) -> str:
    lines = []
    for index, part in enumerate(question.parts):
        accepted = accepted_text(part)
        answer = f"{part_label(question, index)} {key_text(part).plain}".strip()
        lines.append(f"{answer}{accepted and f' (accept {accepted})'} [{marks_text(part.marks)}]")
        lines += [
            f"  {marks_text(each.marks)}: {each.text.plain}" for each in criteria(question, part)
        ]
        lines += [f"  A student who wrote {x} probably {y}." for x, y in known_mistakes(part)]
    return Text.of("\n".join(lines)).plain


def mark_cell(marks: float | None) -> str:
    """Marks as a table shows them: "2", "0.67", or nothing."""
    return "" if marks is None else f"{round(marks, 2) + 0.0:g}"
