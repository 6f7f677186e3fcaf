"""Write a worksheet or a class set, with its key and record."""

import filecmp
import os
from collections.abc import Callable, Collection, Iterator, Sequence
from contextlib import AbstractContextManager, nullcontext
from itertools import groupby
from pathlib import Path

from qgen import files, limits, record, workers
from qgen.classes.grid import write_grid
from qgen.classes.papers import DealtPaper, deal_papers
from qgen.engine.plan import plan
from qgen.errors import QgenError, nearest
from qgen.notice import Notice, silent
from qgen.question import Student
from qgen.request import Request
from qgen.sheets.document import PAPER_SIZES, PaperSize
from qgen.sheets.pdf import Pdf, why_no_pdf
from qgen.sheets.pieces import KEY, SPLIT_FOLDER, WORKSHEET, Piece, pieces, printed
from qgen.sheets.sheet import Sheet
from qgen.sheets.volume import FORMATS, Format, Printed, write_volume


def write_worksheet(
    request: Request,
    folder: str | os.PathLike[str] = "output",
    *,
    formats: Collection[Format] = FORMATS,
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
        raise QgenError("--split writes a file for each paper. Add --versions N or --roster FILE.")
    planned = plan(request, notice)
    count = versions or len(students or ()) or 1
    _check_size(len(planned.slots), count)
    bank = planned.bank
    sheet = Sheet(
        " ".join((title or bank.title).split()),
        planned.seed,
        paper,
        bank.instructions,
        bank.minutes,
        formula_sheet or bank.formula_sheet,
        practice,
    )
    opening = record.opening(sheet.seed, sheet.title, planned.units, request.sources)
    papers: list[DealtPaper] = []

    def work() -> Iterator[Piece]:
        papers.extend(deal_papers(planned, versions=versions, students=students, notice=notice))
        yield from pieces(sheet, papers, split=split, solutions=solutions)

    printing: AbstractContextManager[Iterator[tuple[Piece, Pdf | None]]]
    if "pdf" in formats:
        printing = printed(sheet, work(), min(jobs or workers.cores(), count + 1))
    else:
        printing = nullcontext((piece, None) for piece in work())
    with files.staged(folder, force=force) as scratch:
        if not force:
            _refuse_other_work(folder / record.NAME, opening)
        with printing as results, progress(count) as advance:
            written = _write(results, scratch, formats, is_class, opening, notice, advance)
        if is_class:
            names = [(each.label, each.student) for each in papers]
            written += write_grid(scratch, papers[0].paper(), names)
        paths = [folder / each.relative_to(scratch) for each in written]
        outdated = _outdated(folder, scratch, paths)
    if request.seed is None:
        notice(f"Seed: {planned.seed}")
    if outdated:
        notice(f"Left from an earlier run, and not matching this key: {', '.join(outdated)}.")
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
        raise QgenError(f"--title must have from 1 to {limits.TITLE_CHARACTERS} characters.")
    if title and any("\ud800" <= letter <= "\udfff" for letter in title):
        raise QgenError("--title holds bytes that are not text. Set the terminal to UTF-8.")
    workers.check_jobs(jobs)


def _check_size(questions: int, papers: int) -> None:
    if papers <= limits.PAPERS and questions * papers > limits.QUESTIONS_PRINTED:
        raise QgenError(
            f"{papers:,} papers of {questions:,} questions are more than the limit of "
            f"{limits.QUESTIONS_PRINTED:,} questions in all. Print the class in parts."
        )


def _refuse_other_work(old_record: Path, opening: str) -> None:
    """`files.staged` would refuse it too, but only after the layout."""
    if old_record.is_file():
        expected = opening.encode()
        with old_record.open("rb") as file:
            if file.read(len(expected)) != expected:
                raise files.different_work(old_record)


def _write(
    results: Iterator[tuple[Piece, Pdf | None]],
    scratch: Path,
    formats: Collection[Format],
    is_class: bool,
    opening: str,
    notice: Notice,
    advance: Callable[[int], None],
) -> list[Path]:
    written: list[Path] = []
    missing: set[str] = set()
    done, lacks_pdf = 0.0, False

    def noted(some: Iterator[tuple[Piece, Pdf | None]]) -> Iterator[Printed]:
        nonlocal done, lacks_pdf
        for piece, pdf in some:
            missing.update(pdf.missing if pdf else ())
            lacks_pdf |= "pdf" in formats and not pdf
            for entry in piece.entries:
                add_entry(entry)
            advance(int(done + piece.done) - int(done))
            done += piece.done
            yield piece.documents, pdf

    with record.recording(scratch / record.NAME, opening) as add_entry:
        for name, some in groupby(results, lambda result: result[0].name):
            (scratch / name).parent.mkdir(exist_ok=True)
            duplex = is_class and name == WORKSHEET
            written += write_volume(scratch, name, formats, noted(some), duplex=duplex)
    if lacks_pdf:
        notice(why_no_pdf())
    if missing:
        notice(
            f"No font on this machine has {' '.join(sorted(missing)[:8])}, so the PDF shows boxes "
            "there. Install one that does, such as Noto, and run this again with --force."
        )
    return [*sorted(written, key=lambda path: path.stem == KEY), scratch / record.NAME]


def _outdated(folder: Path, scratch: Path, paths: list[Path]) -> list[str]:
    """Pages that a run with other questions wrote, and that this one will not replace."""
    old = folder / record.NAME
    if not old.is_file() or filecmp.cmp(old, scratch / record.NAME, shallow=False):
        return []
    others = [folder / f"{name}.{suffix}" for name in (WORKSHEET, KEY) for suffix in FORMATS]
    others += [folder / "answers.csv", folder / "answers.xlsx"]
    others += sorted((folder / SPLIT_FOLDER).glob("*.*"))
    replaced = set(paths)
    names = [str(each) for each in others if each.is_file() and each not in replaced]
    return names if len(names) <= 6 else [*names[:5], f"and {len(names) - 5:,} more"]
