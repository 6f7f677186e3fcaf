"""A feedback slip for each student who sat, as HTML and PDF."""

from collections.abc import Callable, Collection, Iterator, Sequence
from pathlib import Path

from qgen.marking.marked import MarkedClass, MarkedPaper
from qgen.marking.pages import LAYOUTS, render_page
from qgen.notice import Notice
from qgen.papers.dealing import file_stem
from qgen.sheets.document import Document, PaperSize, read_css
from qgen.sheets.output import PageFormat, Printed, write_output
from qgen.sheets.pdf.printing import print_pdf, why_no_pdf

SLIPS = "slips"

_ROWS_A_BATCH = 150  # few enough to keep memory low
_ROWS_A_HEADING = 3


class SlipWriter:
    def __init__(
        self, marked: MarkedClass, formats: Collection[PageFormat], paper: PaperSize
    ) -> None:
        self.marked, self.formats, self.paper = marked, formats, paper
        self.lacks_pdf, self.missing = False, set[str]()

    def write_all(self, folder: Path, advance: Callable[[int], None]) -> list[Path]:
        return self._write(folder, SLIPS, self.marked.sat, advance)

    def write_each(self, folder: Path, advance: Callable[[int], None]) -> None:
        folder.mkdir()
        used = set[str]()
        for paper in self.marked.sat:
            stem = name = file_stem(paper.label, paper.student)
            again = 1
            while name.casefold() in used:
                again += 1
                name = f"{stem}-{again}"
            used.add(name.casefold())
            self._write(folder, name, [paper], advance)

    def tell(self, notice: Notice) -> None:
        if self.lacks_pdf:
            notice(why_no_pdf())
        if self.missing:
            notice(
                f"No font on this machine has {' '.join(sorted(self.missing)[:8])}, so the PDF "
                "slips show boxes there. Install one that does, such as Noto, and mark again."
            )

    def _write(
        self, folder: Path, name: str, papers: Sequence[MarkedPaper], advance: Callable[[int], None]
    ) -> list[Path]:
        pdfs = []
        if "pdf" in self.formats and not self.lacks_pdf:
            written = write_output(folder, name, ["pdf"], self._printed(papers, advance))
            pdfs = [path for path in written if path.suffix == ".pdf"]
            self.lacks_pdf = not pdfs
        if pdfs and "html" not in self.formats:
            return pdfs
        # The page for a screen has a layout of its own.
        html = folder / f"{name}.html"
        html.write_text(self._render("slips.html", papers), encoding="utf-8", newline="\n")
        return [html, *pdfs]

    def _printed(
        self, papers: Sequence[MarkedPaper], advance: Callable[[int], None]
    ) -> Iterator[Printed]:
        rows = len(self.marked.record.papers[0].keys) + _ROWS_A_HEADING
        size = max(1, _ROWS_A_BATCH // rows)
        title = f"{self.marked.record.heading.title}: feedback"
        css = read_css(LAYOUTS / "slip.css") + read_css(LAYOUTS / "slip_pdf.css")
        for start in range(0, len(papers) or 1, size):
            some = papers[start : start + size]
            documents = [Document(title, self._render("slip.html", some), "", self.paper, css)]
            pdf = None if self.lacks_pdf else print_pdf(documents)
            self.lacks_pdf = pdf is None
            self.missing.update(pdf.missing if pdf else ())
            advance(len(some))
            yield documents, pdf

    def _render(self, layout: str, papers: Sequence[MarkedPaper]) -> str:
        return render_page(layout, self.marked, out_of=self.marked.out_of, papers=papers)
