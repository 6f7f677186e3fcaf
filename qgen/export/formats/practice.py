"""One HTML file on which a student practises offline."""

from collections.abc import Iterator
from typing import BinaryIO

from qgen import limits
from qgen.export.format import Carries, Format, Heading, Item
from qgen.practice.assemble import Entry, entry, page_html


def render(item: Item) -> Entry:
    return entry(item.question)


def write(entries: Iterator[Entry], heading: Heading, file: BinaryIO) -> None:
    file.write(page_html(entries, heading.title).encode())


FORMAT = Format(
    "practice page",
    ".html",
    render,
    write,
    Carries(pairs=True),
    clicks="Open it in a browser, or post the file on your course page. It needs no network.",
    most=limits.QUESTIONS_A_PRACTICE_PAGE,
    usual_count=1500,
    usual_variants=100,
)
