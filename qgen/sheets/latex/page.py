"""Lengths and picture files for one paper, and the layout of the source itself."""

import hashlib
import textwrap
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path

from qgen.sheets.content import PageSetup, Picture
from qgen.sheets.document import text_area
from qgen.sheets.editable import FIGURES
from qgen.sheets.latex.figure_pdf import figure_pdf
from qgen.sheets.logo import Logo
from qgen.sheets.raster import figure_png, is_in_own_font, logo_picture

_LINE_LENGTH = 100


@dataclass(frozen=True)
class LatexPage:
    setup: PageSetup
    folder: Path  # of the source

    @property
    def width(self) -> float:
        """In mm at the usual type size, as every length of the content is."""
        return text_area(self.setup.paper)[0] / self.setup.scale

    def mm(self, length: float) -> str:
        return f"{round(length * self.setup.scale, 1):g}mm"

    def figure(self, picture: Picture) -> str:
        if is_in_own_font(picture.svg):
            data, suffix = figure_pdf(picture.svg), "pdf"
        else:
            data, suffix = figure_png(picture.svg, picture.width * self.setup.scale), "png"
        return self._included(picture.figure.kind, data, suffix, picture.width)

    def logo(self, logo: Logo) -> str:
        return self._included("logo", *logo_picture(logo), logo.size[0])

    def _included(self, kind: str, data: bytes, suffix: str, width: float) -> str:
        """Named by its content, so that a later run never replaces one that is still in use."""
        name = f"{FIGURES}/{kind}-{hashlib.sha256(data).hexdigest()[:10]}.{suffix}"
        (self.folder / FIGURES).mkdir(exist_ok=True)
        (self.folder / name).write_bytes(data)
        return f"\\includegraphics[width={self.mm(width)}]{{{name}}}"


def environment(name: str, lines: Iterable[str], arguments: str = "") -> Iterator[str]:
    yield f"\\begin{{{name}}}{arguments}"
    yield from (line and f"  {line}" for line in lines)
    yield f"\\end{{{name}}}"


def command(name: str, *arguments: str) -> str:
    return f"\\{name}" + "".join(f"{{{each}}}" for each in arguments)


def table_row(cells: Iterable[str]) -> str:
    return " & ".join(cells) + " \\\\"


def wrapped(line: str) -> str:
    if len(line) <= _LINE_LENGTH:
        return line
    indent = line[: len(line) - len(line.lstrip())]
    return textwrap.fill(
        line,
        _LINE_LENGTH,
        subsequent_indent=f"{indent}  ",
        break_long_words=False,
        break_on_hyphens=False,
    )
