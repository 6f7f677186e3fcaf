"""Misconceptions: the catalogue, a template's own, and the changes they make to its steps."""

import re
import tomllib
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from typing import Any

from qgen import limits
from qgen.errors import QgenError, at, nearest
from qgen.formulas.dimensions import ValueKind, expect_number, kind_of
from qgen.formulas.parse import parse, within_limits
from qgen.mechanics.formulas import FORMULAS, inline
from qgen.model.formula_tree import Node, names, substitute
from qgen.model.question import Misconception
from qgen.quantities.units import NUMBER
from qgen.storage.fields import Fields
from qgen.storage.paths import CATALOGUE
from qgen.template.scope import Scope
from qgen.template.steps import Step, first_row
from qgen.template.systems import for_system

_WORDS = ("symptom", "question", "correction")


@dataclass(frozen=True)
class MistakeRule:
    """A misconception as it acts on one template."""

    misconception: Misconception
    changes: Mapping[str, Node]  # by given, step or named formula
    is_arithmetic: bool = False  # a slip of the pen, which makes a poorer option
    in_working: bool = True  # a student might write it down, so "find the error" may use it


@cache
def catalogue_texts() -> dict[str, str]:
    """The TOML of each misconception: the general ones, and those in a concept's own folder."""
    files = [CATALOGUE, *sorted(CATALOGUE.parent.glob(f"*/{CATALOGUE.name}"))]
    entries = (entry for path in files for entry in path.read_text("utf-8").split("\n[")[1:])
    return dict(entry.split("]", 1) for entry in entries)


@cache
def catalogue_entry(name: str) -> dict[str, Any]:
    """Parsed when it is first named, since most commands need few."""
    return tomllib.loads(catalogue_texts().get(name, ""))


class MistakeRules:
    """The misconceptions that one template may name."""

    def __init__(self, own: dict[str, Any], steps: Sequence[Step], scope: Scope) -> None:
        self._own, self._steps, self._scope = own, steps, scope
        self._called = {name for step in steps for name in step.calls}
        self.columns_read: set[str] = set()
        self.named: dict[str, MistakeRule] = {}
        for name in own:
            self[name]

    def __getitem__(self, name: str) -> MistakeRule:
        if name not in self.named:
            if name not in self._own and name not in catalogue_texts():
                known = [*catalogue_texts(), *self._own]
                raise QgenError(f"there is no mistake '{name}'. {nearest(name, known)}")
            if len(self.named) == limits.MISTAKES_A_TEMPLATE:
                raise QgenError(f"over {limits.MISTAKES_A_TEMPLATE} mistakes. Use fewer.")
            with at(f"mistakes.{name}"):
                self.named[name] = self._read(name)
        return self.named[name]

    def _read(self, name: str) -> MistakeRule:
        if not re.fullmatch(r"[A-Za-z0-9][\w-]{0,59}", name, re.ASCII):
            raise QgenError("name a mistake with letters, digits and hyphens, as in ignores-k.")
        own = Fields(self._own.get(name, {}), (*_WORDS, "change", "arithmetic", "in_working"))
        fields = Fields(for_system(catalogue_entry(name), self._scope.system) | own.raw)
        words = (self._scope.worded(" ".join(fields.text(key).split())) for key in _WORDS)
        changes = {}
        written = Fields(fields.table("change", limits.STEPS))
        for target in written:
            if (
                "change" not in own
                and target not in self._called
                and target not in self._scope.names
            ):
                continue
            try:
                with at(f"change.{target}"):
                    changes[target] = self._change(target, parse(written.text(target)))
            except QgenError:
                if "change" in own:  # the catalogue lists changes for many templates
                    raise
        in_working = "in_working" not in fields or fields.flag("in_working")
        return MistakeRule(
            Misconception(name, *words), changes, fields.flag("arithmetic"), in_working
        )

    def _change(self, target: str, node: Node) -> Node:
        scope, order = self._scope, [step.name for step in self._steps]
        parameters: tuple[str, ...] = ()
        if target in self._called and target not in scope.names:
            parameters = FORMULAS[target].parameters
            first = next(index for index, step in enumerate(self._steps) if target in step.calls)
            later = order[first:]
        elif target in FORMULAS and target not in scope.names:
            raise QgenError(f"no step calls {target}. Change one of the steps by its name.")
        else:
            if scope[target].rows and target in order:  # the row is picked by another condition
                self.columns_read.update(names(node))
                node = first_row(target, node, scope)
            expect_number(scope[target].kind)
            later = order[order.index(target) + 1 :] if target in order else order

        def kind(name: str) -> ValueKind:
            if name in parameters:
                return NUMBER
            if name in later:
                raise QgenError(f"'{name}' is worked out later. Use givens and earlier steps.")
            return scope.kind(name)

        node = inline(node)
        expect_number(kind_of(node, kind, loose=True))
        return node

    def changed_formulas(self, *mistakes: MistakeRule) -> dict[str, Node]:
        """Each given or step that these misconceptions alter, with its new formula."""
        changes = {target: node for rule in mistakes for target, node in rule.changes.items()}
        formulas = {t: node for t, node in changes.items() if t not in self._scope.names}
        changed = {t: node for t, node in changes.items() if t in self._scope.names}
        for step in self._steps:
            if step.name in changed and step.name in names(changed[step.name]):
                own = substitute(changed[step.name], {step.name: step.formula(formulas)})
                changed[step.name] = within_limits(own)
            elif step.calls & formulas.keys() and step.name not in changed:
                changed[step.name] = step.formula(formulas)
        return changed
