"""The lines of a working: each step as a formula, then its numbers, then its result."""

from collections.abc import Iterator
from dataclasses import replace
from functools import lru_cache
from itertools import takewhile

from qgen.engine.trials import trial_lines
from qgen.formulas.evaluate import compiled_once
from qgen.formulas.printing import joined
from qgen.mechanics.formulas import inline
from qgen.model.formula_tree import Node, names, operands
from qgen.model.question import Line
from qgen.model.text import Math, Text
from qgen.quantities.units import Unit
from qgen.template.formatter import VariantFormatter
from qgen.template.scope import Scope
from qgen.template.steps import Step
from qgen.template.template import Template
from qgen.template.wording import capitalised
from qgen.template.working import needed_for

_names = lru_cache(maxsize=4096)(names)


@lru_cache(maxsize=4096)
def _printed(scope: Scope, node: Node) -> Math:
    return scope.printed(node)


def solution_lines(formatter: VariantFormatter) -> tuple[Line, ...]:
    template = formatter.template
    recalled = [
        recalled_line(formatter, name)
        for name, meaning in template.scope.names.items()
        if meaning.hidden and name in template.used
    ]
    lines = [
        replace(line, part=part) if part else line
        for name, part in _first_part_needing(template).items()
        for line in _step_lines(formatter, template.steps[name])
    ]
    # A derivation in words comes first, since it may lead to a recalled value.
    words = len([*takewhile(lambda line: template.steps[line.name].is_remark, lines)])
    return (*lines[:words], *recalled, *lines[words:])


@lru_cache(maxsize=512)
def _first_part_needing(template: Template) -> dict[str, int]:
    """For each printed step. A check goes with the step before it."""
    needs = [needed_for(ask.uses, template.formulas) for ask in template.asks]
    parts, part = {}, 0
    for name, step in template.steps.items():
        if not step.quiet:
            parts[name] = part = next((i for i, need in enumerate(needs) if name in need), part)
    return parts


def recalled_line(formatter: VariantFormatter, name: str) -> Line:
    """A given that the student must know or read off, such as K."""
    meaning = formatter.scope[name]
    why = Text.of(capitalised(meaning.called))
    owner = meaning.field_of[0] if meaning.field_of else ""
    if owner and (row := formatter.row(owner)) and row.is_named:
        why = Text.of(why, ", " if why else "For ", formatter.row_words(owner, "name"))
    return Line(
        name, why, None, None, joined(" = ", formatter.scope.symbol(name), formatter.stated(name))
    )


def _step_lines(formatter: VariantFormatter, step: Step) -> Iterator[Line]:
    why, node = formatter.fill(step.why), formatter.template.formulas[step.name]
    if step.is_remark:
        yield Line(step.name, why, is_check=True)
        return
    if step.is_check:
        yield _condition_line(formatter, step.name, why, node)
        return
    if step.pick_by:
        test = _condition_line(formatter, step.name, Text(), inline(step.pick_by))
        yield replace(
            test, why=Text.of(why, ": " if why else "", formatter.row_words(step.name, "name"))
        )
        return
    if step.equation:
        yield Line(step.name, why, _printed(formatter.scope, step.equation))
        by_trial = isinstance(node, tuple) and node[0] == "root"
        if by_trial:
            yield from trial_lines(formatter, step.name, step.equation, node)
        why = Text.of("Solved by trial for " if by_trial else "Rearranged for ")
        why = Text.of(why, formatter.scope.symbol(step.name))
    if step.case_whys:
        index, condition, node = case_taken(formatter, node)
        yield _condition_line(
            formatter, step.name, formatter.fill(step.case_whys[index]), condition
        )
    yield step_line(formatter, step.name, why, node)


_OPPOSITES = {"lt": "ge", "le": "gt", "gt": "le", "ge": "lt", "eq": "ne", "ne": "eq"}


def case_taken(formatter: VariantFormatter, node: Node) -> tuple[int, Node, Node]:
    """Which case of a branching step holds: its index, its condition and its formula."""
    index = 0
    condition: Node = 0.0
    while isinstance(node, tuple) and node[0] == "if":
        _, test, then, node = node
        if compiled_once(test)(formatter.values):
            return index, test, then
        index += 1
        condition = (_OPPOSITES[test[0]], *test[1:]) if test[0] in _OPPOSITES else ("not", test)
    if isinstance(node, tuple) and node[0] == "at":
        return index, node[1][1], node[2]
    return index, condition, node


def _condition_line(formatter: VariantFormatter, name: str, why: Text, node: Node) -> Line:
    both = joined(":\u2002", _printed(formatter.scope, node), formatter.in_numbers(node))
    return Line(name, why, None, both, None, is_check=True)


def _bare_unit(amount: Math) -> str:
    return amount.plain.rpartition(" ")[2].lstrip("−0123456789.⁰¹²³⁴⁵⁶⁷⁸⁹⁻")


@lru_cache(maxsize=512)
def _units_asked(template: Template) -> dict[str, Unit | None]:
    return {ask.name: ask.unit for ask in template.asks}


def step_line(formatter: VariantFormatter, name: str, why: Text, node: Node) -> Line:
    units = _units_asked(formatter.template)
    asked, is_asked = units.get(name), name in units
    working, stated = formatter.in_working(name), formatter.stated(name, asked)
    symbol = formatter.scope.symbol(name)
    if isinstance(node, tuple) and node[0] == "root":
        return Line(name, why, None, None, joined(" = ", symbol, stated))
    if isinstance(node, tuple) and node[0] in ("up", "down"):
        sign, needed = (
            " ≥ " if node[0] == "up" else " ≤ ",
            formatter.in_numbers(operands(node)[0]),
        )
        return Line(name, why, None, None, joined(sign, joined(" = ", symbol, stated), needed))
    result = stated if is_asked else working
    if working is not stated and _bare_unit(working) != _bare_unit(stated):
        result = joined(" = ", working, stated)
    formula = _printed(formatter.scope, ("eq", name, node))
    if isinstance(node, float) and working.plain == formatter.in_numbers(node).plain:
        return Line(name, why, None, None, joined(" = ", symbol, result))
    numbers = None
    if isinstance(node, tuple) and _names(node):
        numbers = formatter.in_numbers(node, as_stated=formatter.is_mass_or_money(name))
    return Line(name, why, formula, numbers, result, symbol=symbol)
