"""Mark a class from its files, and write the marks, slips and report."""

import os
from collections.abc import Collection, Iterable
from pathlib import Path

from qgen import workers
from qgen.answers.result import DecimalMark
from qgen.errors import QgenError, at, option
from qgen.marking import edits, review
from qgen.marking.findings import remedial_command
from qgen.marking.marked import MarkedClass
from qgen.marking.marks import mark_class
from qgen.marking.marks_table import marks_rows
from qgen.marking.misfits import with_misfits_held
from qgen.marking.overrides import rulings_for
from qgen.marking.pages import report_html
from qgen.marking.slips import SLIPS, slip_files, write_slips
from qgen.marking.summary import tell_of_marks
from qgen.marking.wrong_record import doubts_of_record, refuse_wrong_record
from qgen.notice import Notice, silent
from qgen.records.record import read_record
from qgen.rosters.answer_sheet import read_answers
from qgen.rosters.columns import places
from qgen.rosters.gradebook import upload_rows
from qgen.sheets.earlier_work import not_replaced
from qgen.sheets.origin import recorded_sheet
from qgen.sheets.output import FORMATS, PageFormat
from qgen.sheets.writer import check_formats
from qgen.storage.spreadsheet import Cell, write_csv
from qgen.storage.staging import staged

_UPLOAD = "upload.csv"


def write_marks(
    record: str | os.PathLike[str],
    answers: str | os.PathLike[str],
    folder: str | os.PathLike[str] = "output",
    *,
    gradebook: str | os.PathLike[str] | None = None,
    gradebook_column: str | None = None,
    drop: Collection[str] = (),
    credit: Collection[str] = (),
    as_entered: bool = False,
    decimal_mark: DecimalMark | None = None,
    formats: Collection[PageFormat] = FORMATS,
    split: bool = False,
    force: bool = False,
    encoding: str | None = None,
    name_column: str | None = None,
    id_column: str | None = None,
    sheet: str | None = None,
    notice: Notice = silent,
    progress: workers.Progress = workers.unwatched,
) -> list[Path]:
    """Write marks.csv, review.csv, report.html and the slips into `folder`; give their paths.

    Marks typed into the folder's review.csv are taken in. `drop` and `credit` name parts or
    questions, as "Q2b" or "Q3". `as_entered` marks rows even where their answers fit another paper
    or set better. `gradebook` is a download to fill in as upload.csv. `formats` are the slips',
    and `split` adds a file for each. `force` is needed only to replace another set's marks.
    """
    folder, answers = Path(folder), Path(answers)
    check_formats(formats)
    if gradebook_column is not None and gradebook is None:
        raise QgenError(f"{option('gradebook_column')} needs {option('gradebook', takes='FILE')}.")
    papers = read_record(Path(record))
    rulings = rulings_for(papers.questions, drop, credit)
    reading = {"encoding": encoding, "name_column": name_column, "id_column": id_column}
    typed = read_answers(answers, papers, sheet=sheet, notice=notice, **reading)
    with at(answers):
        marked = mark_class(papers, typed, decimal_mark, rulings)
    reviewed = review.reviewed(marked, folder / review.NAME, encoding, notice)
    with at(answers):
        marked = reviewed.marked = _guarded(reviewed.marked, as_entered)
    tables = {"marks.csv": marks_rows(marked)}
    if gradebook is not None:
        tables[_UPLOAD] = _upload(marked, Path(gradebook), gradebook_column, notice)
    tables[review.NAME] = reviewed.rows
    _refuse_to_replace(filter(None, (answers, gradebook)), [folder / name for name in tables])
    with at(record):
        paper_size, slips = recorded_sheet(papers).paper, slip_files(marked, split)
    is_again = edits.holds_marks_of(folder, papers)
    # Another folder would not have the marks that were typed into review.csv.
    elsewhere = None if is_again else "folder"
    with staged(folder, force=force or is_again, elsewhere=elsewhere) as staging:
        for name, rows in tables.items():
            write_csv(staging / name, rows)
        with progress(sum(map(len, slips.values()))) as advance:
            remarks = write_slips(staging, marked, slips, formats, paper_size, advance)
        pages = sorted(path.name for path in staging.glob(f"{SLIPS}.*"))
        report = report_html(marked, remedial_command(marked, folder))
        names = places(papers.questions)
        ruled = [f"{names[place]} was {ruling}" for place, ruling in rulings.items()]
        remarks += edits.rulings_not_repeated(folder, ruled) if is_again else []
        report += edits.digests(papers, ruled, (staging / name for name in (*tables, *pages)))
        (staging / edits.REPORT).write_text(report, encoding="utf-8", newline="\n")
        watched = [name for name in tables if name != review.NAME or reviewed.loses_notes]
        edited = edits.edited(folder, watched + pages if is_again else watched)
        if reviewed.loses_marks:
            edited.append(folder / review.NAME)
        taken_in = "" if reviewed.loses_marks else review.NAME
        remarks += edits.keep(folder, staging, edited, marks_taken_from=taken_in)
        remarks += _outdated(folder, staging)
    for remark in remarks:
        notice(remark)
    tell_of_marks(marked, folder / review.NAME, notice)
    written = [*tables, edits.REPORT, *pages]
    return [folder / name for name in ([*written, SLIPS] if len(slips) > 1 else written)]


def _guarded(marked: MarkedClass, as_entered: bool) -> MarkedClass:
    """Against answers that belong to another paper, or to another set."""
    if not as_entered:
        marked = with_misfits_held(marked)
        refuse_wrong_record(marked)
    marked.remarks[:0] = doubts_of_record(marked)
    return marked


def _upload(
    marked: MarkedClass, path: Path, column: str | None, notice: Notice
) -> list[list[Cell]]:
    totals = [(each.student, each.total) for each in marked.papers]
    title = marked.record.heading.title
    return upload_rows(path, title, marked.out_of, totals, notice, column=column)


def _refuse_to_replace(sources: Iterable[str | os.PathLike[str]], outputs: list[Path]) -> None:
    for source in sources:
        if any(path.exists() and path.samefile(source) for path in outputs):
            raise QgenError(f"{source} would be written over. Rename it.")


def _outdated(folder: Path, staging: Path) -> list[str]:
    others = [folder / _UPLOAD, *(folder / f"{SLIPS}.{suffix}" for suffix in FORMATS)]
    left = not_replaced([*others, *sorted((folder / SLIPS).glob("*.*"))], folder, staging)
    return [f"Left from an earlier run, and perhaps out of date: {left}."] if left else []
