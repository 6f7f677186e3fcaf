"""An [[ask]] table as loaded: one part of a question. `qgen.parts` reads each kind."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, TypeAlias

from qgen.model.formula_tree import Node, names
from qgen.model.question import Bound, PartKind
from qgen.quantities.units import Unit
from qgen.template.mistakes import MistakeRule, MistakeRules
from qgen.template.scope import Scope
from qgen.template.steps import MARGIN, Step
from qgen.template.wording import Wording


@dataclass(frozen=True)
class OptionRule:
    """An option with the condition that makes it right, or a thing to rank with its measure."""

    text: Wording
    node: Node
    mistake: MistakeRule | None = None
    remark: Wording | None = None


@dataclass(frozen=True)
class Ask:
    name: str
    kind: PartKind
    prompt: Wording
    marks: float
    mistakes: tuple[MistakeRule, ...] = ()
    quantity: str = ""  # the step whose value the student gives, if the answer is a value
    shows_working: bool = False  # so its steps earn method marks
    unit: Unit | None = None
    tolerance: float = 0.0
    bound: Bound = ""
    central: tuple[str, ...] = ()  # the mistake that it exists to catch: the first that applies
    margin: float = MARGIN
    items: tuple[OptionRule, ...] = ()
    answer: Wording | None = None
    rubric: tuple[tuple[Wording, float], ...] = ()

    @property
    def uses(self) -> list[str]:
        """The names that decide the answer."""
        if self.quantity:
            return [self.quantity]
        return [name for item in self.items for name in names(item.node)]


@dataclass(frozen=True)
class AskContext:
    """What an [[ask]] table may refer to."""

    scope: Scope
    steps: dict[str, Step]
    mistakes: MistakeRules
    tolerance: float  # the template's own


# Given a table and its number, counting from 1.
AskReader: TypeAlias = Callable[[AskContext, Any, int], Ask]
