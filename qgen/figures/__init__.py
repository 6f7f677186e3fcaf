"""Figures drawn from a variant's values: as SVG, PNG, words, or a sketch for the terminal."""

from collections.abc import Mapping

from qgen.errors import QgenError, nearest
from qgen.figures import svg_writer
from qgen.figures.kind import FigureKind
from qgen.figures.kinds import KINDS
from qgen.figures.settings import NOTATION, Settings, with_notation
from qgen.model.question import Figure, Setting
from qgen.quantities.units import System

__all__ = [
    "check",
    "defaults",
    "describe",
    "is_key_only",
    "png",
    "sketch",
    "svg",
    "with_notation",
    "words_suffice",
]

# The first whose dimensions a template has is taken as its section.
_USUAL_SECTIONS = (
    ("i", "h", "b", "tw", "tf"),
    ("box", "b", "h", "t"),
    ("rect", "b", "h"),
    ("tube", "d", "t"),
    ("circle", "d"),
)


# A figure is mostly drawn straight after it is checked, so it need not be read again.
_LAST_CHECKED: list[tuple[Settings, FigureKind]] = []


def check(kind: str, settings: Mapping[str, Setting], units: System = "si") -> None:
    """Raise QgenError, naming the setting and the mend, unless this figure can be drawn."""
    known = (*_kind(kind).settings, "key_only")
    for name in settings:
        if name not in known and name != NOTATION:
            raise QgenError(f"The {kind} figure has no setting '{name}'. {nearest(name, known)}")
    reader = Settings(kind, settings, units)
    reader.flag("key_only")
    _LAST_CHECKED[:] = [(reader, _kind(kind)(reader))]


def defaults(kind: str, names: Mapping[str, str]) -> dict[str, object]:
    """The [figure] table that `figure = "kind"` stands for. `names` are "number" or "row"."""
    chosen = _kind(kind)
    table: dict[str, object] = {"kind": kind}
    table |= {setting: name for setting, name in chosen.usual.items() if name in names}
    if "section" in chosen.settings:
        for shape, *dimensions in _USUAL_SECTIONS:
            if all(names.get(name) == "number" for name in dimensions):
                table["section"] = [shape, *dimensions]
                break
    return table


def svg(figure: Figure, *, solved: bool = False) -> str:
    """Standalone SVG, sized to print. `solved` adds what a key shows."""
    drawing = _read(figure)
    return svg_writer.write(drawing.draw(solved), drawing.words())


def words_and_svgs(figure: Figure) -> tuple[str, str | None, str]:
    """The alt text, the student's picture if they get one, and the key's."""
    drawing = _read(figure)
    words = drawing.words()
    asked = None if is_key_only(figure) else svg_writer.write(drawing.draw(False), words)
    return words, asked, svg_writer.write(drawing.draw(True), words)


def png(figure: Figure, *, solved: bool = False) -> bytes:
    """The same picture with two pixels to each px of the SVG."""
    from qgen.figures import png_writer

    return png_writer.write(_read(figure).draw(solved))


def describe(figure: Figure) -> str:
    """Alt text: all that the unsolved picture shows, and no more."""
    return _read(figure).words()


def words_suffice(figure: Figure) -> bool:
    """Whether a question can be answered from `describe` in place of the picture."""
    return _kind(figure.kind).words_suffice or is_key_only(figure)


def sketch(figure: Figure, *, solved: bool = False) -> str:
    """A few lines of Unicode for a terminal, or "" where they would not help."""
    return _read(figure).sketch(solved)


def is_key_only(figure: Figure) -> bool:
    return figure.settings.get("key_only") is True


def _kind(name: str) -> type[FigureKind]:
    if name not in KINDS:
        raise QgenError(f"There is no figure of kind '{name}'. {nearest(name, KINDS)}")
    return KINDS[name]


def _read(figure: Figure) -> FigureKind:
    for reader, drawing in _LAST_CHECKED:
        if reader.given is figure.settings and (reader.kind, reader.units) == (
            figure.kind,
            figure.units,
        ):
            return drawing
    return _kind(figure.kind)(Settings(figure.kind, figure.settings, figure.units))
