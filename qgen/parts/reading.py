"""Read an [[ask]] table, of whichever kind it is."""

from dataclasses import replace
from typing import Any, get_args

from qgen.errors import QgenError
from qgen.model.question import PartKind
from qgen.parts import rules_for
from qgen.storage.fields import Fields
from qgen.template.asks import Ask, AskContext

_COMMON = ("prompt", "marks")
_BY_KEY = {rules.template_keys[0]: rules for rules in map(rules_for, get_args(PartKind))}


def read_ask(context: AskContext, raw: Any, number: int) -> Ask:
    rules = next((rules for key, rules in _BY_KEY.items() if key in Fields(raw)), None)
    if rules is None:
        Fields(raw, (*_COMMON, *(key for each in _BY_KEY.values() for key in each.template_keys)))
        raise QgenError(f"it does not say what is asked. Add one of: {', '.join(_BY_KEY)}.")
    fields = Fields(raw, (*rules.template_keys, *_COMMON))
    ask = rules.read_ask(fields, context, f"part{number}")
    marks = fields.number("marks", ask.marks, 0.25, 100)
    if ask.rubric and marks != ask.marks:
        raise QgenError(f"marks: the rubric adds up to {ask.marks:g}. Make the two agree.")
    return replace(ask, marks=marks)
