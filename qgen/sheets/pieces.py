"""Cut the pages into pieces for the PDF step.

The cuts depend on the papers alone, so the output is the same whatever the number of processes.
"""

from collections import deque
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from functools import partial
from itertools import islice
from operator import call

from qgen import record, workers
from qgen.classes.papers import DealtPaper, file_stem
from qgen.question import Paper
from qgen.sheets.document import Document
from qgen.sheets.key import key, marking_table
from qgen.sheets.pdf import Pdf, print_pdf, warm_up
from qgen.sheets.sheet import Sheet
from qgen.sheets.worksheet import worksheet

WORKSHEET, KEY, SPLIT_FOLDER = "worksheet", "key", "papers"

# Questions to a piece: enough to share the cost of embedding fonts, few enough to keep memory low.
_ON_PAPERS, _IN_SOLUTIONS, _IN_A_TABLE = 30, 20, 600

_EVERY_FONT = (
    '<h3>A <small>a</small></h3><p>a <b>a</b> <i>a</i><sub>a</sub><span class="power">⁴</span></p>'
)


@dataclass(frozen=True, slots=True)
class Piece:
    name: str  # of the output that it belongs to
    documents: list[Document]
    done: float = 0  # how many papers' worth of the work it is
    entries: list[str] = field(default_factory=list)  # for the record


def pieces(
    sheet: Sheet, papers: Sequence[DealtPaper], *, split: bool, solutions: bool
) -> Iterator[Piece]:
    is_class = bool(papers[0].label)
    share = 0.25 if solutions or not is_class else 1

    def cuts(questions: int) -> Iterator[tuple[int, list[Paper]]]:
        size = max(1, questions // len(papers[0].tickets))
        for start in range(0, len(papers), size):
            yield start, [each.paper() for each in papers[start : start + size]]

    if is_class:  # first, so that no process is left with a long piece at the end
        for start, some in cuts(_IN_A_TABLE):
            yield Piece(KEY, [marking_table(sheet, some, papers[0].paper(), start, len(papers))])
    if is_class and solutions:
        for _, some in cuts(_IN_SOLUTIONS):
            yield Piece(KEY, [key(sheet, paper) for paper in some], (1 - share) * len(some))
    for _, some in cuts(1 if split else _ON_PAPERS):
        first = some[0]
        name = f"{SPLIT_FOLDER}/{file_stem(first.label, first.student)}" if split else WORKSHEET
        documents = [worksheet(sheet, paper) for paper in some]
        yield Piece(name, documents, share * len(some), [record.entry(paper) for paper in some])
        if not is_class:
            yield Piece(KEY, [key(sheet, first)], 1 - share)


@contextmanager
def printed(
    sheet: Sheet, work: Iterable[Piece], jobs: int
) -> Iterator[Iterator[tuple[Piece, Pdf | None]]]:
    """Each piece with its PDF. `work` should be lazy, for the sake of the head start."""
    # One worker loads WeasyPrint and the fonts while this process is still drawing questions.
    head_start = [partial(warm_up, sheet.document(_EVERY_FONT, "", is_key=True))] * (jobs > 1)
    waiting: deque[Piece] = deque()

    def tasks() -> Iterator[Callable[[], Pdf | None]]:
        yield from head_start
        for piece in work:
            waiting.append(piece)
            yield partial(print_pdf, piece.documents)

    with workers.in_order(call, tasks(), jobs) as results:
        yield ((waiting.popleft(), pdf) for pdf in islice(results, len(head_start), None))
