"""Turn a variant into "find the error": its steps printed as a mistaken student works them.

Codes depend on all of this. A change needs a new number for `codes.RULES`.
"""

from dataclasses import dataclass, replace

from qgen.engine.lines import case_taken, recalled_line, step_line
from qgen.errors import QgenError
from qgen.formulas.evaluate import apart
from qgen.formulas.printing import joined
from qgen.mechanics.formulas import inline
from qgen.model.formula_tree import Node, names, operands
from qgen.model.question import Line, Mistake, Option, Part
from qgen.model.random_stream import RandomStream
from qgen.model.text import Text
from qgen.parts import rules_for
from qgen.template.formatter import VariantFormatter
from qgen.template.mistakes import MistakeRule
from qgen.template.steps import MARGIN, Step
from qgen.template.wording import capitalised
from qgen.template.work import step_weight
from qgen.template.working import needed_for

_LINES = range(3, 9)  # fewer are no choice, and more would not fit on a page
_CENTRAL_SHARE = 0.5  # in the other variants the right line must be recognised as right


@dataclass(frozen=True, slots=True)
class _FaultyWorking:
    mistake: Mistake
    lines: list[Line]
    wrong: int  # the index of the only line that is wrong in itself


def find_the_error(
    formatter: VariantFormatter, parts: tuple[Part, ...], stream: RandomStream
) -> tuple[tuple[Line, ...], tuple[Part, ...]] | None:
    """The faulty working and its two parts; None where no mistake shows in a fair working."""
    template = formatter.template
    central = next((part.central for part in parts if part.central and part.value is not None), "")
    for part in (each for each in reversed(parts) if rules_for(each.kind).takes_number):
        clear = [
            each for each in part.mistakes if apart(each.value, part.value or 0, 2 * part.tolerance)
        ]
        workings = [found for each in clear if (found := _working(formatter, each, part.name))]
        if central:  # the step that the question is about must be there to be judged
            point = template.reworks[central].changed
            workings = [each for each in workings if any(line.name in point for line in each.lines)]
        if workings:
            chosen = _chosen(workings, central, stream)
            line = _which_line(formatter, chosen)
            return tuple(chosen.lines), (line, _correction(formatter, part, chosen))
    return None


def _chosen(workings: list[_FaultyWorking], central: str, stream: RandomStream) -> _FaultyWorking:
    main = next((each for each in workings if each.mistake.id == central), None)
    others = [each for each in workings if not main or each.wrong != main.wrong]
    if main and (not others or stream.happens(_CENTRAL_SHARE)):
        return main
    # The line is drawn before the mistake, so that no line is the likely one.
    wrong = stream.pick(sorted({each.wrong for each in others}))
    return stream.pick([each for each in others if each.wrong == wrong])


def _working(formatter: VariantFormatter, mistake: Mistake, asked: str) -> _FaultyWorking | None:
    template, right = formatter.template, formatter.values
    rework, rule = template.reworks[mistake.id], template.mistakes[mistake.id]
    values, needed = rework(right), needed_for([asked], rework.formulas)
    # No student would go on after a step with no value, or a negative load.
    if any(isinstance(right[n], float) and not values[n] * right[n] > 0 for n in needed):
        return None
    changed = [name for name in rework.changed if name in needed]
    if len(changed) != 1 or not apart(values[changed[0]], right[changed[0]], MARGIN):
        return None
    (wrong,) = changed
    if not _would_be_written(formatter, rule, wrong, rework.formulas[wrong]):
        return None
    drawn = {name: amount for name, amount in formatter.drawn.items() if name != wrong}
    mistaken = VariantFormatter(template, replace(formatter.variant, values=values, drawn=drawn))
    lines = []
    for name, meaning in template.scope.names.items():
        step = template.steps.get(name)
        if name in needed and step and (step.quiet or step.pick_by):
            return None
        if name in needed and step:
            lines.append(_line(mistaken, step, rework.formulas[name], rule))
        elif name in needed and meaning.hidden:
            lines.append(
                replace(recalled_line(mistaken, name), why=Text.of(capitalised(meaning.called)))
            )
    if len(lines) not in _LINES:
        return None
    if not all(line.why for line in lines):  # a line that alone had no caption would stand out
        lines = [replace(line, why=Text()) for line in lines]
    return _FaultyWorking(mistake, lines, [line.name for line in lines].index(wrong))


def _would_be_written(
    formatter: VariantFormatter, rule: MistakeRule, name: str, node: Node
) -> bool:
    scope = formatter.scope
    if not rule.in_working:
        return False
    if not scope[name].is_step:  # a student may recall a value wrongly, but seldom copies one so
        return scope[name].hidden
    own = names(rule.changes.get(name, 0.0))
    if name in own or any(each[0].isdigit() for each in own):
        return False  # the right formula with a correction stuck on it, or a stray "1 m"
    if isinstance(node, tuple) and node[0] in ("root", "up", "down"):
        return False  # such a line shows its result alone, so the error could not be seen
    if name in rule.changes and formatter.template.steps[name].equation:
        return False  # it would be the one line that has lost its equation
    try:  # a line with the wrong dimensions would print units that no student writes
        return bool(names(node)) and scope.measure(node) == scope[name].kind
    except QgenError:
        return False


def _line(formatter: VariantFormatter, step: Step, node: Node, rule: MistakeRule) -> Line:
    caption = formatter.fill(step.called) if step.called else Text()
    line = step_line(formatter, step.name, caption, case_taken(formatter, node)[2])
    if not step.equation:
        return line
    # A student writes the equation that they believe, not its rearrangement by a machine.
    formulas = {key: each for key, each in rule.changes.items() if key not in formatter.scope.names}
    equation = formatter.scope.printed(inline(("eq", *operands(step.node)[:2]), formulas))
    solved = joined(" = ", formatter.scope.symbol(step.name), formatter.stated(step.name))
    return Line(step.name, caption, None, None, joined(", so ", equation, solved))


def _which_line(formatter: VariantFormatter, working: _FaultyWorking) -> Part:
    sound = "That line follows rightly from what comes before it."
    options = tuple(
        Option(
            Text.of(f"Line {index + 1}"),
            index == working.wrong,
            remark="" if index == working.wrong else sound,
        )
        for index in range(len(working.lines))
    )
    key = Text.of(f"Line {working.wrong + 1}: the student {working.mistake.symptom}.")
    prompt = Text.of("Which line contains the error?")
    return Part("line", "choice", prompt, 1.0, key, options=options, keeps_order=True)


def _correction(formatter: VariantFormatter, part: Part, working: _FaultyWorking) -> Part:
    """On average half the lines must be done again, and each of those earns half a mark.

    Counting this variant's own lines would give the papers of one class different marks.
    """
    template = formatter.template
    steps = needed_for([part.name], template.formulas).intersection(template.steps)
    marks = min(part.marks, max(1.0, (len(steps) // 2 + 1) / 2))
    work = tuple(
        (line.name, step_weight(template, line.name)) for line in working.lines[working.wrong :]
    )
    prompt = Text.of(formatter.scope.worded("Correct the working. "), part.prompt)
    return replace(part, prompt=prompt, marks=marks, work=work)
