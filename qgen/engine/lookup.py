"""One question: brought back by its code, or drawn from a named template."""

import re
from dataclasses import replace

from qgen.engine.coded import is_code, template_of
from qgen.engine.codes import read_code
from qgen.engine.compose import compose
from qgen.engine.draw import draw
from qgen.engine.latest_feedback import with_latest_feedback
from qgen.engine.library import Library
from qgen.model.question import Question
from qgen.model.request import Request
from qgen.notice import Notice, silent
from qgen.template.scope import Row
from qgen.template.template import Template
from qgen.template.variant import Pins, Variant


def from_code(typed: str, pins: Pins = (), notice: Notice = silent) -> Question:
    code = read_code(typed)
    template = template_of(code, Library())
    variant = draw(template, code.number, _tidy((*code.pins, *pins)))
    _warn(template, variant, notice)
    question = compose(
        template, variant, code.form, sort_options=code.sorts_options, rules=code.rules
    )
    return with_latest_feedback(question, template, variant)


def one_question(request: Request, pins: Pins = (), notice: Notice = silent) -> Question:
    """The request's one source is a template, or a question code."""
    from qgen.engine.plan import plan  # `qgen answer` starts sooner without these
    from qgen.engine.sampling import draw_questions

    (source,) = request.sources
    if is_code(source, Library()):
        if request != Request(request.sources, request.count):
            notice("A code settles its own seed, units and style, so those options are not used.")
        return from_code(source, pins, notice)
    planned = plan(replace(request, count=1), notice, as_paper=False)
    if request.seed is None:
        notice(f"Seed: {planned.seed}")
    drawn = next(draw_questions(planned, notice))
    if pins:
        drawn = replace(drawn, variant=draw(drawn.template, drawn.variant.number, _tidy(pins)))
        _warn(drawn.template, drawn.variant, notice)
    return drawn.question()


def _tidy(pins: Pins) -> Pins:
    """With no spaces, so that the code is one word; a scale's space becomes a star."""
    tight = {name: re.sub(r"\s+(?=10\^)", "*", value.strip()) for name, value in pins}
    return tuple((name.strip(), "".join(value.split())) for name, value in tight.items())


def _warn(template: Template, variant: Variant, notice: Notice) -> None:
    if variant.unusual:
        notice(
            "qgen would not draw these values: they are unrealistic for this problem, or so near "
            "a boundary that rounding could change the answer."
        )
    for name, _ in variant.pins:
        owner, field = template.scope[name].field_of or ("", "")
        row = variant.drawn.get(owner)
        if isinstance(row, Row):
            own = row.amounts[field]
            if own.working(template.system) != variant.values[name]:
                notice(f"The wording still names {owner} '{row.key}', whose {name} is {own}.")
