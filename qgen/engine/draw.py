"""Draw a template's givens until they make a sound variant."""

import math
from collections import Counter
from collections.abc import Callable, Mapping
from dataclasses import replace
from functools import lru_cache

from qgen import limits
from qgen.engine.pins import read_pins
from qgen.errors import QgenError
from qgen.formulas.evaluate import (
    NO_VALUE,
    Function,
    TooClose,
    Values,
    compiled,
    compiled_once,
)
from qgen.model.formula_tree import Node, names, operands
from qgen.model.random_stream import RandomStream, hashed
from qgen.parts import rules_for
from qgen.quantities.amounts import Amount
from qgen.quantities.rounding import rounded
from qgen.quantities.units import unit
from qgen.template.factor_k import other_textbooks_miss
from qgen.template.givens import AboutGiven, RangeGiven, RowGiven
from qgen.template.scope import Row
from qgen.template.steps import MARGIN
from qgen.template.template import Template
from qgen.template.variant import Pins, Rejected, Variant
from qgen.template.working import needed_for


def draw(
    template: Template, number: int, pins: Pins = (), rejections: Counter[str] | None = None
) -> Variant:
    """The template's variant of this number. `rejections` counts why draws were thrown back."""
    pinned = read_pins(template, pins) if pins else {}
    reasons = Counter[str]() if rejections is None else rejections
    tries = min(limits.DRAWS_A_VARIANT, limits.OPERATIONS_A_VARIANT // (template.cost + 1))
    for strict in (True, False) if pins else (True,):
        drawer, stream = (
            _drawer(template, strict),
            RandomStream(template.id, template.system, number),
        )
        if not strict:
            reasons.clear()
        for tried in range(1, tries + 1):
            try:
                drawn, values = drawer.draw_once(stream, pinned)
            except Rejected as rejected:
                reasons[str(rejected)] += 1
                continue
            return Variant(number, drawn, values, drawer.identity(values), tried, pins, not strict)
    reason = reasons.most_common(1)[0][0]
    if pins:
        raise QgenError(f"{template.id} does not hold for these values: {reason}. Set others.")
    raise QgenError(
        f"{template.header.path}: no draw in {tries:,} was sound ({template.system} units); "
        f"most often, {reason}. Widen the ranges or ease the condition."
    )


def with_same_givens(template: Template, other: Variant) -> Variant | None:
    """The template with another's givens wherever the names agree, if it can take them."""
    drawer, stream = _drawer(template, False), RandomStream(template.id, other.number)
    try:
        drawn, values = drawer.draw_once(stream, other.drawn)
    except (Rejected, KeyError):  # a row may lack a field that this template needs
        return None
    return replace(other, drawn=drawn, values=values)


class _Drawer:
    def __init__(self, template: Template, strict: bool) -> None:
        self.template, self.strict = template, strict
        self.constants = {
            n: a.working(template.system) for n, a in template.scope.constants.items()
        }
        self.exact = {name: compiled_once(node) for name, node in template.formulas.items()}
        self.rows: dict[tuple[str, str], tuple[dict[str, Amount], Values]] = {}
        self.abouts = {name: self._about(node) for name, node in template.abouts.items()}
        self.stages = self._stages()
        wanted = needed_for(template.wanted, template.formulas)
        self.rough = [
            (name, function, not template.steps[name].exact)
            for name, function in self.exact.items()
            if name in wanted
        ]
        self.part_checks = [rules_for(ask.kind).draw_check(ask, strict) for ask in template.asks]
        self.distinguishing = [
            name
            for name, given in template.givens.items()
            if not (isinstance(given, RowGiven) and given.only_words)
            and (name in template.used or not template.scope[name].hidden)
        ]

    def _about(self, node: Node) -> Function:
        needs = needed_for(names(node), self.template.formulas)
        first = [(name, function) for name, function in self.exact.items() if name in needs]
        last = compiled(node)

        def work_out(values: Values) -> object:
            for name, function in first:
                values[name] = function(values)
            return last(values)

        return work_out

    def _stages(self) -> list[tuple[str, Function, str]]:
        """(Name, function, message if false) for each step, with each condition put early."""
        template, stages = self.template, []
        waiting = {
            source: node
            for source, node in template.requires.items()
            if self.strict or source not in template.preferred
        }
        pending = set(template.formulas)
        for name, step in [*template.steps.items(), ("", None)]:
            for source, node in [*waiting.items()]:
                if not pending.intersection(names(node)):
                    stages.append(("", self._requirement(node), f"'{source}' fails"))
                    del waiting[source]
            if step:
                node = template.formulas[name]
                function = compiled(node, step.margin if self.strict else 0)
                failure = ""
                if step.is_check:
                    failure = f"check '{name}' fails ({template.scope.printed(node).plain})"
                stages.append((name, function, failure))
                pending.remove(name)
                if step.equation:
                    stages.append(("", _balances(step.equation), f"'{name}' has no true root"))
        return stages

    def _requirement(self, node: Node) -> Function:
        """In `require`, < and > keep the margin, while <= and >= mean just what they say."""
        if isinstance(node, tuple) and node[0] in ("and", "or"):
            each = [self._requirement(operand) for operand in operands(node)]
            combine: Callable[..., bool] = all if node[0] == "and" else any
            return lambda values: combine(holds(values) for holds in each)
        strictly = self.strict and isinstance(node, tuple) and node[0] in ("lt", "gt")
        return compiled(node, MARGIN if strictly else 0)

    def draw_once(
        self, stream: RandomStream, pinned: Mapping[str, Amount | Row]
    ) -> tuple[dict[str, Amount | Row], Values]:
        drawn, values = self._givens(stream, pinned)
        for name, function, failure in self.stages:
            try:
                value = values[name] = function(values)
            except TooClose:
                raise Rejected(failure or f"step '{name}' is too near a boundary") from None
            except NO_VALUE as error:
                raise Rejected(failure or f"step '{name}' has no value ({error})") from None
            if failure and not value:
                raise Rejected(failure)
            if not abs(value) < 1e100:
                raise Rejected(f"step '{name}' is too large")
        values.pop("", None)
        try:
            rough = self._to_three_figures(values) if self.strict else values
            for check in self.part_checks:
                check(values, rough)
        except NO_VALUE:
            raise Rejected("an answer is too near a boundary") from None
        if (
            self.strict
            and self.template.hides_k
            and any(other_textbooks_miss(self.template, drawn, values))
        ):
            raise Rejected("another textbook's K would miss the key")
        return drawn, values

    def _givens(
        self, stream: RandomStream, pinned: Mapping[str, Amount | Row]
    ) -> tuple[dict[str, Amount | Row], Values]:
        drawn: dict[str, Amount | Row] = {}
        values: Values = dict(self.constants)
        system = self.template.system

        def put(name: str, amount: Amount | Row) -> None:
            amount = drawn[name] = pinned.get(name, amount)
            values[name] = amount.key if isinstance(amount, Row) else _working(amount, system)

        for name, given in self.template.givens.items():
            if isinstance(given, RangeGiven):
                put(name, stream.pick(given.amounts))
            elif isinstance(given, RowGiven):
                put(name, stream.pick(given.rows))
                row = drawn[name]
                assert isinstance(row, Row)
                if pinned:
                    for brought, field in given.brings.items():
                        put(brought, row.amounts[field])
                else:
                    amounts, numbers = self._brought(given, row)
                    drawn.update(amounts)
                    values.update(numbers)
        for name, work_out in self.abouts.items():
            about = self.template.givens[name]
            assert isinstance(about, AboutGiven)
            try:
                near = work_out(values) / unit(about.unit).scale(system)
                # Twelve figures first, so that a last-digit difference cannot tip the rounding.
                put(name, Amount.of(rounded(rounded(near, 12), about.figures), about.unit))
            except NO_VALUE:
                raise Rejected(f"given '{name}' has no value") from None
        return drawn, values

    def _brought(self, given: RowGiven, row: Row) -> tuple[dict[str, Amount], Values]:
        """A row's amounts and their working values, worked out once for each row."""
        if (given.name, row.key) not in self.rows:
            amounts = {name: row.amounts[field] for name, field in given.brings.items()}
            numbers = {name: each.working(self.template.system) for name, each in amounts.items()}
            self.rows[given.name, row.key] = amounts, {**numbers}
        return self.rows[given.name, row.key]

    def _to_three_figures(self, values: Values) -> Values:
        rough = values.copy()
        for name, function, rounds in self.rough:
            value = function(rough)
            rough[name] = rounded(value * (1 + 1e-12), 3) if rounds else value  # halves go up
        return rough

    def identity(self, values: Values) -> int:
        return hashed(self.template.id, *[values[name] for name in self.distinguishing])


def _balances(equation: Node) -> Function:
    """Rearranging can bring a false root, and bisection can stop at a pole."""
    left, right = map(compiled, operands(equation))
    return lambda v: math.isclose(left(v), right(v), rel_tol=1e-6, abs_tol=1e-6)


_drawer = lru_cache(maxsize=512)(_Drawer)
_working = lru_cache(maxsize=16384)(Amount.working)
