"""One Word file. Each paper or key in it is a section, with its own footer and page numbers."""

from collections.abc import Iterator
from pathlib import Path
from typing import assert_never

from qgen.sheets.content import ClassKeyContent, Content, KeyContent, WorksheetContent
from qgen.sheets.document import BOTTOM_MARGIN, PAPER_SIZES, SIDE_MARGIN, TOP_MARGIN
from qgen.sheets.word.key import class_key, key
from qgen.sheets.word.lists import WordLists
from qgen.sheets.word.package import WordPackage
from qgen.sheets.word.page import WordPage
from qgen.sheets.word.runs import TAB, field, runs
from qgen.sheets.word.styles import size_suffix, styles, twips
from qgen.sheets.word.worksheet import worksheet

_FOOTER_MARGIN = 9  # mm
# Without the first, Word opens the file in its mode for old documents.
_SETTINGS = (
    '<w:compat><w:compatSetting w:name="compatibilityMode" '
    'w:uri="http://schemas.microsoft.com/office/word" w:val="15"/></w:compat>'
    '<m:mathPr><m:mathFont m:val="Cambria Math"/><m:dispDef/><m:defJc m:val="left"/></m:mathPr>'
)


class WordFile:
    def __init__(self, path: Path) -> None:
        self.unprintable: dict[str, None] = {}
        self._path, self._package, self._lists = path, WordPackage(), WordLists()
        self._sections: list[tuple[WordPage, str]] = []
        self._sizes: list[float] = []
        self._question_lists: dict[float, int] = {}

    def add(self, content: Content) -> None:
        size = content.setup.font_size
        if size not in self._sizes:
            self._sizes.append(size)
        page = WordPage(
            content.setup, size_suffix(size, self._sizes[0]), self._package, self._lists
        )
        self._sections.append((page, "".join(self._blocks(page, content))))

    def save(self) -> list[Path]:
        # Word leaves a side blank between two pages numbered 1 only where it knows of two sides.
        two_sided = "<w:mirrorMargins/>" if self._is_class_set else ""
        self._package.add_part("styles", "styles", styles(self._sizes, self._question_lists))
        self._package.add_part("numbering", "numbering", self._lists.xml())
        self._package.add_part("settings", "settings", two_sided + _SETTINGS)
        body: list[str] = []
        for number, (page, blocks) in enumerate(self._sections, 1):
            section = self._section(page, number)
            is_last = number == len(self._sections)
            body += blocks, section if is_last else page.paragraph("Block End", "", section)
        self._package.save(self._path, self._sections[0][0].setup.title, body)
        return [self._path]

    @property
    def _is_class_set(self) -> bool:
        return bool(self._question_lists) and len(self._sections) > 1

    def _blocks(self, page: WordPage, content: Content) -> Iterator[str]:
        match content:
            case WorksheetContent(setup=setup, questions=questions):
                list_id = self._lists.questions(questions[0].heading, setup.scale, page.suffix)
                self._question_lists.setdefault(setup.font_size, list_id)
                return worksheet(page, content, list_id)
            case KeyContent():
                return key(page, content)
            case ClassKeyContent():
                return class_key(page, content)
            case _:
                assert_never(content)

    def _section(self, page: WordPage, number: int) -> str:
        # LibreOffice cannot count the pages of a section, so only a lone one says "of 3".
        total = runs(" of ") + field("NUMPAGES") if len(self._sections) == 1 else ""
        words = runs(page.setup.footer) + TAB + runs("Page\u00a0") + field("PAGE") + total
        footer = page.paragraph("Footer", words, page.tab_at_margin())
        relation = self._package.add_part("footer", "ftr", footer, number)
        width, height = map(twips, PAPER_SIZES[page.setup.paper])
        side, edge = twips(SIDE_MARGIN), twips(_FOOTER_MARGIN)
        return (
            f'<w:sectPr><w:footerReference w:type="default" r:id="{relation}"/>'
            f'<w:type w:val="{"oddPage" if self._is_class_set else "nextPage"}"/>'
            f'<w:pgSz w:w="{width}" w:h="{height}"/><w:pgMar w:top="{twips(TOP_MARGIN)}" '
            f'w:right="{side}" w:bottom="{twips(BOTTOM_MARGIN)}" w:left="{side}" '
            f'w:header="{edge}" w:footer="{edge}" w:gutter="0"/>'
            '<w:pgNumType w:start="1"/></w:sectPr>'
        )
