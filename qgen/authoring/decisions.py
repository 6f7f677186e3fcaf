"""A decision that a question poses must go each way often enough to be a real one."""

from collections import Counter
from collections.abc import Iterator

from qgen.authoring.report import Report, by_chance
from qgen.engine.lines import case_taken
from qgen.formulas.evaluate import compiled_once
from qgen.model.formula_tree import names, operands
from qgen.parts import rules_for
from qgen.template.formatter import VariantFormatter
from qgen.template.template import Template
from qgen.template.variant import Variant

_LEAST_SHARE = 0.2
_MOST_WAYS = 3  # with more, such as the rows of a table, not each can be asked to have a fifth


class Decisions:
    def __init__(self, template: Template) -> None:
        self._template = template
        self._ways: dict[str, Counter[str]] = {}
        self._count = 0

    def add(self, variant: Variant) -> None:
        self._count += 1
        for decision, way, is_taken in (
            *self._in_steps(variant),
            *self._in_parts(variant),
            *self._in_rows(variant),
        ):
            self._ways.setdefault(decision, Counter())[way] += int(is_taken)

    def _in_steps(self, variant: Variant) -> Iterator[tuple[str, str, bool]]:
        template = self._template
        for name, step in template.steps.items():
            node = template.formulas[name]
            if step.quiet or not isinstance(node, tuple):
                continue
            if step.case_whys:
                taken = case_taken(VariantFormatter(template, variant), node)[0]
                for index in range(len(step.case_whys)):
                    yield f"step '{name}'", f"case {index + 1}", index == taken
            # Between two givens, such as a table's Ix and Iy, the student only looks.
            elif node[0] in ("min", "max") and all(
                each in template.steps for each in operands(node)
            ):
                for each in map(str, operands(node)):
                    yield f"step '{name}'", each, variant.values[each] == variant.values[name]

    def _in_parts(self, variant: Variant) -> Iterator[tuple[str, str, bool]]:
        for ask in self._template.asks:
            # Among many options, such as rolled shapes, some are there only to tempt.
            is_decision = rules_for(ask.kind).takes_option and len(ask.items) <= _MOST_WAYS
            for number, item in enumerate(ask.items if is_decision else (), 1):
                if names(item.node):
                    holds = bool(compiled_once(item.node)(variant.values))
                    yield f"part '{ask.name}'", f"option {number}", holds

    def _in_rows(self, variant: Variant) -> Iterator[tuple[str, str, bool]]:
        """A hidden K is the student's to decide."""
        scope = self._template.scope
        for name, meaning in scope.names.items():
            if meaning.hidden and meaning.field_of and meaning.field_of[1] == "K":
                for value in {row.amounts["K"].value for row in scope[meaning.field_of[0]].rows}:
                    yield f"'{name}'", f"{value:g}", variant.values[name] == value

    def judge(self, report: Report) -> None:
        for decision, ways in self._ways.items():
            least = _LEAST_SHARE if len(ways) <= _MOST_WAYS else 0.4 / len(ways)
            way, times = min(sorted(ways.items()), key=lambda each: each[1])
            if times / self._count < least - by_chance(least, self._count):
                report.breaches[
                    f"{decision} goes to {way} in only {times / self._count:.0%} of variants. "
                    f"Set the ranges so that each way has {least:.0%} or more."
                ] = ""
