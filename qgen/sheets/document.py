"""A run of pages with its own footer and page numbers, and the HTML around it."""

import base64
import re
from dataclasses import dataclass
from functools import cache
from html import escape
from pathlib import Path

from qgen.figures.fonts import font_rules
from qgen.model.layout import PaperSize

# Width and height, in mm.
PAPER_SIZES: dict[PaperSize, tuple[float, float]] = {"a4": (210, 297), "letter": (215.9, 279.4)}
SIDE_MARGIN, TOP_MARGIN, BOTTOM_MARGIN = 19, 16, 19

LAYOUTS = Path(__file__).parent / "layouts"
CLOSING = "</body>\n</html>\n"
NO_PAGE_NUMBERS = '@page{@bottom-right{content:""}}'

_FOOTER_CHARACTERS = 90
_NOTHING_FETCHED = "default-src 'none'; img-src data:; font-src data:; style-src 'unsafe-inline'"


@dataclass(frozen=True, slots=True)
class Document:
    title: str
    body: str  # HTML; all else is plain text
    footer: str = ""
    paper: PaperSize = "a4"
    css: str = ""  # laid over page.css and maths.css
    scale: float = 1.0  # of its type, for large print
    scaled_css: str = ""  # for this document alone, under `size_class`

    @property
    def footer_size(self) -> float:
        """In pt. The margin has no room for more than 12."""
        return round(min(max(8.0, 8 * self.scale), 12.0), 1)

    @property
    def stylesheet(self) -> str:
        """The rules that many documents share, so that they are parsed once."""
        margins = f"{TOP_MARGIN}mm {SIDE_MARGIN}mm {BOTTOM_MARGIN}mm"
        size = f"@page{{size:{self.paper};margin:{margins}}}"
        return f"{size}\n{_page_css()}{self.css}"

    @property
    def has_page_numbers(self) -> bool:
        """`css` may turn them off, with the rule of NO_PAGE_NUMBERS."""
        return not re.search(r'@bottom-right\s*{\s*content:\s*(""|none)', self.css)

    def opening(self, *, styled: bool = True) -> str:
        return (
            '<!DOCTYPE html>\n<html lang="en">\n<head>\n<meta charset="utf-8">\n'
            '<meta name="viewport" content="width=device-width, initial-scale=1">\n'
            f'<meta http-equiv="Content-Security-Policy" content="{_NOTHING_FETCHED}">\n'
            f'<link rel="icon" href="data:,">\n<title>{escape(self.title)}</title>\n'
            + (f"<style>\n{self.stylesheet}{_embedded_fonts()}</style>\n" if styled else "")
            + '</head>\n<body class="m">\n'
        )

    def html(self, *, styled: bool = True) -> str:
        """A whole file. Without `styled`, the printer is given `stylesheet` and the fonts."""
        style = f"<style>@page{{{self._footer_rule()}}}{self.scaled_css}</style>"
        article = f"<article{self._class}>{self.body}</article>"
        return f"{self.opening(styled=styled)}{style}\n{article}\n{CLOSING}"

    @property
    def _class(self) -> str:
        return f' class="{size_class(self.scale)}"' if self.scaled_css else ""

    def among_others(self, place: int) -> str:
        """As one of several in a file, after `opening`. Each counts its own pages."""
        name = f"p{place}"
        numbered = f'counter-increment:{name};@bottom-right{{content:"Page " counter({name})}}'
        return self._on_own_pages(name, numbered)

    def unnumbered(self, place: int) -> str:
        """As `among_others`, for a printer that writes the page numbers afterwards."""
        return self._on_own_pages(f"p{place}", "")

    def _on_own_pages(self, name: str, page_rules: str) -> str:
        return (
            f"<style>@page {name}{{{page_rules}{self._footer_rule()}}}{self.scaled_css}</style>\n"
            f'<article id="{name}"{self._class} style="page:{name}">{self.body}</article>\n'
        )

    def _footer_rule(self) -> str:
        words = self.footer
        if len(words) > _FOOTER_CHARACTERS:
            words = words[: _FOOTER_CHARACTERS - 1] + "…"
        quoted = re.sub(r'["\\<>&\x00-\x1f]', lambda found: f"\\{ord(found[0]):x} ", words)
        rule = f'@bottom-left{{content:"{quoted}"}}'
        if self.scale > 1:
            size = f"font-size:{self.footer_size}pt"
            rule += f"@bottom-left{{{size};width:80%}}@bottom-right{{{size};width:20%}}"
        return rule


def size_class(scale: float) -> str:
    return f"size{round(1000 * scale)}"


def text_area(paper: PaperSize) -> tuple[float, float]:
    """The width and height inside the margins, in mm."""
    width, height = PAPER_SIZES[paper]
    return width - 2 * SIDE_MARGIN, height - TOP_MARGIN - BOTTOM_MARGIN


@cache
def read_css(path: Path) -> str:
    return re.sub(r"/\*.*?\*/\s*", "", path.read_text(encoding="utf-8"), flags=re.DOTALL)


@cache
def _embedded_fonts() -> str:
    def packed(path: Path) -> str:
        woff = path.with_suffix(".woff").read_bytes()
        return f"data:font/woff;base64,{base64.b64encode(woff).decode()}"

    return font_rules(packed)


def _page_css() -> str:
    maths = LAYOUTS.parents[1] / "formulas" / "maths.css"
    return read_css(LAYOUTS / "page.css") + read_css(maths)
