"""What every paper of one worksheet has in common."""

import unicodedata
from dataclasses import dataclass

from qgen.model.layout import USUAL_FONT_SIZE, KeyLength, PaperSize, Space
from qgen.model.question import Paper
from qgen.sheets.content import PageSetup
from qgen.sheets.logo import Logo


@dataclass(frozen=True, slots=True)
class SheetOptions:
    title: str
    seed: int
    paper: PaperSize = "a4"
    instructions: str = ""
    minutes: int = 0
    formula_sheet: bool = False
    practice: bool = False
    header: str = ""
    logo: Logo | None = None
    space: Space | None = None  # with none chosen it is normal, or what `pages` leaves
    pages: int = 0
    font_size: float = USUAL_FONT_SIZE
    key: KeyLength | None = None  # with none chosen it is full, or for a class the answers

    def page_setup(self, paper: Paper) -> PageSetup:
        font_size = max(self.font_size, paper.student.font_size if paper.student else 0)
        return PageSetup(self.title, _footer(whose(paper), self.title), self.paper, font_size)

    def key_setup(self, about: str) -> PageSetup:
        title = f"Key: {self.title}"
        return PageSetup(title, _footer(about, title), self.paper)


def _footer(about: str, title: str) -> str:
    return f"{about} · {title}" if about else title


def whose(paper: Paper) -> str:
    """ "A. Student · 0042 · Paper K7Q2XM" or "Version 3"; nothing for a single paper."""
    if paper.student is None:
        return paper.heading
    # The mark after the name keeps a right-to-left one from taking the id with it.
    name = paper.student.name
    if any(unicodedata.bidirectional(letter) in ("R", "AL") for letter in name):
        name += "\u200e"
    return " · ".join(filter(None, (name, paper.student.id, paper.heading)))


def time_allowed(sheet: SheetOptions, paper: Paper) -> str:
    """ "60 minutes", with any extra time of this student's; nothing where there is no limit."""
    percent = paper.student.extra_percent if paper.student else 0
    extra = paper.student.extra_minutes if paper.student else 0
    if not sheet.minutes:
        amounts = (f"{percent}\u00a0%" if percent else "", f"{extra} minutes" if extra else "")
        return " and ".join(filter(None, amounts)) + " extra time" if percent or extra else ""
    minutes = -(-sheet.minutes * (100 + percent) // 100) + extra
    return f"{minutes} minute{'s' if minutes > 1 else ''}"
