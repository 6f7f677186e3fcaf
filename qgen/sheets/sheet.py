"""What every paper of one worksheet has in common."""

import unicodedata
from dataclasses import dataclass

from qgen.model.question import Paper
from qgen.sheets.document import LAYOUTS, Document, PaperSize, read_css


@dataclass(frozen=True, slots=True)
class SheetOptions:
    title: str
    seed: int
    paper: PaperSize = "a4"
    instructions: str = ""
    minutes: int = 0
    formula_sheet: bool = False
    practice: bool = False

    def document(self, body: str, footer: str, *, is_key: bool = False) -> Document:
        names = ("question.css", "key.css" if is_key else "worksheet.css")
        css = "".join(read_css(LAYOUTS / name) for name in names)
        title = f"Key: {self.title}" if is_key else self.title
        return Document(title, body, " · ".join(filter(None, (footer, title))), self.paper, css)


def whose(paper: Paper) -> str:
    """ "A. Student · 0042 · Paper K7Q2XM" or "Version 3"; nothing for a single paper."""
    if paper.student is None:
        return paper.heading
    # The mark after the name keeps a right-to-left one from taking the id with it.
    name = paper.student.name
    if any(unicodedata.bidirectional(letter) in ("R", "AL") for letter in name):
        name += "\u200e"
    return " · ".join(filter(None, (name, paper.student.id, paper.heading)))
