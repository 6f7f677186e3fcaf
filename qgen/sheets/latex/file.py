"""One LaTeX file. Each paper or key in it has its own footer and page numbers."""

import hashlib
from collections.abc import Iterator
from pathlib import Path
from typing import assert_never

from qgen.sheets.content import ClassKeyContent, Content, KeyContent, WorksheetContent
from qgen.sheets.document import BOTTOM_MARGIN, SIDE_MARGIN, TOP_MARGIN
from qgen.sheets.editable import FIGURES
from qgen.sheets.latex.escaping import NON_LATIN, words
from qgen.sheets.latex.key import class_key, key
from qgen.sheets.latex.page import LatexPage, command, wrapped
from qgen.sheets.latex.worksheet import worksheet

_PREAMBLES = Path(__file__).parent / "preambles"
_LAST_LINE = b"% By this fingerprint qgen knows whether you have edited the file: "


class LatexFile:
    def __init__(self, path: Path) -> None:
        self.unprintable: dict[str, None] = {}
        self._path, self._papers = path, list[str]()
        self._paper_size, self._is_worksheet = "", False

    def add(self, content: Content) -> None:
        setup, number = content.setup, len(self._papers) + 1
        self._paper_size, self._is_worksheet = setup.paper, isinstance(content, WorksheetContent)
        lines = [
            ("\\freshsheet" if self._is_worksheet else "\\clearpage") if number > 1 else "",
            command("startpaper", str(number), f"{setup.font_size:g}pt", words(setup.footer)),
            *_lines(LatexPage(setup, self._path.parent), content),
            command("finishpaper", str(number)),
        ]
        self._papers.append("".join(f"{wrapped(line)}\n" for line in lines))
        self.unprintable |= dict.fromkeys(NON_LATIN.findall(self._papers[-1]))

    def save(self) -> list[Path]:
        names = ["page", "worksheet" if self._is_worksheet else "key"]
        names += ["non_latin"] if self.unprintable else []
        margins = f"hmargin={SIDE_MARGIN}mm,top={TOP_MARGIN}mm,bottom={BOTTOM_MARGIN}mm"
        pieces = [
            f"% Compile twice with pdflatex or lualatex, with the folder {FIGURES} beside it.",
            f"\\documentclass[11pt,{self._paper_size}paper]{{exam}}",
            f"\\usepackage[{margins},footskip=9mm]{{geometry}}",
            *((_PREAMBLES / f"{name}.tex").read_text("utf-8") for name in names),
            "\\begin{document}",
            *self._papers,
            "\\end{document}\n",
        ]
        source = "\n".join(pieces).encode()
        self._path.write_bytes(source + _last_line(source))
        figures = self._path.parent / FIGURES
        return [self._path, figures] if figures.is_dir() else [self._path]


def is_as_written(path: Path) -> bool:
    whole = path.read_bytes()
    source = whole.rpartition(_LAST_LINE)[0]
    return whole == source + _last_line(source)


def _last_line(source: bytes) -> bytes:
    return _LAST_LINE + hashlib.sha256(source).hexdigest()[:16].encode() + b"\n"


def _lines(page: LatexPage, content: Content) -> Iterator[str]:
    match content:
        case WorksheetContent():
            return worksheet(page, content)
        case KeyContent():
            return key(page, content)
        case ClassKeyContent():
            return class_key(page, content)
        case _:
            assert_never(content)
