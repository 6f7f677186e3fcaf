"""Paragraphs, tables and pictures, at one paper's type size. Lengths are as the content's."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from qgen.model.text import Text
from qgen.sheets.content import PageSetup
from qgen.sheets.document import text_area
from qgen.sheets.word.lists import WordLists
from qgen.sheets.word.package import WordPackage
from qgen.sheets.word.runs import escaped, runs
from qgen.sheets.word.styles import style_id, twips

KEEP = "<w:keepNext/>"
RIGHT = '<w:jc w:val="right"/>'

_EMUS_A_MM = 36000
_PICTURE = "http://schemas.openxmlformats.org/drawingml/2006/picture"


class WordCell(NamedTuple):
    blocks: str  # which end with a paragraph
    borders: str = ""
    span: int = 1
    align: str = "top"


@dataclass(frozen=True)
class WordPage:
    setup: PageSetup
    suffix: str  # of its styles' names
    package: WordPackage
    lists: WordLists

    @property
    def width(self) -> float:
        return text_area(self.setup.paper)[0] / self.setup.scale

    def twips(self, length: float) -> int:
        return twips(length * self.setup.scale)

    def paragraph(self, style: str, content: str = "", properties: str = "") -> str:
        named = f'<w:pStyle w:val="{style_id(style, self.suffix)}"/>'
        return f"<w:p><w:pPr>{named}{properties}</w:pPr>{content}</w:p>"

    def note(self, words: str) -> str:
        """Small, and not bold even in a heading."""
        return runs(words, f'<w:rStyle w:val="{style_id("Note", self.suffix)}"/><w:b w:val="0"/>')

    def label(self, words: Text | str) -> str:
        return runs(words, f'<w:rStyle w:val="{style_id("Label", self.suffix)}"/>')

    def heading(self, words: str, note: str) -> str:
        return self.paragraph("Heading 2", runs(words) + self.note(f"\u2002{note}"))

    def tab_at_margin(self, leader: str = "none") -> str:
        place = self.twips(self.width)
        return f'<w:tabs><w:tab w:val="right" w:leader="{leader}" w:pos="{place}"/></w:tabs>'

    def table(
        self,
        widths: Sequence[float],
        rows: Iterable[Sequence[WordCell]],
        *,
        indent: float = 0,
        padding: float = 1.5,
        height: float = 0,
        has_head: bool = False,
        end: str = "Gap",
    ) -> str:
        """`padding` is at the right of each cell, and `end` is the next paragraph's style."""
        grid = [*map(self.twips, widths)]
        properties = (
            f'<w:tblW w:w="{sum(grid)}" w:type="dxa"/>'
            f'<w:tblInd w:w="{self.twips(indent)}" w:type="dxa"/><w:tblLayout w:type="fixed"/>'
            '<w:tblCellMar><w:left w:w="0" w:type="dxa"/>'
            f'<w:right w:w="{self.twips(padding)}" w:type="dxa"/></w:tblCellMar>'
        )
        columns = "".join(f'<w:gridCol w:w="{each}"/>' for each in grid)
        tall = f'<w:trHeight w:val="{self.twips(height)}"/>' if height else ""
        body = "".join(
            _row(cells, grid, tall + ("<w:tblHeader/>" if has_head and not index else ""))
            for index, cells in enumerate(rows)
        )
        table = f"<w:tbl><w:tblPr>{properties}</w:tblPr><w:tblGrid>{columns}</w:tblGrid>{body}"
        return f"{table}</w:tbl>{self.paragraph(end)}"

    def grid(self, cells: Sequence[str], columns: int, width: float, indent: float = 0) -> str:
        """These blocks, row by row, in equal columns."""
        filled = [*cells, *(self.paragraph("Gap") for _ in range(-len(cells) % columns))]
        rows = ([*map(WordCell, filled[at : at + columns])] for at in range(0, len(cells), columns))
        return self.table([width / columns] * columns, rows, indent=indent)

    def picture(self, data: bytes, suffix: str, size: tuple[float, float], alt: str) -> str:
        """A run."""
        relation, number = self.package.add_picture(data, suffix), self.package.pictures_placed
        across, down = (round(each * self.setup.scale * _EMUS_A_MM) for each in size)
        extent = f'cx="{across}" cy="{down}"'
        named = f'id="{number}" name="Picture {number}" descr="{escaped(alt)}"'
        return (
            '<w:r><w:drawing><wp:inline distT="0" distB="0" distL="0" distR="0">'
            f"<wp:extent {extent}/><wp:docPr {named}/><wp:cNvGraphicFramePr>"
            '<a:graphicFrameLocks noChangeAspect="1"/></wp:cNvGraphicFramePr>'
            f'<a:graphic><a:graphicData uri="{_PICTURE}"><pic:pic>'
            f"<pic:nvPicPr><pic:cNvPr {named}/><pic:cNvPicPr/></pic:nvPicPr>"
            f'<pic:blipFill><a:blip r:embed="{relation}"/><a:stretch><a:fillRect/></a:stretch>'
            f'</pic:blipFill><pic:spPr><a:xfrm><a:off x="0" y="0"/><a:ext {extent}/></a:xfrm>'
            '<a:prstGeom prst="rect"><a:avLst/></a:prstGeom></pic:spPr>'
            "</pic:pic></a:graphicData></a:graphic></wp:inline></w:drawing></w:r>"
        )


def _row(cells: Sequence[WordCell], grid: list[int], properties: str) -> str:
    found, at = [], 0
    for cell in cells:
        found.append(
            f'<w:tc><w:tcPr><w:tcW w:w="{sum(grid[at : at + cell.span])}" w:type="dxa"/>'
            + (f'<w:gridSpan w:val="{cell.span}"/>' if cell.span > 1 else "")
            + (cell.borders and f"<w:tcBorders>{cell.borders}</w:tcBorders>")
            + f'<w:vAlign w:val="{cell.align}"/></w:tcPr>{cell.blocks}</w:tc>'
        )
        at += cell.span
    return f"<w:tr><w:trPr><w:cantSplit/>{properties}</w:trPr>{''.join(found)}</w:tr>"
