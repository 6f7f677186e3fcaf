"""Write a worksheet or a class set, with its key and record."""

import os
from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import groupby
from pathlib import Path
from typing import Any

from qgen import limits, workers
from qgen.errors import QgenError, nearest, option
from qgen.model.layout import KeyLength, PaperSize, Space, read_layout
from qgen.model.question import Student
from qgen.model.request import Request
from qgen.notice import Notice, silent
from qgen.papers.changes import QuestionChanges
from qgen.records import record
from qgen.records.heading import opening
from qgen.rosters.grid import GridRow, grid_rows, write_grid
from qgen.sheets.batches import (
    KEY,
    WORKSHEET,
    PageBatch,
    PrintingLog,
    batches,
    printed,
    warm_up_task,
)
from qgen.sheets.earlier_work import keep_earlier_work, refuse_another_set
from qgen.sheets.editable import EditableFiles
from qgen.sheets.logo import read_logo
from qgen.sheets.origin import Recipients, from_record, from_request
from qgen.sheets.output import FORMATS, WORKSHEET_FORMATS, WorksheetFormat, write_output
from qgen.sheets.page_limit import within_pages
from qgen.sheets.pdf.printing import Pdf
from qgen.sheets.saved_bank import write_bank
from qgen.storage.staging import staged


def write_worksheet(
    request: Request | None = None,
    folder: str | os.PathLike[str] = "output",
    *,
    formats: Collection[WorksheetFormat] = FORMATS,
    paper: PaperSize | None = None,
    title: str | None = None,
    formula_sheet: bool = False,
    practice: bool = False,
    header: str | Sequence[str] | None = None,
    logo: str | os.PathLike[str] | None = None,
    instructions: str | Sequence[str] | None = None,
    minutes: int | None = None,
    space: Space | None = None,
    pages: int | None = None,
    font_size: float | None = None,
    key: KeyLength | None = None,
    versions: int | None = None,
    students: Sequence[Student] | None = None,
    spares: int = 0,
    like: str | os.PathLike[str] | None = None,
    redraw: Collection[int] = (),
    swap: Mapping[int, str] | None = None,
    split: bool = False,
    solutions: bool = False,
    save_bank: bool = False,
    force: bool = False,
    jobs: int | None = 1,
    notice: Notice = silent,
    progress: workers.Progress = workers.unwatched,
) -> list[Path]:
    """Write the worksheet, its key and record.json into `folder`, and give their paths.

    `formats` are any of "pdf", "html", "docx" and "tex".
    `versions` or `students` makes a class set, with a blank answer grid. Then `spares` adds
    unnamed papers, `split` writes a file for each paper, and `solutions` is `key="full"`.
    `like` is a record to print again, in place of `request`. The set gains a paper for each of
    `students` who is new, `redraw` gives those questions new numbers, and `swap` new sources.
    `save_bank` also writes the paper as bank.toml.
    A layout option that is left out is the bank's or the record's.
    `jobs` is the number of processes, and None uses every core. `progress` is given the number
    of papers, and gives a function to call with each amount done.
    Raises QgenError, and writes nothing, where the request or the folder will not do.
    """
    folder = Path(folder)
    check_formats(formats, WORKSHEET_FORMATS)
    _check(title, jobs)
    chosen = _layout(
        logo,
        paper=paper,
        formula_sheet=formula_sheet or None,
        practice=practice or None,
        header=header,
        instructions=instructions,
        minutes=minutes,
        space=space,
        pages=pages,
        font_size=font_size,
        key=key or ("full" if solutions else None),
    )
    changes = QuestionChanges(redraw, swap or {})
    request, whom = request or Request(), Recipients(versions, students, spares)
    if like is None and changes.numbers:
        raise QgenError(
            f"{option('swap' if swap else 'redraw')} changes a paper that you have printed. "
            f"Name its record with {option('like', takes='RECORD')}."
        )
    if like is None:
        origin = from_request(request, whom, notice)
    else:
        origin = from_record(Path(like), request, whom, changes, notice)
    if split and not origin.is_class:
        raise QgenError(
            f"{option('split', True)} writes a file for each paper. "
            f"Add {option('versions', takes='N')} or {option('students', takes='FILE')}."
        )
    sheet = replace(origin.sheet, title=" ".join((title or origin.sheet.title).split()), **chosen)
    jobs = min(jobs or workers.cores(), origin.count + 1) if "pdf" in formats else 1
    with staged(folder, force=force) as staging:
        with workers.pool(jobs) as pool, progress(origin.count) as advance:
            pool.prepare(warm_up_task(sheet))
            dealt = origin.deal()
            first_line = opening(origin.heading(sheet, dealt))
            if not force:
                refuse_another_set(folder, first_line)
            work = batches(sheet, dealt, split=split)
            results = printed(work, pool) if "pdf" in formats else ((each, None) for each in work)
            if sheet.pages:
                results = within_pages(sheet, results, notice)
            written, rows = _write(
                results, staging, formats, origin.is_class, first_line, notice, advance
            )
        if origin.is_class:
            written += write_grid(staging, grid_rows(dealt.papers[0].paper().questions, rows))
        if save_bank:
            written += write_bank(staging, sheet, dealt)
        paths = [folder / each.relative_to(staging) for each in written]
        remarks = keep_earlier_work(folder, staging, rows)
    if origin.has_new_seed:
        notice(f"Seed: {sheet.seed}")
    for remark in remarks:
        notice(remark)
    return paths


def check_formats(formats: Collection[str], known: Sequence[str] = FORMATS) -> None:
    if isinstance(formats, str) or not formats:
        raise QgenError('formats must be a list such as ["pdf"] or ["pdf", "html"].')
    for word in formats:
        if word not in known:
            raise QgenError(f"There is no format '{word}'. {nearest(word, known)}")


def _layout(logo: str | os.PathLike[str] | None, **given: object) -> dict[str, Any]:
    """The options that are set. An empty logo takes the bank's or the record's away."""
    listed = {name: [*each] if isinstance(each, tuple) else each for name, each in given.items()}
    chosen = read_layout(listed, option)
    return chosen if logo is None else chosen | {"logo": read_logo(Path(logo)) if logo else None}


def _check(title: str | None, jobs: int | None) -> None:
    if title is not None and not 0 < len(title.strip()) <= limits.TITLE_CHARACTERS:
        raise QgenError(
            f"{option('title')} must have from 1 to {limits.TITLE_CHARACTERS} characters."
        )
    if title and any("\ud800" <= letter <= "\udfff" for letter in title):
        raise QgenError(
            f"{option('title')} holds bytes that are not text. Set the terminal to UTF-8."
        )
    workers.check_jobs(jobs)


def _write(
    results: Iterator[tuple[PageBatch, Pdf | None]],
    staging: Path,
    formats: Collection[WorksheetFormat],
    is_class: bool,
    first_line: str,
    notice: Notice,
    advance: Callable[[int], None],
) -> tuple[list[Path], list[GridRow]]:
    """Write the pages and the record. Gives their paths, and each paper's row for the grid."""
    rows: list[GridRow] = []
    written: list[Path] = []
    log, editable = PrintingLog(formats, advance), EditableFiles(staging, formats)

    def recorded() -> Iterator[tuple[PageBatch, Pdf | None]]:
        for batch, pdf in results:
            for entry in batch.entries:
                add_entry(entry)
            rows.extend(batch.rows)
            yield batch, pdf

    with record.recording(staging / record.NAME, first_line) as add_entry:
        for name, some in groupby(recorded(), lambda result: result[0].name):
            (staging / name).parent.mkdir(exist_ok=True)
            duplex = is_class and name == WORKSHEET
            pages = log.noted(editable.passed_through(name, some))
            written += write_output(staging, name, formats, pages, duplex=duplex)
    written += editable.paths
    for remark in log.remarks(f"run this again with {option('force', True)}") + editable.remarks():
        notice(remark)
    return [*sorted(written, key=lambda path: path.stem == KEY), staging / record.NAME], rows
