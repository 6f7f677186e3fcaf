"""Mark a class from its files, and write the marks, slips and report."""

import os
from pathlib import Path

from qgen import files
from qgen.classes import review
from qgen.classes.answer_sheet import read_answers
from qgen.classes.findings import remedial_command, seems_another_set
from qgen.classes.gradebook import marks_rows, upload_rows
from qgen.classes.marking import MarkedClass, mark_class
from qgen.classes.pages import report_html, slips_html
from qgen.classes.papers import file_stem
from qgen.classes.record import read_record
from qgen.errors import QgenError, at
from qgen.grading import DecimalMark
from qgen.notice import Notice, silent
from qgen.spreadsheet import write_csv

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
    marked = review.reviewed(marked, folder / review.NAME, notice)
    tables = {"marks.csv": marks_rows(marked)}
    if gradebook is not None:
        tables["upload.csv"] = upload_rows(marked, Path(gradebook), notice)
    if (folder / review.NAME).exists() or marked.waiting:
        tables[review.NAME] = review.review_rows(marked)
    for source in filter(None, (answers, gradebook)):
        if any((folder / name).exists() and (folder / name).samefile(source) for name in tables):
            raise QgenError(f"{source} would be written over. Rename it, or choose another -o.")
    pages = {
        "report.html": report_html(marked, remedial_command(marked, folder)),
        "slips.html": slips_html(papers, marked.sat),
    }
    with files.staged(folder, force=force) as scratch:
        for name, rows in tables.items():
            write_csv(scratch / name, rows)
        for name, page in pages.items():
            (scratch / name).write_text(page, encoding="utf-8", newline="\n")
        if split:
            _write_each_slip(scratch / "slips", marked)
    _tell(marked, folder, notice)
    return [folder / name for name in (*tables, *pages, *["slips"] * split)]


def _write_each_slip(folder: Path, marked: MarkedClass) -> None:
    folder.mkdir()
    for script in marked.sat:
        stem = file_stem(script.label, script.student)
        path, again = folder / f"{stem}.html", 1
        while path.exists():
            again += 1
            path = folder / f"{stem}-{again}.html"
        path.write_text(slips_html(marked.record, [script]), encoding="utf-8", newline="\n")


def _tell(marked: MarkedClass, folder: Path, notice: Notice) -> None:
    def some(lines: list[str]) -> list[str]:
        more = len(lines) - _TOLD
        return lines[:_TOLD] + [f"... and {more:,} more, in report.html"] * (more > 0)

    for remark in some(marked.remarks):
        notice(remark)
    if marked.absent:
        notice(f"Absent, with no mark: {'; '.join(some([each.name for each in marked.absent]))}.")
    if waiting := marked.waiting:
        waiting.sort(key=lambda pair: pair[1].part.kind == "text")
        lines = [f"{s.student.name}, {e.name} '{e.typed[:40]}': {e.query}" for s, e in waiting]
        notice("\n  ".join([f"Waiting for your mark ({len(waiting):,}):", *some(lines)]))
        notice(
            f"Type those marks in {folder / review.NAME}, or correct the cells, "
            "and run this again with --force."
        )
    done = sum(script.total is not None for script in marked.scripts)
    notice(f"{done:,} of {len(marked.scripts):,} students have a total.")
