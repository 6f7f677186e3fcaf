"""Write a worksheet or a class set, with its key and record."""

import os
from collections.abc import Callable, Collection, Iterator, Sequence
from itertools import groupby
from pathlib import Path

from qgen import limits, workers
from qgen.engine.plan import plan
from qgen.errors import QgenError, nearest, option
from qgen.model.question import Student
from qgen.model.request import Request
from qgen.notice import Notice, silent
from qgen.papers.dealing import deal_papers
from qgen.records import record
from qgen.rosters.grid import write_grid
from qgen.sheets.batches import KEY, WORKSHEET, PageBatch, batches, printed, warm_up_task
from qgen.sheets.document import PAPER_SIZES, PaperSize
from qgen.sheets.earlier_work import keep_earlier_work, refuse_another_set
from qgen.sheets.output import FORMATS, PageFormat, Printed, write_output
from qgen.sheets.pdf.printing import Pdf, why_no_pdf
from qgen.sheets.sheet import SheetOptions
from qgen.storage.staging import staged


def write_worksheet(
    request: Request,
    folder: str | os.PathLike[str] = "output",
    *,
    formats: Collection[PageFormat] = FORMATS,
    paper: PaperSize = "a4",
    title: str | None = None,
    formula_sheet: bool = False,
    practice: bool = False,
    versions: int | None = None,
    students: Sequence[Student] | None = None,
    split: bool = False,
    solutions: bool = False,
    force: bool = False,
    jobs: int | None = 1,
    notice: Notice = silent,
    progress: workers.Progress = workers.unwatched,
) -> list[Path]:
    """Write the worksheet, its key and record.json into `folder`, and give their paths.

    `versions` or `students` makes a class set, with a blank answer grid. Then `split` writes a
    file for each paper, and `solutions` adds each paper's worked solutions to the key.
    `jobs` is the number of processes, and None uses every core. `progress` is given the number
    of papers, and gives a function to call with each amount done.
    Raises QgenError, and writes nothing, where the request or the folder will not do.
    """
    folder = Path(folder)
    _check(formats, paper, title, jobs)
    is_class = versions is not None or students is not None
    if split and not is_class:
        raise QgenError(
            f"{option('split', True)} writes a file for each paper. "
            f"Add {option('versions', takes='N')} or {option('students', takes='FILE')}."
        )
    planned = plan(request, notice)
    count = versions or len(students or ()) or 1
    _check_size(len(planned.slots), count)
    bank = planned.bank
    sheet = SheetOptions(
        " ".join((title or bank.title).split()),
        planned.seed,
        paper,
        bank.instructions,
        bank.minutes,
        formula_sheet or bank.formula_sheet,
        practice,
    )
    opening = record.opening(sheet.seed, sheet.title, planned.units, request.sources)
    jobs = min(jobs or workers.cores(), count + 1) if "pdf" in formats else 1
    with staged(folder, force=force) as staging:
        if not force:
            refuse_another_set(folder, opening)
        with workers.pool(jobs) as pool, progress(count) as advance:
            pool.prepare(warm_up_task(sheet))
            papers = list(deal_papers(planned, versions=versions, students=students, notice=notice))
            work = batches(sheet, papers, split=split, solutions=solutions)
            results = printed(work, pool) if "pdf" in formats else ((each, None) for each in work)
            written = _write(results, staging, formats, is_class, opening, notice, advance)
        if is_class:
            names = [(each.label, each.student) for each in papers]
            written += write_grid(staging, papers[0].paper(), names)
        paths = [folder / each.relative_to(staging) for each in written]
        remarks = keep_earlier_work(folder, staging)
    if request.seed is None:
        notice(f"Seed: {planned.seed}")
    for remark in remarks:
        notice(remark)
    return paths


def _check(formats: Collection[str], paper: str, title: str | None, jobs: int | None) -> None:
    if isinstance(formats, str) or not formats:
        raise QgenError('formats must be a list such as ["pdf"] or ["pdf", "html"].')
    for word in formats:
        if word not in FORMATS:
            raise QgenError(f"There is no format '{word}'. {nearest(word, FORMATS)}")
    if paper not in PAPER_SIZES:
        raise QgenError(f"There is no paper size '{paper}'. {nearest(paper, PAPER_SIZES)}")
    if title is not None and not 0 < len(title.strip()) <= limits.TITLE_CHARACTERS:
        raise QgenError(
            f"{option('title')} must have from 1 to {limits.TITLE_CHARACTERS} characters."
        )
    if title and any("\ud800" <= letter <= "\udfff" for letter in title):
        raise QgenError(
            f"{option('title')} holds bytes that are not text. Set the terminal to UTF-8."
        )
    workers.check_jobs(jobs)


def _check_size(questions: int, papers: int) -> None:
    if papers <= limits.PAPERS and questions * papers > limits.QUESTIONS_PRINTED:
        raise QgenError(
            f"{papers:,} papers of {questions:,} questions are more than the limit of "
            f"{limits.QUESTIONS_PRINTED:,} questions in all. Print the class in parts."
        )


def _write(
    results: Iterator[tuple[PageBatch, Pdf | None]],
    staging: Path,
    formats: Collection[PageFormat],
    is_class: bool,
    opening: str,
    notice: Notice,
    advance: Callable[[int], None],
) -> list[Path]:
    written: list[Path] = []
    missing: set[str] = set()
    done, lacks_pdf = 0.0, False

    def noted(some: Iterator[tuple[PageBatch, Pdf | None]]) -> Iterator[Printed]:
        nonlocal done, lacks_pdf
        for batch, pdf in some:
            missing.update(pdf.missing if pdf else ())
            lacks_pdf |= "pdf" in formats and not pdf
            for entry in batch.entries:
                add_entry(entry)
            advance(int(done + batch.done) - int(done))
            done += batch.done
            yield batch.documents, pdf

    with record.recording(staging / record.NAME, opening) as add_entry:
        for name, some in groupby(results, lambda result: result[0].name):
            (staging / name).parent.mkdir(exist_ok=True)
            duplex = is_class and name == WORKSHEET
            written += write_output(staging, name, formats, noted(some), duplex=duplex)
    if lacks_pdf:
        notice(why_no_pdf())
    if missing:
        notice(
            f"No font on this machine has {' '.join(sorted(missing)[:8])}, so the PDF shows boxes "
            "there. Install one that does, such as Noto, "
            f"and run this again with {option('force', True)}."
        )
    return [*sorted(written, key=lambda path: path.stem == KEY), staging / record.NAME]
