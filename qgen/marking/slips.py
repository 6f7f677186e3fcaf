"""A feedback slip for each student who sat, as HTML and PDF."""

from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from itertools import groupby
from pathlib import Path
from typing import TypeAlias

from qgen.marking.marked import MarkedClass, MarkedPaper
from qgen.marking.pages import LAYOUTS, render_page
from qgen.model.layout import PaperSize
from qgen.papers.dealing import file_stem
from qgen.sheets.batches import PageBatch, PrintingLog, printed
from qgen.sheets.document import NO_PAGE_NUMBERS, Document, read_css
from qgen.sheets.output import PageFormat, write_output
from qgen.workers import Pool

SLIPS = "slips"

_ROWS_A_BATCH = 150  # few enough to keep memory low
_ROWS_A_HEADING = 3

SlipFiles: TypeAlias = Mapping[str, Sequence[MarkedPaper]]  # by the file's name, with no suffix


def slip_files(marked: MarkedClass, split: bool) -> SlipFiles:
    """One file of all the slips, and with `split` a file for each."""
    files, used = {SLIPS: marked.sat}, set[str]()
    for paper in marked.sat if split else ():
        stem = name = file_stem(paper.label, paper.student)
        again = 1
        while name.casefold() in used:
            again += 1
            name = f"{stem}-{again}"
        used.add(name.casefold())
        files[f"{SLIPS}/{name}"] = [paper]
    return files


def write_slips(
    folder: Path,
    marked: MarkedClass,
    files: SlipFiles,
    formats: Collection[PageFormat],
    paper: PaperSize,
    advance: Callable[[int], None],
) -> list[str]:
    """Gives what to tell the teacher. Where no PDF can be made, the HTML stands in."""
    for name in files:
        (folder / name).parent.mkdir(exist_ok=True)
    log = PrintingLog(formats, advance)
    if "pdf" in formats:
        results = printed(_batches(marked, files, paper), Pool(None, 1))
        for name, some in groupby(results, lambda result: result[0].name):
            write_output(folder, name, ["pdf"], log.noted(some))
    for name, papers in files.items():
        if "html" in formats or not (folder / f"{name}.pdf").exists():
            page = _render("slips.html", marked, papers)
            (folder / f"{name}.html").write_text(page, encoding="utf-8", newline="\n")
    return log.remarks("mark again")


def _batches(marked: MarkedClass, files: SlipFiles, paper: PaperSize) -> Iterator[PageBatch]:
    size = max(1, _ROWS_A_BATCH // (len(marked.record.papers[0].keys) + _ROWS_A_HEADING))
    title = f"{marked.record.heading.title}: feedback"
    css = read_css(LAYOUTS / "slip.css") + read_css(LAYOUTS / "slip_pdf.css")
    css += NO_PAGE_NUMBERS  # the slips are cut apart
    for name, papers in files.items():
        for start in range(0, len(papers) or 1, size):
            some = papers[start : start + size]
            document = Document(title, _render("slip.html", marked, some), "", paper, css)
            yield PageBatch(name, [document], len(some))


def _render(layout: str, marked: MarkedClass, papers: Sequence[MarkedPaper]) -> str:
    return render_page(layout, marked, out_of=marked.out_of, papers=papers)
