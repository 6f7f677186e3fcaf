"""Hold each paper to the pages that were asked for, by counting them as they are printed."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

from qgen.errors import QgenError, option
from qgen.model.text import counted
from qgen.notice import Notice
from qgen.sheets.batches import PageBatch
from qgen.sheets.fitting import longest_question, most_pages
from qgen.sheets.pdf.printing import Pdf, print_pdf
from qgen.sheets.sheet import SheetOptions
from qgen.sheets.worksheet import worksheet


def within_pages(
    sheet: SheetOptions, results: Iterable[tuple[PageBatch, Pdf | None]], notice: Notice
) -> Iterator[tuple[PageBatch, Pdf | None]]:
    """A paper that runs over is set again, tightly. If it still does, that is an error."""
    needed, longest, is_counted = 0, 0, True
    for batch, pdf in results:
        if batch.papers:
            pdf = pdf or print_pdf(batch.documents)
            is_counted &= pdf is not None
        if pdf and (over := _too_long(sheet, batch, pdf)):
            batch = _tightened(sheet, batch, over)
            pdf = print_pdf(batch.documents) or pdf
            needed = max([needed, *_too_long(sheet, batch, pdf).values()])
            longest = longest or longest_question(sheet, batch.papers[min(over)])
        yield batch, pdf
    if needed:
        raise QgenError(
            f"The paper does not fit on {counted(sheet.pages, 'page')}. The fewest that it can "
            f"take is {needed}, with no working space. Give {option('pages', needed)}, fewer "
            f"questions, a smaller {option('font_size')}, or another in place of the longest, "
            f"question {longest}."
        )
    if not is_counted:
        notice("With no PDF to count them in, the pages are fitted by estimate alone.")


def _too_long(sheet: SheetOptions, batch: PageBatch, pdf: Pdf) -> dict[int, int]:
    """The length of each paper that is over the limit, by its place in the batch."""
    lengths = enumerate(zip(batch.papers, pdf.pages, strict=False))
    return {n: length for n, (paper, length) in lengths if 0 < most_pages(sheet, paper) < length}


def _tightened(sheet: SheetOptions, batch: PageBatch, over: dict[int, int]) -> PageBatch:
    contents = [
        worksheet(replace(sheet, space="none"), paper) if place in over else batch.contents[place]
        for place, paper in enumerate(batch.papers)
    ]
    return PageBatch.of(batch.name, contents, batch.done, batch.papers)
