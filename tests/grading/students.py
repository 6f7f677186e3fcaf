"""Students who answer every template: rightly, or with one known mistake."""

from dataclasses import replace
from functools import cache

from qgen.display import plain
from qgen.engine.library import Library
from qgen.engine.plan import plan
from qgen.engine.sampling import draw_questions
from qgen.model.question import LETTERS, lettered
from qgen.model.request import Request
from qgen.quantities.rounding import digits


@cache
def every_template(variants=1):
    """Each in both systems of units, as written and as multiple choice."""
    concepts = tuple(Library().concepts)
    plans = [
        plan(Request(concepts, seed=1, units=units, variants=variants), most=1_000_000)
        for units in ("si", "us")
    ]
    drawn = [ticket for each in plans for ticket in draw_questions(each)]
    return [replace(each, form=form).question() for each in drawn for form in ("numeric", "choice")]


def right_answers(part):
    if part.kind == "number":
        rough = digits(part.value, 3 if part.tolerance >= 0.005 else 6)
        return [rough, part.key.plain, f"{part.value} {part.unit}", *map(str, part.accepted)]
    if part.kind == "choice":
        ((letter, option),) = [(LETTERS[i], o) for i, o in enumerate(part.options) if o.correct]
        named = [option.text.plain] * (len(option.text.plain) > 1)
        return [letter, f"({letter.lower()})", plain.key_text(part).plain, *named]
    return [part.key.plain] if part.kind == "order" else []


def mistaken_answers(part):
    """What is typed, and the id of the mistake made."""
    if part.kind == "choice":
        return [(LETTERS[i], o.mistake.id) for i, o in enumerate(part.options) if o.mistake]
    return [(lettered(each.order) or digits(each.value, 3), each.id) for each in part.mistakes]


def papers_with_one_mistake(question):
    """A mistake's id, and the answers of a student who makes it throughout."""
    wrong = [{name: typed for typed, name in mistaken_answers(part)} for part in question.parts]
    right = [next(iter(right_answers(part)), "") for part in question.parts]
    return [
        (name, [each.get(name, key) for each, key in zip(wrong, right, strict=True)])
        for name in dict.fromkeys(name for each in wrong for name in each)
    ]
