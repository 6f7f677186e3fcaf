"""The named styles. A paper in another type size than the file's first has its own set."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from qgen.model.layout import USUAL_FONT_SIZE
from qgen.sheets.word.runs import BOLD

INDENT = 7.0  # mm, for each level of a list
RULE_HEIGHT, _LINE = 8.0, 4.8
LIST_LEVELS = ("Question", "Part", "Option")


class _Look(NamedTuple):
    """Sizes are in pt, and lengths in mm, at the usual type size."""

    size: float = USUAL_FONT_SIZE
    sans: bool = False
    bold: bool = False
    before: float = 0
    after: float = 0
    indent: float = 0
    hanging: float = 0
    is_single_spaced: bool = False
    keep: bool = False  # on the page of the next paragraph
    rule: float = 0  # in pt, under it
    bar: bool = False  # down its left side
    align: str = ""
    outline: int = 0
    based_on: str = "Normal"


_HEADING = _Look(10.5, True, True, before=3, after=1.6, keep=True, rule=0.5, outline=2)
_STYLES = {
    "Normal": _Look(based_on=""),
    "Title": _Look(17, sans=True, bold=True, keep=True),
    "Subtitle": _Look(9.5, sans=True, before=1, after=2, rule=1.25),
    "Heading 1": _Look(12, True, True, before=3, after=1, keep=True, outline=1),
    "Heading 2": _HEADING,
    "Footer": _Look(8, sans=True),
    "School": _Look(10, sans=True),
    "Name Line": _Look(before=4),
    "Instructions": _Look(10),
    "Question": _HEADING._replace(based_on="Heading 2"),
    "Wording": _Look(after=1.5, keep=True),
    "Part": _Look(after=1.5, keep=True),
    "Part Continued": _Look(after=1.5, indent=INDENT, keep=True),
    "Option": _Look(after=1, keep=True),
    "Equation": _Look(after=1.5, indent=INDENT, keep=True),
    "Figure": _Look(after=1, is_single_spaced=True, keep=True, align="center"),
    "Table Text": _Look(10, keep=True),
    "Reason": _Look(9),
    "Working": _Look(before=0.4, after=0.4),
    "Working Space": _Look(1, keep=True),
    "Answer Box": _Look(keep=True),
    "Ruled Line": _Look(before=RULE_HEIGHT - _LINE, keep=True),
    "Practice Answer": _Look(after=1.5, indent=13, hanging=13),
    "Solution": _Look(9.5, after=0.7, keep=True),
    "Solution Working": _Look(9.5, before=0.3, after=0.3),
    "Key Text": _Look(9.5),
    "Key Heading": _Look(8.5, sans=True, bold=True, keep=True),
    "Marking": _Look(9.5, indent=2.5, keep=True, bar=True),
    "Small Table Text": _Look(8.5, keep=True),
    # Word needs a paragraph after each table. A page may end only at the second kind.
    "Gap": _Look(1, after=0.6, keep=True),
    "Block End": _Look(1),
}
_CHARACTER_STYLES = {"Note": _Look(8.5, sans=True), "Label": _Look(8.5, sans=True, bold=True)}


def twips(mm: float) -> int:
    return round(mm * 1440 / 25.4)


def style_id(name: str, suffix: str) -> str:
    return f"{name}{suffix}".replace(" ", "").replace(".", "-")


def size_suffix(size: float, first: float) -> str:
    return "" if size == first else f" at {size:g} pt"


def border(side: str, points: float, colour: str = "000000", gap: int = 0) -> str:
    return (
        f'<w:{side} w:val="single" w:sz="{round(8 * points)}" w:space="{gap}" w:color="{colour}"/>'
    )


def styles(sizes: Sequence[float], question_lists: Mapping[float, int]) -> str:
    """`question_lists` has, for each size, the list that numbers its first paper."""
    defaults = (
        f"<w:rPrDefault><w:rPr>{_font('Times New Roman')}{_size(sizes[0])}</w:rPr></w:rPrDefault>"
        '<w:pPrDefault><w:pPr><w:spacing w:line="259" w:lineRule="auto"/></w:pPr></w:pPrDefault>'
    )
    found = [f"<w:docDefaults>{defaults}</w:docDefaults>"]
    for size in sizes:
        suffix, scale = size_suffix(size, sizes[0]), size / USUAL_FONT_SIZE
        for name, look in _STYLES.items():
            layout = _layout(look, scale, _numbered(name, question_lists.get(size)))
            found.append(_style("paragraph", name, suffix, look, layout, scale))
        for name, look in _CHARACTER_STYLES.items():
            found.append(_style("character", name, suffix, look._replace(based_on=""), "", scale))
    return "".join(found)


def _numbered(name: str, list_id: int | None) -> str:
    return numbered(list_id, LIST_LEVELS.index(name)) if list_id and name in LIST_LEVELS else ""


def numbered(list_id: int, level: int = 0) -> str:
    return f'<w:numPr><w:ilvl w:val="{level}"/><w:numId w:val="{list_id}"/></w:numPr>'


def _style(kind: str, name: str, suffix: str, look: _Look, layout: str, scale: float) -> str:
    parent = name if suffix else look.based_on
    is_default = name == "Normal" and not suffix
    # Word knows its own headings and footer by names in lower case.
    shown = name.lower() if name.startswith(("Heading", "Footer")) and not suffix else name + suffix
    points = min(look.size * scale, 12) if name == "Footer" else look.size * scale
    letters = (
        (_font("Arial") if look.sans else "")
        + (BOLD if look.bold else "")
        + (_size(points) if suffix or look.size != USUAL_FONT_SIZE else "")
    )
    return (
        f'<w:style w:type="{kind}" w:default="{is_default:d}" w:styleId="{style_id(name, suffix)}">'
        f'<w:name w:val="{shown}"/>'
        + (parent and f'<w:basedOn w:val="{style_id(parent, "")}"/>')
        + f"<w:qFormat/>{layout}<w:rPr>{letters}</w:rPr></w:style>"
    )


def _layout(look: _Look, scale: float, numbering: str) -> str:
    before, after, indent, hanging = (
        twips(scale * mm) for mm in (look.before, look.after, look.indent, look.hanging)
    )
    single = ' w:line="240" w:lineRule="auto"' if look.is_single_spaced else ""
    lines = border("left", 1.5, gap=6) if look.bar else ""
    lines += border("bottom", look.rule, gap=1) if look.rule else ""
    properties = (
        "<w:keepNext/><w:keepLines/>" if look.keep else "",
        f"<w:widowControl/>{numbering}",
        lines and f"<w:pBdr>{lines}</w:pBdr>",
        f'<w:spacing w:before="{before}" w:after="{after}"{single}/>',
        f'<w:ind w:left="{indent}" w:hanging="{hanging}"/>' if indent else "",
        look.align and f'<w:jc w:val="{look.align}"/>',
        f'<w:outlineLvl w:val="{look.outline - 1}"/>' if look.outline else "",
    )
    return f"<w:pPr>{''.join(properties)}</w:pPr>"


def _font(name: str) -> str:
    return f'<w:rFonts w:ascii="{name}" w:hAnsi="{name}" w:cs="{name}"/>'


def _size(points: float) -> str:
    return f'<w:sz w:val="{round(2 * points)}"/><w:szCs w:val="{round(2 * points)}"/>'
