"""The trials that lead to the root of an equation which has no formula."""

from collections.abc import Iterator
from dataclasses import replace

from qgen.formulas.dimensions import expect_number
from qgen.formulas.evaluate import NO_VALUE, Values, compiled_once
from qgen.formulas.printing import UNBROKEN_EQUALS, amount, joined
from qgen.model.formula_tree import Node, names, operands
from qgen.model.question import Line
from qgen.model.text import Text
from qgen.quantities.rounding import number, rounded
from qgen.quantities.units import unit, working_unit
from qgen.template.formatter import VariantFormatter


def trial_lines(
    formatter: VariantFormatter, name: str, equation: Node, root: Node
) -> Iterator[Line]:
    """A round guess on each side of the root, then the guess that lies between them."""
    left, right = operands(equation)
    if name in names(left) and name in names(right):
        left, right = 0.0, ("sub", left, right)
    varying, fixed = (left, right) if name in names(left) else (right, left)
    values, answer = formatter.values, formatter.amount(name)
    scale, wanted = unit(answer.unit).scale(formatter.template.system), compiled_once(fixed)(values)
    low, high = sorted(compiled_once(each)(values) / scale for each in operands(root)[1:])
    dimension = expect_number(formatter.scope.measure(varying))

    def at(guess: float) -> Values:
        return values | {name: guess * scale}

    def miss(guess: float) -> float:
        return float(compiled_once(varying)(at(guess)) - wanted)

    spread = 0.15 * abs(answer.value)
    below = rounded(max(answer.value - spread, (answer.value + low) / 2), 2)
    above = rounded(min(answer.value + spread, (answer.value + high) / 2), 2)
    if not low < below < answer.value < above < high:
        return
    try:
        between = rounded(below + (above - below) * miss(below) / (miss(below) - miss(above)), 3)
        trials = [(guess, miss(guess) + wanted) for guess in dict.fromkeys((below, above, between))]
    except NO_VALUE:
        return
    for guess, result in trials:
        trial = VariantFormatter(formatter.template, replace(formatter.variant, values=at(guess)))
        verdict = "too low" if guess < answer.value else "too high"
        verdict = "very near" if abs(guess - answer.value) < 0.005 * abs(guess) else verdict
        tried = joined(
            UNBROKEN_EQUALS, formatter.scope.symbol(name), trial.stated(name, unit(answer.unit))
        )
        shown = amount(number(result), working_unit(dimension, formatter.template.system).name)
        yield Line(
            name, Text.of("Try ", tried, f" ({verdict})"), None, trial.in_numbers(varying), shown
        )
