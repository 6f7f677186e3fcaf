"""Turn a variant into "find the error": its steps printed as a mistaken student works them."""

from dataclasses import replace

from qgen.engine.first_rules.options import clear_mistakes
from qgen.engine.lines import case_taken, recalled_line, step_line
from qgen.errors import QgenError
from qgen.formulas.evaluate import apart
from qgen.model.formula_tree import names
from qgen.model.question import Line, Mistake, Option, Part
from qgen.model.random_stream import RandomStream
from qgen.model.text import Text
from qgen.parts import rules_for
from qgen.template.formatter import VariantFormatter
from qgen.template.working import Rework, needed_for

_LINES = range(2, 9)  # a longer working would not fit on a page with its question


def find_the_error(
    formatter: VariantFormatter, parts: tuple[Part, ...], stream: RandomStream
) -> tuple[tuple[Line, ...], tuple[Part, ...]] | None:
    """The faulty working and its two parts; None where no mistake shows in a working."""
    for part in reversed(parts):
        by_line: dict[int, list[tuple[Mistake, list[Line]]]] = {}
        for mistake in clear_mistakes(part) if rules_for(part.kind).takes_number else ():
            rework = formatter.template.reworks[mistake.id]
            if found := _faulty_working(formatter, rework, part.name):
                by_line.setdefault(found[0], []).append((mistake, found[1]))
        if by_line:
            # The line is drawn before the mistake, so that no line is the likely one.
            wrong = stream.pick(sorted(by_line))
            mistake, lines = stream.pick(by_line[wrong])
            redo = Text.of("Correct the working. ", part.prompt)
            return tuple(lines), (
                _which_line(lines, wrong, mistake, stream),
                replace(part, prompt=redo),
            )
    return None


def _faulty_working(
    formatter: VariantFormatter, rework: Rework, asked: str
) -> tuple[int, list[Line]] | None:
    """The lines, and the index of the only one that is wrong in itself."""
    template, right = formatter.template, formatter.values
    values = rework(right)
    needed = needed_for([asked], rework.formulas)
    # No student would go on after a step with no value, or a negative load.
    if any(isinstance(right[n], float) and not values[n] * right[n] > 0 for n in needed):
        return None
    changed = [name for name in rework.changed if name in needed]
    if len(changed) != 1 or not apart(values[changed[0]], right[changed[0]], 0.05):
        return None
    (wrong,) = changed
    drawn = {name: amount for name, amount in formatter.drawn.items() if name != wrong}
    mistaken = VariantFormatter(template, replace(formatter.variant, values=values, drawn=drawn))
    lines = []
    for name, meaning in template.scope.names.items():
        step = template.steps.get(name)
        if name not in needed:
            continue
        if step and (step.quiet or step.pick_by):
            return None
        if step:
            node = rework.formulas[name]
            if name == wrong and not _reads_naturally(formatter, rework, name):
                return None
            why = Text() if step.why.names else _label(formatter.fill(step.why))
            lines.append(step_line(mistaken, name, why, case_taken(mistaken, node)[2]))
        elif name == wrong or meaning.hidden:
            lines.append(recalled_line(mistaken, name))
    if len(lines) not in _LINES:
        return None
    return [line.name for line in lines].index(wrong), lines


def _label(why: Text) -> Text:
    """Up to any colon: "Least I: the narrower side is cubed" would point at the error."""
    for index, piece in enumerate(why.pieces):
        if isinstance(piece, str) and ": " in piece:
            return Text.of(*why.pieces[:index], piece.partition(": ")[0])
    return why


def _reads_naturally(formatter: VariantFormatter, rework: Rework, name: str) -> bool:
    """A line with the wrong dimensions would print units that no student writes."""
    node = rework.formulas[name]
    if isinstance(node, tuple) and node[0] in ("root", "up", "down"):
        return False  # such a line shows its result alone, so the error could not be seen
    try:
        return bool(names(node)) and formatter.scope.measure(node) == formatter.scope[name].kind
    except QgenError:
        return False


def _which_line(lines: list[Line], wrong: int, mistake: Mistake, stream: RandomStream) -> Part:
    def option(index: int) -> Option:
        why = lines[index].why
        text = Text.of(why, f" (line {index + 1})") if why else Text.of(f"Line {index + 1}")
        remark = "" if index == wrong else "That line follows rightly from what comes before it."
        return Option(text, index == wrong, remark=remark)

    others = stream.shuffled(index for index in range(len(lines)) if index != wrong)[:3]
    options = tuple(option(index) for index in stream.shuffled([wrong, *others]))
    key = Text.of(f"Line {wrong + 1}: the student {mistake.symptom}.")
    prompt = Text.of("Which line holds the error?")
    return Part("line", "choice", prompt, 1.0, key, options=options)
