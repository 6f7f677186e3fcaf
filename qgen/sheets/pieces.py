"""Cut the work into pieces for the workers.

The cuts depend on the papers alone, so the output is the same whatever the number of processes.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from qgen import record
from qgen.classes.papers import DealtPaper, file_stem
from qgen.sheets.document import Document
from qgen.sheets.key import key, marking_table
from qgen.sheets.pdf import Pdf, print_pdf
from qgen.sheets.sheet import Sheet
from qgen.sheets.worksheet import worksheet

WORKSHEET, KEY, SPLIT_FOLDER = "worksheet", "key", "papers"

# Questions to a piece: enough to share the cost of embedding fonts, few enough to keep memory low.
_QUESTIONS = {"papers": 30, "solutions": 20, "marking": 600}


@dataclass(frozen=True, slots=True)
class Piece:
    kind: Literal["papers", "solutions", "marking"]
    name: str  # of the output that it belongs to
    sheet: Sheet
    papers: Sequence[DealtPaper]
    pdf: bool
    # For a marking table: the class's first paper, this piece's place in it, and its size.
    whole_class: tuple[DealtPaper, int, int] | None = None


@dataclass(frozen=True, slots=True)
class Printed:
    documents: list[Document]
    pdf: Pdf | None
    entries: list[str]  # for the record


def pieces(
    sheet: Sheet, papers: Sequence[DealtPaper], *, pdf: bool, split: bool, solutions: bool
) -> list[Piece]:
    """The key comes first, because its pieces are the slowest."""

    def cuts(kind: str) -> list[tuple[int, Sequence[DealtPaper]]]:
        size = max(1, _QUESTIONS[kind] // len(papers[0].tickets))
        return [(at, papers[at : at + size]) for at in range(0, len(papers), size)]

    found = []
    is_class = bool(papers[0].label)
    if is_class:
        found += [
            Piece("marking", KEY, sheet, some, pdf, (papers[0], at, len(papers)))
            for at, some in cuts("marking")
        ]
    if solutions or not is_class:
        found += [Piece("solutions", KEY, sheet, some, pdf) for _, some in cuts("solutions")]
    if not split:
        return found + [Piece("papers", WORKSHEET, sheet, some, pdf) for _, some in cuts("papers")]
    return found + [
        Piece("papers", f"{SPLIT_FOLDER}/{file_stem(each.label, each.student)}", sheet, [each], pdf)
        for each in papers
    ]


def print_piece(piece: Piece) -> Printed:
    papers, entries = [each.paper() for each in piece.papers], []
    if piece.whole_class:
        first, start, total = piece.whole_class
        documents = [marking_table(piece.sheet, papers, first.paper(), start, total)]
    elif piece.kind == "solutions":
        documents = [key(piece.sheet, paper) for paper in papers]
    else:
        documents = [worksheet(piece.sheet, paper) for paper in papers]
        entries = [record.entry(paper) for paper in papers]
    return Printed(documents, print_pdf(documents) if piece.pdf else None, entries)
