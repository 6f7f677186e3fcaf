"""A scene as SVG with no ids, styles or markers, so that many can share a page."""

from functools import cache, lru_cache
from html import escape

from qgen.figures import fonts, lettering
from qgen.figures.scene import Disc, Note, Pen, Scene, Shape
from qgen.figures.settings import Label

# Only a printed page carries qgen's font. Elsewhere the next ones stand in, with the same widths.
_FAMILIES = f"{fonts.SANS},Arial,Helvetica,Liberation Sans,sans-serif"


def write(scene: Scene, alt: str) -> str:
    left, top, width, height = scene.frame()
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="{left} {top} {width} {height}" '
        f'width="{width}" height="{height}" role="img" aria-label="{escape(alt)}" '
        f'font-family="{_FAMILIES}" font-size="{lettering.SIZE}" '
        f'stroke-linejoin="round"><path d="M{left} {top}h{width}v{height}h-{width}z" fill="#fff"/>'
        f"{_markup(scene)}</svg>"
    )


def _markup(scene: Scene) -> str:
    if scene.markup is None:
        elements = [
            f'<path d="{"".join([_path(shape, pen) for shape in shapes])}"{_paint(pen)}/>'
            for pen, shapes in sorted(scene.shapes.items())
        ]
        elements += [_text(note) for note in scene.notes]
        for x, y, part in scene.parts:
            inner = _markup(part)
            moved = f'<g transform="translate({_pair(x, y)})">{inner}</g>' if x or y else inner
            elements.append(moved)
        scene.markup = "".join(elements)
    return scene.markup


@lru_cache(maxsize=4096)
def _pair(x: float, y: float) -> str:
    return f"{round(x, 1) + 0:g} {round(y, 1) + 0:g}"  # adding zero turns -0.0 into 0.0


def _path(shape: Shape, pen: Pen) -> str:
    if isinstance(shape, Disc):
        r = round(shape.radius, 1)
        half = f"a{r:g} {r:g} 0 1 0 "
        return f"M{_pair(shape.x - r, shape.y)}{half}{2 * r:g} 0{half}{-2 * r:g} 0z"
    first, *rest = [_pair(x, y) for x, y in shape]
    return f"M{first}L{' '.join(rest)}{'' if pen.fill is None else 'z'}"


@cache
def _paint(pen: Pen) -> str:
    paint = f' fill="{"none" if pen.fill is None else _colour(pen.fill)}"'
    if pen.width:
        paint += f' stroke="{_colour(pen.grey)}" stroke-width="{pen.width:g}"'
    if pen.dashes:
        paint += f' stroke-dasharray="{" ".join([f"{each:g}" for each in pen.dashes])}"'
    return paint


def _colour(grey: int) -> str:
    return "#" + (f"{grey % 16:x}" if grey % 17 == 0 else f"{grey:02x}") * 3


def _text(note: Note) -> str:
    if note.turned:
        place = f'transform="translate({_pair(note.x + 4, note.y)}) rotate(-90)"'
    else:
        x, y = _pair(note.x, note.y + 4).split()
        place = f'x="{x}" y="{y}"'
    anchor = "" if note.anchor == "start" else f' text-anchor="{note.anchor}"'
    return f"<text {place}{anchor}{_letters(note.label)}</text>"


@lru_cache(maxsize=2048)
def _letters(label: Label | str) -> str:
    """The end of the opening tag, and the content."""
    runs = lettering.runs(label)
    spans, dropped = [], False
    for words, style in runs:
        # SVG would drop ordinary spaces at the ends of a span.
        words = escape(words, quote=False).replace(" ", "\u00a0")
        attributes = ' font-style="italic"' if style == "italic" else ""
        if len(runs) == 1 and style != "sub":
            return f"{attributes}>{words}"
        if style == "sub":
            attributes = f' font-size="{lettering.SUB_SIZE}" dy="{lettering.SUB_DROP}"'
        elif dropped:
            attributes += f' dy="-{lettering.SUB_DROP}"'
        dropped = style == "sub"
        spans.append(f"<tspan{attributes}>{words}</tspan>")
    return ">" + "".join(spans)
