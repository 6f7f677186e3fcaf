"""One HTML file on which a student practises offline."""

from collections.abc import Iterator
from typing import BinaryIO

from qgen import limits
from qgen.export.format import Capabilities, ExportItem, Format, Heading
from qgen.practice.assemble import PageQuestion, page_html, page_question


def render(item: ExportItem) -> PageQuestion:
    return page_question(item.question)


def write(entries: Iterator[PageQuestion], heading: Heading, file: BinaryIO) -> None:
    file.write(page_html(entries, heading.title, heading.instructions).encode())


FORMAT = Format(
    "practice page",
    ".html",
    render,
    write,
    Capabilities(pairs=True),
    clicks="Open it in a browser, or post the file on your course page. It needs no network.",
    most=limits.QUESTIONS_A_PRACTICE_PAGE,
    usual_count=1500,
    usual_variants=100,
    as_paper=False,
)
