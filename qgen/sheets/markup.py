"""The Jinja layouts, and the pieces of a question that they share."""

import re
from typing import Any

from markupsafe import Markup

from qgen import figures
from qgen.display import plain
from qgen.display.layouts import layouts_in
from qgen.model.question import LETTERS, Line, Question
from qgen.model.text import Math, Text
from qgen.parts import rules_for
from qgen.quantities.rounding import NO_BREAK
from qgen.sheets.document import LAYOUTS
from qgen.sheets.measure import Picture, has_long_why
from qgen.sheets.running_text import levelled, wording

_MM_A_PIXEL = 25.4 / 96
_SPACE_BEFORE_BOX = re.compile(r"(?<=[a-z,:.]) (?=<span)")
_UNIT_WITH_SLASH = re.compile(f"(?<=[\\d⁰¹²³⁴-⁹]{NO_BREAK})[A-Za-z·²³]+/[A-Za-z°·²³⁴]+")


def render(layout: str, **names: Any) -> str:
    return _ENVIRONMENT.get_template(layout).render(names)


def picture(question: Question, *, solved: bool) -> Picture | None:
    if question.figure is None or (figures.is_key_only(question.figure) and not solved):
        return None
    svg = figures.svg(question.figure, solved=solved)
    size = re.search(r'width="([\d.]+)" height="([\d.]+)"', svg)
    assert size is not None
    return Picture(svg, float(size[1]) * _MM_A_PIXEL, float(size[2]) * _MM_A_PIXEL)


def _working(line: Line) -> Math:
    """As `Line.working`, but a long one breaks before an equals sign, never after."""
    terms = [each.html for each in (line.formula, line.numbers, line.result) if each]
    return Math(" = ".join(terms).replace(" = ", f" ={NO_BREAK}"), "", "")


def _typeset(value: object) -> object:
    """Text and Math escape their own words, and Jinja escapes all else."""
    if not isinstance(value, Text | Math):
        return value
    # Layout time follows the number of boxes. The whole page has the class that `Text.html`
    # wraps each formula in, and neighbouring italics can share an element.
    pieces = Text.of(value).pieces
    html = "".join([each.html if isinstance(each, Math) else Text((each,)).html for each in pieces])
    html = html.replace("</i>\u2009<i>", "\u2009")
    # WeasyPrint breaks after the first word of a run that would just fit but for its last space.
    html = _SPACE_BEFORE_BOX.sub("<span> </span>", html.replace(" <i>", "<i> "))
    return Markup(_UNIT_WITH_SLASH.sub(r'<span class="whole">\g<0></span>', html))


_ENVIRONMENT = layouts_in(LAYOUTS, finalize=_typeset)
_ENVIRONMENT.globals.update(
    plain=plain,
    rules_for=rules_for,
    LETTERS=LETTERS,
    wording=wording,
    levelled=levelled,
    working=_working,
    has_long_why=has_long_why,
)
