"""Cut the pages into batches for the PDF step.

The cuts depend on the papers alone, so the output is the same whatever the number of processes.
"""

from collections import deque
from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import partial

from qgen.model.question import Paper
from qgen.papers.dealing import PaperSet, file_stem
from qgen.records.paper_json import entry
from qgen.rosters.grid import GridRow
from qgen.sheets.class_key import class_key
from qgen.sheets.content import Content
from qgen.sheets.document import Document
from qgen.sheets.key import key
from qgen.sheets.markup import as_html
from qgen.sheets.output import Printed
from qgen.sheets.pdf.printing import Pdf, print_in_order, warm_up, why_no_pdf
from qgen.sheets.sheet import SheetOptions
from qgen.sheets.worksheet import worksheet
from qgen.workers import Pool

WORKSHEET, KEY, SPLIT_FOLDER = "worksheet", "key", "papers"

# Questions to a batch: enough to share the cost of embedding fonts, few enough to keep memory low.
_ON_PAPERS, _IN_SOLUTIONS, _IN_A_TABLE = 30, 20, 600

_EVERY_FONT = (
    '<h3>A <small>a</small></h3><p>a <b>a</b> <i>a</i><sub>a</sub><span class="power">⁴</span></p>'
)


@dataclass(frozen=True, slots=True)
class PageBatch:
    name: str  # of the output that it belongs to
    documents: list[Document]
    done: float = 0  # how many papers' worth of the work it is
    contents: Sequence[Content] = ()  # what the documents were set from
    papers: Sequence[Paper] = field(default=())  # where they are students' papers

    @classmethod
    def of(
        cls, name: str, contents: Sequence[Content], done: float = 0, papers: Sequence[Paper] = ()
    ) -> "PageBatch":
        return cls(name, [*map(as_html, contents)], done, contents, papers)

    @property
    def entries(self) -> Iterator[str]:
        """For the record."""
        return map(entry, self.papers)

    @property
    def rows(self) -> list[GridRow]:
        return [GridRow(paper.label, paper.student, paper.check) for paper in self.papers]


def batches(sheet: SheetOptions, dealt: PaperSet, *, split: bool) -> Iterator[PageBatch]:
    papers, model = dealt.papers, dealt.papers[0].paper(pairs=False)
    is_class = bool(model.label)
    length = sheet.key or ("answers" if is_class else "full")
    share = 0.25 if length == "full" else 1

    def cuts(questions: int, *, recorded: bool = False) -> Iterator[tuple[int, list[Paper]]]:
        size = max(1, questions // len(model.questions))
        for start in range(0, len(papers), size):
            yield start, [each.paper(pairs=recorded) for each in papers[start : start + size]]

    if is_class:  # first, so that no process is left with a long batch at the end
        for start, some in cuts(_IN_A_TABLE):
            table = class_key(sheet, some, model, start, len(papers), dealt.seat_apart)
            yield PageBatch.of(KEY, [table])
    if is_class and length != "answers":
        for _, some in cuts(_IN_SOLUTIONS):
            keys = [key(sheet, paper, length) for paper in some]
            yield PageBatch.of(KEY, keys, (1 - share) * len(some))
    for _, some in cuts(1 if split else _ON_PAPERS, recorded=True):
        first = some[0]
        name = f"{SPLIT_FOLDER}/{file_stem(first.label, first.student)}" if split else WORKSHEET
        yield PageBatch.of(name, [worksheet(sheet, each) for each in some], share * len(some), some)
        if not is_class:
            yield PageBatch.of(KEY, [key(sheet, first, length)], 1 - share)


def warm_up_task(sheet: SheetOptions) -> Callable[[], None]:
    """Loads WeasyPrint and the fonts, for a worker to run while the papers are being dealt."""
    return partial(warm_up, Document(sheet.title, _EVERY_FONT, paper=sheet.paper))


def printed(work: Iterable[PageBatch], pool: Pool) -> Iterator[tuple[PageBatch, Pdf | None]]:
    """Each batch with its PDF."""
    waiting: deque[PageBatch] = deque()

    def documents() -> Iterator[list[Document]]:
        for batch in work:
            waiting.append(batch)
            yield batch.documents

    return ((waiting.popleft(), pdf) for pdf in print_in_order(documents(), pool))


class PrintingLog:
    """Reports progress as batches are printed, and notes what their PDFs lack."""

    def __init__(self, formats: Collection[str], advance: Callable[[int], None]) -> None:
        self._wants_pdf, self._advance = "pdf" in formats, advance
        self._done, self._lacks_pdf, self._missing = 0.0, False, set[str]()

    def noted(self, results: Iterable[tuple[PageBatch, Pdf | None]]) -> Iterator[Printed]:
        for batch, pdf in results:
            self._missing.update(pdf.missing if pdf else ())
            self._lacks_pdf |= self._wants_pdf and not pdf
            self._advance(int(self._done + batch.done) - int(self._done))
            self._done += batch.done
            yield batch.documents, pdf

    def remarks(self, how_to_repeat: str) -> list[str]:
        remarks = [why_no_pdf()] if self._lacks_pdf else []
        if self._missing:
            remarks.append(
                f"No font on this machine has {' '.join(sorted(self._missing)[:8])}, so the PDF "
                f"shows boxes there. Install one that does, such as Noto, and {how_to_repeat}."
            )
        return remarks
