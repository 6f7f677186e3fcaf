"""A question and its solution in plain Unicode, for the terminal and for JSON."""

import re

from qgen import figures
from qgen.question import LETTERS, Line, Part, Question, Table, lettered, part_letter
from qgen.rounding import accepted_range, digits, quantity, with_unit
from qgen.text import Text
from qgen.units import unit

ATTEMPT_HEADING = "A student wrote this working, which holds one error:"
_UNIT_WORDS = {"°": "degrees", "in": "inches", "$": "dollars", "%": "per cent"}


def setting(question: Question) -> str:
    """All that comes before the parts. A figure that is needed is given in words."""
    blocks = [f"{question.stem.plain} {question.data.plain}".strip()]
    if question.figure and question.figure.needed:
        blocks.append(f"Figure: {figures.describe(question.figure)}")
    if question.table:
        blocks.append(table_text(question.table))
    if question.attempt:
        lines = (f"  {n}. {line_text(line)}" for n, line in enumerate(question.attempt, 1))
        blocks.append("\n".join([ATTEMPT_HEADING, *lines]))
    return "\n".join(blocks)


def table_text(table: Table) -> str:
    rows = [tuple(cell.plain for cell in table.head), *table.rows]
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return "\n".join("  " + "  ".join(map(str.ljust, row, widths)).rstrip() for row in rows)


def part_label(question: Question, index: int) -> str:
    """ "(a)", or nothing where there is one part."""
    return f"({part_letter(index)})" if len(question.parts) > 1 else ""


def how_to_answer(part: Part) -> str:
    if part.kind == "order":
        return "Write the letters in order."
    label = re.sub(r"^× |^(?=in.)", "units of ", unit(part.unit).label)
    if part.kind != "number" or not label:
        return ""
    return f"Answer in {_UNIT_WORDS.get(label, label)}."


def part_text(question: Question, index: int) -> str:
    part = question.parts[index]
    asked = (part_label(question, index), part.prompt.plain, how_to_answer(part))
    options = (f"  {LETTERS[i]}. {option.text.plain}" for i, option in enumerate(part.options))
    return "\n".join([" ".join(filter(None, asked)), *options])


def question_text(question: Question) -> str:
    parts = (part_text(question, index) for index in range(len(question.parts)))
    return "\n".join([setting(question), *parts])


def line_text(line: Line) -> str:
    return ": ".join(filter(None, (line.why.plain, line.working.plain)))


def key_text(part: Part) -> Text:
    """The answer, with its letter where it is a choice."""
    if part.kind != "choice":
        return part.key
    return Text.of(f"{LETTERS[part.right_option]}. ", part.key)


def accepted_text(part: Part) -> str:
    """ "2.639 to 2.745 kN"; nothing where the part is no number."""
    if part.kind != "number":
        return ""
    return with_unit(accepted_range(*part.accepted), part.unit)


def marks_text(marks: float) -> str:
    return f"{digits(marks)} mark{'' if marks == 1 else 's'}"


def wrong_number_text(part: Part, value: float) -> str:
    """As a student would write it: three figures, unless the part is exact."""
    return quantity(value, part.unit, 3 if part.tolerance else 6)


def conclusion_repeats_keys(question: Question) -> bool:
    keys = "; ".join([part.key.plain for part in question.parts if part.kind != "text"])
    return question.solution.conclusion.plain.rstrip(".") in ("", keys.rstrip("."))


def known_mistakes(part: Part) -> list[tuple[str, str]]:
    """What a student wrote, and the symptom: "A student who wrote X probably Y"."""
    if part.kind == "choice":
        return [
            (LETTERS[index], option.mistake.symptom)
            for index, option in enumerate(part.options)
            if option.mistake
        ]
    return [
        (lettered(mistake.order) or wrong_number_text(part, mistake.value), mistake.symptom)
        for mistake in part.mistakes
    ]


def solution_text(question: Question) -> str:
    solution = question.solution
    lines = []
    if question.given and solution.lines:
        lines.append(f"Given: {question.given.plain}")
    if solution.assumptions:
        lines.append(f"Assume: {solution.assumptions.plain}")
    lines += [f"  {line_text(line)}" for line in solution.lines]
    return "\n".join([*lines, solution.conclusion.plain]).strip("\n")


def answers_text(question: Question) -> str:
    lines = []
    for index, part in enumerate(question.parts):
        accepted = accepted_text(part)
        answer = f"{part_label(question, index)} {key_text(part).plain}".strip()
        lines.append(f"{answer}{accepted and f' (accept {accepted})'} [{marks_text(part.marks)}]")
        lines += [f"  {marks_text(each.marks)}: {each.text.plain}" for each in part.rubric]
        lines += [f"  A student who wrote {x} probably {y}." for x, y in known_mistakes(part)]
    return Text.of("\n".join(lines)).plain
