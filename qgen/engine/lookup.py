"""One question: brought back by its code, or drawn from a named template."""

import re
from dataclasses import replace
from itertools import product

from qgen.engine.codes import Code, read_code
from qgen.engine.compose import compose, fingerprint
from qgen.engine.draw import draw
from qgen.engine.latest_feedback import with_latest_feedback
from qgen.engine.library import Library, built_in_revisions
from qgen.engine.loading import load
from qgen.engine.plan import plan
from qgen.engine.sampling import draw_questions
from qgen.errors import QgenError, nearest
from qgen.model.question import Question
from qgen.model.request import Request
from qgen.notice import Notice, silent
from qgen.storage.paths import REVISIONS
from qgen.template.header import id_of
from qgen.template.scope import Row
from qgen.template.template import Template
from qgen.template.variant import Pins, Variant


def from_code(typed: str, pins: Pins = (), notice: Notice = silent) -> Question:
    code = read_code(typed)
    template = _template_of(code, typed)
    variant = draw(template, code.number, _tidy((*code.pins, *pins)))
    _warn(template, variant, notice)
    question = compose(
        template, variant, code.form, sort_options=code.sorts_options, rules=code.rules
    )
    if template.header.path.is_relative_to(REVISIONS):
        latest = load(built_in_revisions(template.id)[0], code.system)
        return with_latest_feedback(question, variant, latest)
    return question


def _template_of(code: Code, typed: str) -> Template:
    """The template as it was when the code was made: today's file, or an earlier revision."""
    library = Library()
    path = library.template_path(code.template) or library.template_path(code.template.lower())
    if path is None:
        raise QgenError(
            f"There is no template '{code.template}' for this code. "
            f"{nearest(code.template, library.template_paths)} "
            "A template of your own must be in the working folder or its templates folder."
        )
    for each, hide_k in product((path, *built_in_revisions(id_of(path))), (False, True)):
        template = load(each, code.system, (), hide_k)
        if fingerprint(template, code.form) == code.fingerprint:
            return template
    raise QgenError(
        f"The givens or steps of {path} have changed since the code '{typed}' was made. "
        "Restore the earlier file, or use the record.json written with the paper."
    )


def one_question(request: Request, pins: Pins = (), notice: Notice = silent) -> Question:
    """The request's one source is a template, or a question code."""
    (source,) = request.sources
    if is_code(source):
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


def is_code(source: str) -> bool:
    """Whether it is meant as a code, even a mistyped one."""
    library = Library()
    if source in library.bank_paths or library.template_path(source):
        return False
    name, _, tail = source.strip().partition("@")[0].rpartition("-")
    if library.template_path(name):
        return len(tail) > 4
    return bool(re.fullmatch(r"(?=.*\d)[0-9A-Z]{10}", tail))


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
