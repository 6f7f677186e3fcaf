"""The [[ask]] tables: a question's parts."""

from dataclasses import dataclass, replace
from typing import Any

from qgen import limits
from qgen.errors import QgenError, at
from qgen.formulas.dimensions import expect_number
from qgen.formulas.tree import Node, names
from qgen.mechanics.formulas import inline
from qgen.question import PartKind
from qgen.template.mistakes import Slip, Slips
from qgen.template.scope import Scope, unit_of
from qgen.template.steps import MARGIN, Step
from qgen.template.wording import Wording
from qgen.toml_file import Fields
from qgen.units import Unit

ALWAYS: Node = ("eq", 0.0, 0.0)
NEVER: Node = ("ne", 0.0, 0.0)


@dataclass(frozen=True)
class Item:
    """An option with the condition that makes it right, or a thing to rank with its measure."""

    text: Wording
    node: Node
    slip: Slip | None = None
    remark: Wording | None = None


@dataclass(frozen=True)
class Ask:
    name: str
    kind: PartKind
    prompt: Wording
    marks: float
    slips: tuple[Slip, ...] = ()
    unit: Unit | None = None
    tolerance: float = 0.0
    margin: float = MARGIN
    items: tuple[Item, ...] = ()
    answer: Wording | None = None
    rubric: tuple[tuple[Wording, float], ...] = ()

    @property
    def uses(self) -> list[str]:
        """The names that decide the answer."""
        if self.kind == "number":
            return [self.name]
        return [name for item in self.items for name in names(item.node)]


_KEYS = {
    "find": ("unit", "tolerance", "exact", "mistakes"),
    "options": ("name", "mistakes", "margin"),
    "order": ("name", "descending", "mistakes"),
    "answer": ("name", "rubric"),
}


@dataclass
class AskReader:
    scope: Scope
    steps: dict[str, Step]
    slips: Slips
    tolerance: float

    def read(self, raw: Any, number: int) -> Ask:
        way = next((key for key in _KEYS if key in Fields(raw)), None)
        if way is None:
            Fields(raw, ("prompt", "marks", *_KEYS, *(k for keys in _KEYS.values() for k in keys)))
            raise QgenError(f"it does not say what is asked. Add one of: {', '.join(_KEYS)}.")
        fields = Fields(raw, (way, "prompt", "marks", *_KEYS[way]))
        name = fields.text("find" if way == "find" else "name", f"part{number}")
        with at("prompt"):
            usual = self._usual_prompt(name) if way == "find" else None
            prompt = Wording(fields.text("prompt", usual), self.scope, steps_allowed=False)
        with at("mistakes"):
            named = dict.fromkeys(fields.texts("mistakes", limits.MISTAKES_A_TEMPLATE))
        ask = Ask(name, "number", prompt, 2.0, tuple(self.slips[each] for each in named))
        read = {"find": self._find, "options": self._choice, "order": self._order}
        with at(way):
            ask = read.get(way, self._free_text)(ask, fields)
        if ask.rubric and fields.number("marks", ask.marks, 0.25, 100) != ask.marks:
            raise QgenError(f"marks: the rubric adds up to {ask.marks:g}. Make the two agree.")
        return replace(ask, marks=fields.number("marks", ask.marks, 0.25, 100))

    def _usual_prompt(self, name: str) -> str:
        why = self.steps[name].why if name in self.steps else None
        return f"Find `{name}` ({why.source})." if why and not why.names else f"Find `{name}`."

    def _find(self, ask: Ask, fields: Fields) -> Ask:
        meaning = self.scope[ask.name]
        if not meaning.is_step:
            raise QgenError(f"'{ask.name}' is a given. Ask for one of the steps.")
        if meaning.rows:
            items = [
                Item(Wording.of(row.words["text"], self.scope), ("eq", ask.name, float(index)))
                for index, row in enumerate(meaning.rows)
            ]
            return replace(ask, kind="choice", items=tuple(items))
        dimension = expect_number(meaning.kind)
        exact = fields.flag("exact") if "exact" in fields else self.steps[ask.name].exact
        return replace(
            ask,
            unit=unit_of(fields.text("unit"), dimension) if "unit" in fields else None,
            tolerance=0.0 if exact else fields.number("tolerance", self.tolerance, 0.001, 0.25),
        )

    def _choice(self, ask: Ask, fields: Fields) -> Ask:
        items = []
        for raw in self._listed(fields, "options"):
            option = Fields(raw, ("text", "when", "correct", "mistake", "feedback"))
            node = ALWAYS if option.flag("correct") else NEVER
            if "when" in option:
                node = inline(self.scope.condition(option.text("when")))
            slip = self.slips[option.text("mistake")] if "mistake" in option else None
            text = Wording(option.text("text"), self.scope)
            items.append(Item(text, node, slip, Wording(option.text("feedback", ""), self.scope)))
        if all(item.node == NEVER for item in items):
            raise QgenError("none is right. Give one correct = true, or give each a 'when'.")
        margin = fields.number("margin", MARGIN, 0, 0.5)
        return replace(ask, kind="choice", marks=1.0, items=tuple(items), margin=margin)

    def _order(self, ask: Ask, fields: Fields) -> Ask:
        items = []
        for raw in self._listed(fields, "order"):
            item = Fields(raw, ("text", "by"))
            node = inline(self.scope.number(item.text("by"))[0])
            text = Wording(item.text("text"), self.scope, steps_allowed=False)
            items.append(Item(text, ("neg", node) if fields.flag("descending") else node))
        self.scope.measure(("min", *(item.node for item in items)))
        return replace(ask, kind="order", items=tuple(items))

    def _free_text(self, ask: Ask, fields: Fields) -> Ask:
        rubric = []
        for raw in fields.items("rubric", limits.OPTIONS):
            line = Fields(raw if isinstance(raw, dict) else {"text": raw}, ("text", "marks"))
            rubric.append(
                (Wording(line.text("text"), self.scope), line.number("marks", 1, 0.25, 50))
            )
        return replace(
            ask,
            kind="text",
            marks=sum(marks for _, marks in rubric) or 1.0,
            answer=Wording(fields.text("answer"), self.scope),
            rubric=tuple(rubric),
        )

    @staticmethod
    def _listed(fields: Fields, key: str) -> list[Any]:
        listed = fields.items(key, limits.OPTIONS)
        if len(listed) < 2:
            raise QgenError("list two or more.")
        return listed
