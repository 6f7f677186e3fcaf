"""The [steps] table: the solution, as named steps in order."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

from qgen import limits
from qgen.errors import QgenError, at, nearest
from qgen.formulas.cache import rearranged
from qgen.formulas.dimensions import ValueKind, expect_number
from qgen.formulas.parse import parse_equation
from qgen.mechanics.formulas import QUANTITY_NAMES, inline
from qgen.model.formula_tree import Node, names, substitute, walk
from qgen.quantities.amounts import read_range
from qgen.quantities.units import NUMBER
from qgen.storage.fields import Fields
from qgen.template.rows import bring_fields, read_rows
from qgen.template.scope import Name, Scope, unit_of
from qgen.template.wording import Wording

# How far a variant must lie from any boundary that decides its answer.
MARGIN = 0.05


@dataclass(frozen=True)
class Step:
    name: str
    node: Node  # with its calls; an equation is ("solve", left, right, *bounds)
    why: Wording
    margin: float = MARGIN
    quiet: bool = False  # worked out, but not printed
    exact: bool = False  # a count, a stock size or a table's entry: never rounded
    figures: int = 4
    is_check: bool = False
    is_remark: bool = False  # words alone, with no value
    called: Wording | None = None  # a name for the quantity that does not tell how to find it
    case_whys: tuple[Wording, ...] = ()
    pick_by: Node | None = None  # the condition that a picked row meets

    @cached_property
    def calls(self) -> set[str]:
        """The named formulas that it uses."""
        return {
            node[1] for node in walk(self.node) if isinstance(node, tuple) and node[0] == "call"
        }

    @cached_property
    def equation(self) -> Node | None:
        """The two sides that a `solve` step makes equal, written out."""
        if isinstance(self.node, tuple) and self.node[0] == "solve":
            return inline(("eq", *self.node[1:3]))
        return None

    def formula(self, changed: Mapping[str, Node] | None = None) -> Node:
        """The step ready to evaluate, with a student's own versions of any named formulas."""
        node = inline(self.node, changed)
        if not (isinstance(node, tuple) and node[0] == "solve"):
            return node
        _, left, right, *bounds = node
        if bounds:
            return ("root", self.name, ("sub", left, right), *bounds)
        formula = rearranged(left, right, self.name)
        if formula is None:
            raise QgenError(
                f"the equation cannot be rearranged for '{self.name}'. "
                'Add between = ["least", "greatest"], and its root is found by bisection.'
            )
        return inline(formula)


def read_step(name: str, raw: Any, scope: Scope) -> list[Step]:
    """The step, and for a picked row a quiet one for each of its fields."""
    fields = Fields(raw if isinstance(raw, dict) else {"is": raw})
    way = next((way for way in _WAYS if way in fields), None)
    if way is None and "rows" not in fields:
        Fields(fields.raw, (*_WAYS, *_COMMON))
        raise QgenError(f"it does not say how it is worked out. Add one of: {', '.join(_WAYS)}.")
    read, extra_keys = _WAYS[way or "pick"]
    fields = Fields(fields.raw, (way or "pick", *extra_keys, *_COMMON))
    step = Step(
        name,
        0.0,
        Wording("", scope),
        fields.number("margin", MARGIN, 0, 0.5),
        fields.flag("quiet"),
        figures=fields.whole("figures", 4, 3, 8),
    )
    first, *others = read(step, fields, scope)
    with at("called"):
        called = Wording(fields.text("called", _usual_name(first.node)), scope, steps_allowed=False)
    with at("why"):
        why = first.why or Wording(fields.text("why", ""), scope)
    return [replace(first, why=why, called=called), *others]


def _usual_name(node: Node) -> str:
    return QUANTITY_NAMES.get(node[1], "") if isinstance(node, tuple) and node[0] == "call" else ""


def _define(name: str, kind: ValueKind, fields: Fields, scope: Scope) -> None:
    chosen = unit_of(fields.text("unit"), expect_number(kind)) if "unit" in fields else None
    spelt = scope.spelt(name, fields.text("symbol", ""))
    scope.define(name, Name(kind, spelt, is_step=True, unit=chosen))


def _formula(step: Step, fields: Fields, scope: Scope) -> list[Step]:
    node, dimension = scope.number(fields.text("is"))
    _define(step.name, dimension, fields, scope)
    return [
        replace(step, node=node, exact=isinstance(node, tuple) and node[0] in ("ceil", "floor"))
    ]


def _check(step: Step, fields: Fields, scope: Scope) -> list[Step]:
    node = scope.condition(fields.text("check"))
    _define(step.name, "a condition", fields, scope)
    return [replace(step, node=node, is_check=True, exact=True)]


def _remark(step: Step, fields: Fields, scope: Scope) -> list[Step]:
    with at("says"):
        says = Wording(fields.text("says"), scope)
    _define(step.name, "a condition", fields, scope)
    return [replace(step, why=says, is_remark=True, exact=True)]


def _equation(step: Step, fields: Fields, scope: Scope) -> list[Step]:
    left, right = parse_equation(fields.text("solve"))
    if step.name not in names(("eq", left, right)):
        raise QgenError(f"the equation lacks '{step.name}'. Name the step after its unknown.")
    with at("between"):
        bounds = [scope.number(each)[0] for each in fields.texts("between", 2)]
        if len(bounds) == 1:
            raise QgenError('give both ends, as in ["0.01 * Pcr", "0.99 * Pcr"].')
    step = replace(step, node=("solve", left, right, *bounds))
    if bounds:
        kind = scope.measure(("min", *bounds))
    else:
        for each in names(step.node):
            if each != step.name:
                scope.kind(each)
        kind = scope.measure(step.formula())
    _define(step.name, kind, fields, scope)
    scope.measure(("eq", left, right))
    return [step]


def _cases(step: Step, fields: Fields, scope: Scope) -> list[Step]:
    cases = [Fields(each, ("when", "is", "why")) for each in fields.items("cases", limits.OPTIONS)]
    if len(cases) < 2 or any("when" not in case for case in cases[:-1]):
        raise QgenError(
            "cases: give two or more, each with 'is', and all but the last with 'when'."
        )
    node: Node = scope.number(cases[-1].text("is"))[0]
    if "when" in cases[-1]:  # where no case holds, the variant has no value and is drawn again
        node = ("at", ("first", scope.condition(cases[-1].text("when"))), node)
    for case in reversed(cases[:-1]):
        node = ("if", scope.condition(case.text("when")), scope.number(case.text("is"))[0], node)
    _define(step.name, scope.measure(node), fields, scope)
    whys = tuple(Wording(case.text("why", ""), scope) for case in cases)
    return [replace(step, node=node, case_whys=whys)]


def _stock_size(step: Step, fields: Fields, scope: Scope) -> list[Step]:
    direction = "up" if "round_up" in fields else "down"
    needed, dimension = scope.number(fields.text(f"round_{direction}"))
    with at("sizes"):
        sizes = read_range(fields.text("sizes"))
        unit_of(sizes[0].unit, dimension)
        if len(sizes) > limits.STOCK_SIZES:
            raise QgenError(f"over {limits.STOCK_SIZES} sizes. Use a larger step.")
    _define(step.name, dimension, Fields({"unit": sizes[0].unit, **fields.raw}), scope)
    node = (direction, needed, *sorted(size.working(scope.system) for size in sizes))
    return [replace(step, node=node, exact=True)]


def _pick(step: Step, fields: Fields, scope: Scope) -> list[Step]:
    rows = read_rows(fields, "pick", scope)
    if len(rows) > limits.OPTIONS:
        raise QgenError(
            f"the question prints every row, so list {limits.OPTIONS} or fewer in 'only'."
        )
    if any(each.rows and each.is_step for each in scope.names.values()):
        raise QgenError(
            "a question prints one table, so only one step can pick. Split the template."
        )
    if least := fields.text("least", ""):
        if any(least not in row.amounts for row in rows):
            raise QgenError(f"least: no number '{least}'. {nearest(least, rows[0].amounts)}")
        rows = tuple(sorted(rows, key=lambda row: row.amounts[least].working(scope.system)))
    bring_fields(step.name, rows, fields, scope, is_step=True)
    with at("where"):
        where = scope.condition(fields.text("where"))
    scope.define(step.name, Name(NUMBER, step.name, is_step=True, rows=rows, called=least))
    entries = [
        replace(step, name=name, node=("at", step.name, *column), quiet=True, exact=True)
        for name, column in _columns(step.name, scope).items()
    ]
    node = first_row(step.name, where, scope)
    return [replace(step, node=node, exact=True, pick_by=where), *entries]


def _columns(picked: str, scope: Scope) -> dict[str, list[float]]:
    return {
        name: [row.amounts[each.field_of[1]].working(scope.system) for row in scope[picked].rows]
        for name, each in scope.names.items()
        if each.field_of and each.field_of[0] == picked
    }


def first_row(picked: str, where: Node, scope: Scope) -> Node:
    """The index of the first row that meets the condition."""
    columns = _columns(picked, scope)
    tests = (
        substitute(where, {name: column[index] for name, column in columns.items()})
        for index in range(len(scope[picked].rows))
    )
    return ("first", *tests)


_COMMON = ("why", "called", "unit", "symbol", "quiet", "figures", "margin")
_WAYS: dict[str, tuple[Callable[[Step, Fields, Scope], list[Step]], tuple[str, ...]]] = {
    "is": (_formula, ()),
    "solve": (_equation, ("between",)),
    "cases": (_cases, ()),
    "round_up": (_stock_size, ("sizes",)),
    "round_down": (_stock_size, ("sizes",)),
    "pick": (_pick, ("rows", "only", "where", "least", "suffix")),
    "check": (_check, ()),
    "says": (_remark, ()),
}
