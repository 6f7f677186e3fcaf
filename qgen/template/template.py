"""A whole template, checked and compiled for one unit system."""

import hashlib
from functools import cached_property
from itertools import combinations
from typing import Any

from qgen import limits
from qgen.errors import QgenError, at
from qgen.formulas.cost import within_budget
from qgen.mechanics.formulas import inline
from qgen.model.formula_tree import Node, names
from qgen.quantities.units import System
from qgen.storage.fields import Fields
from qgen.template.asks import Ask, AskContext, AskReader
from qgen.template.figure import read_figure
from qgen.template.givens import AboutGiven, GivenRule, RangeGiven, RowGiven, read_given
from qgen.template.header import Header
from qgen.template.mistakes import MistakeRule, MistakeRules
from qgen.template.scope import Scope, unit_of
from qgen.template.steps import Step, read_step
from qgen.template.wording import Wording
from qgen.template.working import Rework, needed_for

TOLERANCE = 0.02
# Two mistakes in one step may need its equation rearranged again, which is slow.
_MOST_REWRITES = 30

Notation = tuple[tuple[str, str], ...]

_KEYS = (
    *(
        "format",
        "revision",
        "title",
        "concept",
        "difficulty",
        "units",
        "style",
        "tolerance",
        "figure",
    ),
    *("question", "brief", "assume", "conclusion", "require", "prefer"),
    *("given", "steps", "ask", "mistakes"),
    *("notation", "us_words", "asks_for", "gives_away", "no_marks_for"),
)


class Template:
    def __init__(
        self,
        header: Header,
        raw: Any,
        system: System,
        notation: Notation,
        read_ask: AskReader,
        *,
        with_k: "Template | None" = None,
    ) -> None:
        # `with_k` is the author's own template, where the teacher or the paper has withheld K.
        self.hides_k, self.original = with_k is not None, with_k or self
        fields = Fields(raw, _KEYS)
        self.header, self.id, self.system, self.notation = header, header.id, system, notation
        self.revision = fields.whole("revision", 1, 1, 10**6)
        givens = fields.table("given", limits.GIVENS)
        steps = fields.table("steps", limits.STEPS)
        own = Fields(fields.table("notation", limits.GIVENS))
        symbols = {name: own.text(name) for name in own} | dict(notation)
        us_words = fields.flag("us_words") and system == "us"
        self.scope = scope = Scope(system, symbols, frozenset([*givens, *steps]), us_words)
        self.asks_for, self.gives_away = (
            set(fields.texts(key)) for key in ("asks_for", "gives_away")
        )
        self.givens: dict[str, GivenRule] = {}
        self.steps: dict[str, Step] = {}
        self.formulas: dict[str, Node] = {}
        for name, written in givens.items():
            with at(f"given.{name}"):
                self.givens[name] = read_given(name, written, scope)
        equations = [each for each in steps.values() if isinstance(each, dict) and "solve" in each]
        if len(equations) > limits.EQUATIONS:
            raise QgenError(f"steps: over {limits.EQUATIONS} use 'solve'. Rearrange some yourself.")
        for name, written in steps.items():
            with at(f"steps.{name}"):
                for step in read_step(name, written, scope):
                    self.steps[step.name], self.formulas[step.name] = step, step.formula()
        self.no_marks_for = fields.texts("no_marks_for")
        if unknown := [name for name in self.no_marks_for if name not in scope.names]:
            raise QgenError(f"no_marks_for: '{unknown[0]}' is no step or given. Correct its name.")
        self.abouts = self._read_abouts()
        self.preferred = self._read_conditions(fields, "prefer")
        self.requires = self._read_conditions(fields, "require") | self.preferred
        self.mistakes = MistakeRules(
            fields.table("mistakes", limits.MISTAKES_A_TEMPLATE), [*self.steps.values()], scope
        )
        self.asks = self._read_asks(fields, read_ask)
        self.wanted = [name for ask in self.asks for name in ask.uses]
        self.reworks = self._replay_mistakes()
        self.finds_error = fields.word("style", ("numeric", "error"), "numeric") == "error"
        with at("question"):
            self.question = Wording(fields.text("question"), scope, steps_allowed=False)
        with at("brief"):
            self.brief = Wording(fields.text("brief", ""), scope, steps_allowed=False)
            if self.brief and (len(self.asks) > 1 or self.finds_error):
                raise QgenError("only a question of one part can have it. Leave it out.")
        with at("assume"):
            self.assume = Wording(fields.text("assume", ""), scope)
        with at("conclusion"):
            self.conclusion = Wording(fields.text("conclusion", ""), scope)
        with at("figure"):
            self.figure = read_figure(fields.raw["figure"], scope) if "figure" in fields else None
        self._check_quiet_steps()
        self.cost = within_budget(
            [
                *self.formulas.values(),
                *self.requires.values(),
                *self.abouts.values(),
                *(item.node for ask in self.asks for item in ask.items),
            ]
        )

    def _read_conditions(self, fields: Fields, key: str) -> dict[str, Node]:
        with at(key):
            return {each: inline(self.scope.condition(each)) for each in fields.texts(key)}

    def _read_abouts(self) -> dict[str, Node]:
        abouts = {}
        pending = [given for given in self.givens.values() if isinstance(given, AboutGiven)]
        for index, given in enumerate(pending):
            with at(f"given.{given.name}.about"):
                node, dimension = self.scope.number(given.source)
                unit_of(given.unit, dimension)
                abouts[given.name] = inline(node)
                needs = needed_for(names(node), self.formulas)
                for later in pending[index:]:
                    if later.name in needs:
                        raise QgenError(f"it depends on '{later.name}', which is not yet drawn.")
        return abouts

    def _read_asks(self, fields: Fields, read_ask: AskReader) -> tuple[Ask, ...]:
        tolerance = fields.number("tolerance", TOLERANCE, 0.001, 0.25)
        context = AskContext(self.scope, self.steps, self.mistakes, tolerance)
        asks: dict[str, Ask] = {}
        for number, raw in enumerate(fields.items("ask", limits.PARTS), 1):
            with at(f"ask {number}"):
                ask = read_ask(context, raw, number)
                if ask.name in asks or (ask.name in self.steps and "find" not in raw):
                    raise QgenError(f"the name '{ask.name}' is taken. Give this part another.")
                asks[ask.name] = ask
        if not asks:
            raise QgenError('nothing is asked. Add [[ask]] and, below it, find = "a step".')
        return tuple(asks.values())

    def _replay_mistakes(self) -> dict[str, Rework]:
        reworks = {}
        for number, ask in enumerate(self.asks, 1):
            for rule in ask.mistakes:
                name = rule.misconception.id
                with at(f"ask {number}: mistake '{name}'"):
                    reworks[name] = rework = self._rework(rule)
                    if not rework.moved & needed_for(ask.uses, rework.formulas):
                        raise QgenError(
                            "it changes nothing that this part uses. Say what it changes: "
                            f'[mistakes.{name}] and, below it, change = {{ step = "formula" }}.'
                        )
        return reworks

    def _rework(self, *mistakes: MistakeRule) -> Rework:
        return Rework(self.mistakes.changed_formulas(*mistakes), self.formulas, self.wanted)

    def _check_quiet_steps(self) -> None:
        shown = [n for s in self.steps.values() if not s.quiet for n in names(s.node)]
        for name in shown + [ask.quantity for ask in self.asks]:
            if name in self.steps and self.steps[name].quiet and not self.scope[name].field_of:
                raise QgenError(f"steps.{name}: the solution uses it, so it cannot be quiet.")

    @cached_property
    def pairs(self) -> dict[tuple[str, str], Rework]:
        """Two mistakes at once, wherever they change different things."""
        pairs, rewrites = {}, 0
        for a, b in combinations(self.reworks, 2):
            first, second = self.mistakes[a], self.mistakes[b]
            if not first.changes.keys() & second.changes.keys():
                one, other = self.reworks[a].changed, self.reworks[b].changed
                try:
                    if not one.keys() & other.keys():
                        pairs[a, b] = Rework({**one, **other}, self.formulas, self.wanted)
                    elif (rewrites := rewrites + 1) <= _MOST_REWRITES:
                        pairs[a, b] = self._rework(first, second)
                except QgenError:  # together they may give an equation that has no formula
                    continue
        return pairs

    @cached_property
    def used(self) -> set[str]:
        """What the printed solution depends on."""
        shown = [name for name, step in self.steps.items() if not step.quiet]
        return needed_for([*shown, *self.wanted], self.formulas)

    @cached_property
    def used_with_mistakes(self) -> set[str]:
        """What the solution or any mistake depends on. All of it must be printed."""
        reworked = (needed_for(self.wanted, each.formulas) for each in self.reworks.values())
        return self.used.union(*reworked)

    @cached_property
    def printed_givens(self) -> list[str]:
        """Every number that the student is told."""
        return [
            name
            for name, meaning in self.scope.names.items()
            if not (meaning.is_step or meaning.rows or meaning.hidden)
            and (not meaning.field_of or name in self.used_with_mistakes or name in self.worded)
        ]

    @cached_property
    def worded(self) -> set[str]:
        """The names that the question or a prompt speaks of."""
        return self.question.names.union(*(ask.prompt.names for ask in self.asks))

    @cached_property
    def mistakes_fingerprint(self) -> int:
        """Changes with the mistakes too, as the options made from them do."""
        changes = [[*rework.changed.items()] for rework in self.reworks.values()]
        named = [[rule.misconception.id for rule in ask.mistakes] for ask in self.asks]
        # Each of these is left out where it is not used, so that earlier codes still hold.
        rules = self.mistakes.named.items()
        marked: list[object] = [ask.central for ask in self.asks if ask.central]
        marked += [name for name, rule in rules if not rule.in_working]
        return _digest([self.fingerprint, changes, named, *marked])

    @cached_property
    def fingerprint(self) -> int:
        """Changes with the givens, steps, what is asked and the revision; not with the wording."""
        decisive = needed_for(
            [*self.used, *(n for c in (self.requires | self.abouts).values() for n in names(c))],
            self.formulas,
        )
        facts = (
            [self._given_facts(given, decisive) for given in self.givens.values()],
            [
                (name, step.node, step.margin, step.is_check)
                for name, step in self.steps.items()
                if name in decisive
            ],
            [*self.requires.values(), *self.abouts.values()],
            [(a.kind, a.uses, a.tolerance, [item.node for item in a.items]) for a in self.asks],
        )
        # Each of these is left out where it is not used, so that earlier codes still hold.
        later: list[object] = [ask.bound for ask in self.asks if ask.bound]
        if self.revision > 1:
            later.append(self.revision)
        if self.hides_k:
            later.append("K withheld")
        return _digest([*facts, *later])

    @staticmethod
    def _given_facts(given: GivenRule, decisive: set[str]) -> object:
        if isinstance(given, RangeGiven):
            return given.name, [(each.value, each.unit) for each in given.amounts]
        if isinstance(given, RowGiven):
            fields = sorted(field for name, field in given.brings.items() if name in decisive)
            cells = [[row.amounts[field] for field in fields] for row in given.rows]
            keys = [] if given.only_words else [row.key for row in given.rows]
            return given.name, keys, [(c.value, c.unit) for row in cells for c in row]
        return given.name, given.unit, given.figures


def _digest(facts: object) -> int:
    return int.from_bytes(hashlib.sha256(repr(_settled(facts)).encode()).digest()[:4])


def _settled(facts: object) -> object:
    """The same facts with numbers cut short of their last, platform-dependent digits."""
    if isinstance(facts, list | tuple):
        return [_settled(each) for each in facts]
    return f"{facts:.10g}" if isinstance(facts, float) else facts
