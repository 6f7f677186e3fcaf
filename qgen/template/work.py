"""How much work each step is, and which part's marks it earns."""

from functools import lru_cache

from qgen.formulas.cost import operations
from qgen.template.template import Template
from qgen.template.working import needed_for

_RECALLED, _BY_TRIAL, _REARRANGING, _DECIDING = 1.0, 6.0, 1.0, 1.0
_SHORT, _LONG = 5, 20  # operations in a formula; K·L has 3, and Euler's load 11


def step_weight(template: Template, name: str) -> float:
    """From 1 for a value to recall or a short product, to 6 for a root found by trial."""
    step = template.steps.get(name)
    if step is None:
        return _RECALLED
    node = template.formulas[name]
    if isinstance(node, tuple) and node[0] == "root":
        return _BY_TRIAL
    if step.exact:  # a size or a row that is picked from a list
        return _DECIDING
    size = operations(node)
    weight = 1.0 if size <= _SHORT else 2.0 if size <= _LONG else 3.0
    return weight + (_REARRANGING if step.equation else 0) + (_DECIDING if step.case_whys else 0)


@lru_cache(maxsize=512)
def work_by_part(template: Template) -> dict[str, tuple[tuple[str, float], ...]]:
    """Each step goes to the first part that needs it and has room for working.

    A check earns nothing, since the question does not ask for it.
    """
    left = [
        name
        for name, meaning in template.scope.names.items()
        if meaning.hidden or (name in template.steps and not template.steps[name].quiet)
        if name not in template.no_marks_for
    ]
    work = {}
    for ask in template.asks:
        if ask.shows_working:
            needed = needed_for(ask.uses, template.formulas)
            own = [name for name in left if name in needed] or ask.uses[:1]
            work[ask.name] = tuple((name, step_weight(template, name)) for name in own)
            left = [name for name in left if name not in needed]
    return work
