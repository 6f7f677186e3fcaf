"""Set a worksheet or a key as HTML."""

import re

from markupsafe import Markup

from qgen.display.layouts import layouts_in
from qgen.model.question import LETTERS
from qgen.model.text import Math, Text
from qgen.quantities.rounding import NO_BREAK
from qgen.sheets import measure
from qgen.sheets.content import ClassKeyContent, Content, KeyContent, WorkedLine, WorksheetContent
from qgen.sheets.document import LAYOUTS, Document, read_css, text_area
from qgen.sheets.large_print import scaled_rules
from qgen.sheets.logo import Logo
from qgen.sheets.running_text import wording

_SPACE_BEFORE_BOX = re.compile(r"(?<=[a-z,:.]) (?=<span)")
_UNIT_WITH_SLASH = re.compile(f"(?<=[\\d⁰¹²³⁴-⁹]{NO_BREAK})[A-Za-z·²³]+/[A-Za-z°·²³⁴]+")
_LAYOUT_AND_CSS = {
    WorksheetContent: ("worksheet.html", "worksheet.css"),
    KeyContent: ("key.html", "key.css"),
    ClassKeyContent: ("class_key.html", "key.css"),
}


def as_html(content: Content) -> Document:
    setup, (layout, own_css) = content.setup, _LAYOUT_AND_CSS[type(content)]
    body = _ENVIRONMENT.get_template(layout).render(
        content=content, mm=lambda length: f"{length * setup.scale:.1f}mm"
    )
    css = read_css(LAYOUTS / "question.css") + read_css(LAYOUTS / own_css)
    is_narrow = measure.is_narrow(text_area(setup.paper)[0] / setup.scale)
    resized = scaled_rules(css, setup.scale, is_narrow) if setup.scale != 1 else ""
    if content.masthead and content.masthead.logo:
        css += _logo_rule(content.masthead.logo)
    return Document(setup.title, body, setup.footer, setup.paper, css, setup.scale, resized)


def _logo_rule(logo: Logo) -> str:
    """In the stylesheet, so that a class set holds the picture once."""
    return f'.logo{{background-image:url("data:{logo.media_type};base64,{logo.base64}")}}'


def _working(line: WorkedLine) -> Math:
    """A long one breaks before an equals sign, never after."""
    html = " = ".join([each.html for each in line.terms])
    return Math(html.replace(" = ", f" ={NO_BREAK}"), "", "")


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
_ENVIRONMENT.globals.update(LETTERS=LETTERS, wording=wording, working=_working)
