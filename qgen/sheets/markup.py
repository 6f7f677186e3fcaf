"""The Jinja layouts, and the pieces of a question that they share."""

import re
from functools import cache
from typing import Any

from jinja2 import Environment, FileSystemLoader, StrictUndefined
from markupsafe import Markup

from qgen import figures, plain
from qgen.question import LETTERS, Question
from qgen.sheets.document import LAYOUTS
from qgen.sheets.measure import Picture
from qgen.text import Math, Text

_MM_A_PIXEL = 25.4 / 96


def render(layout: str, **names: Any) -> str:
    return _environment().get_template(layout).render(names)


def picture(question: Question, *, solved: bool) -> Picture | None:
    if question.figure is None or (figures.is_key_only(question.figure) and not solved):
        return None
    svg = figures.svg(question.figure, solved=solved)
    size = re.search(r'width="([\d.]+)" height="([\d.]+)"', svg)
    assert size is not None
    return Picture(svg, float(size[1]) * _MM_A_PIXEL, float(size[2]) * _MM_A_PIXEL)


def _typeset(value: object) -> object:
    """Text and Math escape their own words. All else is escaped by Jinja."""
    return Markup(Text.of(value).html) if isinstance(value, Text | Math) else value


@cache
def _environment() -> Environment:
    environment = Environment(
        loader=FileSystemLoader(LAYOUTS),
        autoescape=True,
        undefined=StrictUndefined,
        finalize=_typeset,
        trim_blocks=True,
        lstrip_blocks=True,
        auto_reload=False,
    )
    environment.globals.update(plain=plain, LETTERS=LETTERS)
    return environment
