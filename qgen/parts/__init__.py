"""The kinds of part. Each has one module here, which holds all that is special to it."""

from typing import assert_never

from qgen.model.question import PartKind
from qgen.parts.choice import ChoiceRules
from qgen.parts.number import NumberRules
from qgen.parts.order import OrderRules
from qgen.parts.rules import KindRules
from qgen.parts.text import TextRules

__all__ = ["KindRules", "rules_for"]

_NUMBER, _CHOICE, _ORDER, _TEXT = NumberRules(), ChoiceRules(), OrderRules(), TextRules()


def rules_for(kind: PartKind) -> KindRules:
    match kind:
        case "number":
            return _NUMBER
        case "choice":
            return _CHOICE
        case "order":
            return _ORDER
        case "text":
            return _TEXT
        case _:
            assert_never(kind)
