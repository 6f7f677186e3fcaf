"""A question, its hints and its worked solution, laid out for a terminal."""

import re

from qgen import figures
from qgen.display import plain
from qgen.drill.screen import Screen
from qgen.grading.hints import hint_lines
from qgen.model.question import LETTERS, Line, Part, Question, Table
from qgen.model.text import Math, Text
from qgen.parts import rules_for
from qgen.quantities.rounding import NO_BREAK

# A long formula breaks before an operator or after a word, never inside "(22 mm)" or "2 × 10⁶".
_INNER_SPACE = re.compile(r"(?<![:,]) (?!× (?!10[⁻⁰¹²³⁴⁵⁶⁷⁸⁹])|[/+−=<>≤≥] |and |or )")


def words(text: Text) -> str:
    """As `Text.plain`, but a number stays on one line with its unit."""
    return "".join([piece if isinstance(piece, str) else _tied(piece) for piece in text.pieces])


def _tied(math: Math) -> str:
    if len(math.plain) <= 24:
        return math.plain.replace(" ", NO_BREAK)
    return _INNER_SPACE.sub(NO_BREAK, math.plain)


def show_setting(screen: Screen, question: Question) -> None:
    screen.say(f"{words(question.stem)} {words(question.data)}".strip())
    figure = question.figure
    if figure and not figures.is_key_only(figure):
        _sketch(screen, figures.sketch(figure))
        if figure.needed:
            screen.say(f"Figure: {figures.describe(figure)}")
    if question.table:
        _table(screen, question.table)
    if question.faulty_working:
        screen.say(f"\n{plain.faulty_working_heading(question)}")
        for number, line in enumerate(question.faulty_working, 1):
            _step(screen, line, f"{number:>3}. ")


def _sketch(screen: Screen, sketch: str) -> None:
    sketch = "\n".join(f"  {row}" for row in sketch.splitlines())
    if sketch and screen.fits(sketch):
        screen.draw(f"\n{sketch}")


def _table(screen: Screen, table: Table) -> None:
    screen.say()
    if screen.fits(text := plain.table_text(table)):
        screen.draw(text)
        return
    for name, *cells in table.rows:
        named = [f"{head.plain} {cell}" for head, cell in zip(table.head[1:], cells, strict=True)]
        screen.say(", ".join(each.replace(" ", NO_BREAK) for each in named), lead=f"  {name}: ")


def show_part(screen: Screen, question: Question, index: int, note: str = "") -> None:
    part, label = question.parts[index], plain.part_label(question, index)
    asked = " ".join(filter(None, (words(part.prompt), plain.how_to_answer(part), note)))
    screen.say()
    screen.say(asked, "strong", lead=label and f"{label} ")
    for letter, option in zip(LETTERS, part.options, strict=False):
        screen.say(words(option.text), lead=f"  {letter}. ")


def key_words(part: Part) -> str:
    key = words(plain.key_text(part))
    return (
        f"{part.symbol.plain} = {key}" if part.symbol and rules_for(part.kind).takes_number else key
    )


def hints(question: Question, index: int) -> list[str]:
    return [
        ": ".join(filter(None, (words(line.why), _tied(line.formula) if line.formula else "")))
        for line in hint_lines(question, index)
    ]


def show_solution(screen: Screen, question: Question) -> None:
    solution = question.solution
    if not solution.lines:
        if not rules_for(
            question.parts[0].kind
        ).marked_by_hand and not plain.conclusion_repeats_keys(question):
            screen.say(words(solution.conclusion), lead="  ")
        return
    screen.say("\nWorked solution", "strong")
    if question.given:
        screen.say(words(question.given), lead="  Given: ")
    if solution.assumptions:
        screen.say(words(solution.assumptions), lead="  Assume: ")
    for number, line in enumerate(solution.lines, 1):
        _step(screen, line, f"{number:>3}. ")
    if solution.conclusion:
        screen.say(words(solution.conclusion), lead="  ")
    if question.figure:
        solved = figures.sketch(question.figure, solved=True)
        if figures.is_key_only(question.figure) or solved != figures.sketch(question.figure):
            _sketch(screen, solved)


def _step(screen: Screen, line: Line, lead: str) -> None:
    """The reason, then the working: on one line where it fits, else broken at its equals signs."""
    hang = " " * len(lead)
    if line.why:
        screen.say(words(line.why), "quiet", lead=lead)
        lead = hang
    terms = [_tied(term) for term in (line.formula, line.numbers, line.result) if term]
    if screen.fits(lead + " = ".join(terms)):
        terms = [" = ".join(terms)] if terms else []
    symbol = len(terms[0].partition("=")[0]) - 1 if terms else 0
    for index, term in enumerate(terms):
        screen.say(term, lead=f"{hang}{' ' * (symbol if symbol < 8 else 1)} = " if index else lead)
