"""Mark a class from its files, and write the marks, slips and report."""

import os
from pathlib import Path

from qgen.answers.result import DecimalMark
from qgen.errors import QgenError, at, option
from qgen.marking import edits, review
from qgen.marking.findings import remedial_command, seems_another_set
from qgen.marking.marks import MarkedClass, mark_class
from qgen.marking.marks_table import marks_rows
from qgen.marking.pages import report_html, slips_html
from qgen.notice import Notice, silent
from qgen.papers.dealing import file_stem
from qgen.parts import rules_for
from qgen.records.record import read_record
from qgen.rosters.answer_sheet import read_answers
from qgen.rosters.gradebook import upload_rows
from qgen.storage.spreadsheet import write_csv
from qgen.storage.staging import set_aside, staged

_TOLD = 12
_ANOTHER_SET = (
    "Most numbers match neither the key nor a known mistake. "
    "Check that this is the record.json written with these papers."
)


def write_marks(
    record: str | os.PathLike[str],
    answers: str | os.PathLike[str],
    folder: str | os.PathLike[str] = "output",
    *,
    gradebook: str | os.PathLike[str] | None = None,
    decimal_mark: DecimalMark | None = None,
    split: bool = False,
    force: bool = False,
    encoding: str | None = None,
    name_column: str | None = None,
    id_column: str | None = None,
    sheet: str | None = None,
    notice: Notice = silent,
) -> list[Path]:
    """Write marks.csv, report.html, slips.html and review.csv into `folder`; give their paths.

    Marks typed into the folder's review.csv are taken in. `gradebook` is a download to fill in as
    upload.csv, and `split` adds a file for each slip.
    """
    folder, answers = Path(folder), Path(answers)
    papers = read_record(Path(record))
    reading = {"encoding": encoding, "name_column": name_column, "id_column": id_column}
    typed = read_answers(answers, papers, sheet=sheet, notice=notice, **reading)
    with at(answers):
        marked = mark_class(papers, typed, decimal_mark)
    if seems_another_set(marked):
        marked.remarks.insert(0, _ANOTHER_SET)
    marked, all_taken_in = review.reviewed(marked, folder / review.NAME, notice)
    tables = {"marks.csv": marks_rows(marked)}
    if gradebook is not None:
        totals = [(each.student, each.total) for each in marked.papers]
        tables["upload.csv"] = upload_rows(
            Path(gradebook), papers.title, papers.marks, totals, notice
        )
    if (folder / review.NAME).exists() or marked.waiting:
        tables[review.NAME] = review.review_rows(marked)
    for source in filter(None, (answers, gradebook)):
        if any((folder / name).exists() and (folder / name).samefile(source) for name in tables):
            raise QgenError(f"{source} would be written over. Rename it.")
    pages = {
        "report.html": report_html(marked, remedial_command(marked, folder)),
        "slips.html": slips_html(papers, marked.sat),
    }
    # Another folder would not have the marks that were typed into review.csv.
    elsewhere = None if (folder / review.NAME).exists() else "folder"
    with staged(folder, force=force, elsewhere=elsewhere) as staging:
        for name, rows in tables.items():
            write_csv(staging / name, rows)
        pages[edits.REPORT] += edits.digests(staging / name for name in tables)
        for name, page in pages.items():
            (staging / name).write_text(page, encoding="utf-8", newline="\n")
        if split:
            _write_each_slip(staging / "slips", marked)
        edited = edits.edited(folder, [n for n in tables if n != review.NAME or not all_taken_in])
        kept = set_aside(edited, folder, staging) if edited else None
    if kept:
        names = " and ".join(each.name for each in edited)
        notice(f"Your changes to {names} were not taken in. They are kept in {kept}.")
    _tell(marked, folder, notice)
    written = [*tables, *pages, "slips"] if split else [*tables, *pages]
    return [folder / name for name in written]


def _write_each_slip(folder: Path, marked: MarkedClass) -> None:
    folder.mkdir()
    for marked_paper in marked.sat:
        stem = file_stem(marked_paper.label, marked_paper.student)
        path, again = folder / f"{stem}.html", 1
        while path.exists():
            again += 1
            path = folder / f"{stem}-{again}.html"
        path.write_text(slips_html(marked.record, [marked_paper]), encoding="utf-8", newline="\n")


def _tell(marked: MarkedClass, folder: Path, notice: Notice) -> None:
    def some(lines: list[str]) -> list[str]:
        more = len(lines) - _TOLD
        return [*lines[:_TOLD], f"... and {more:,} more, in report.html"] if more > 0 else lines

    for remark in some(marked.remarks):
        notice(remark)
    if marked.absent:
        notice(f"Absent, with no mark: {'; '.join(some([each.name for each in marked.absent]))}.")
    if waiting := marked.waiting:
        waiting.sort(key=lambda pair: rules_for(pair[1].part.kind).marked_by_hand)
        lines = [f"{s.student.name}, {e.name} '{e.typed[:40]}': {e.query}" for s, e in waiting]
        notice("\n  ".join([f"Waiting for your mark ({len(waiting):,}):", *some(lines)]))
        notice(
            f"Type those marks in {folder / review.NAME}, or correct the cells, "
            f"and run this again with {option('force', True)}."
        )
    done = sum(marked_paper.total is not None for marked_paper in marked.papers)
    notice(f"{done:,} of {len(marked.papers):,} students have a total.")
