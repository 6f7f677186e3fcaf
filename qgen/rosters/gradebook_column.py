"""Choose the gradebook's column that takes the marks."""

import re
from dataclasses import replace

from qgen.errors import QgenError, option
from qgen.rosters.platforms import UNKNOWN, GradebookLayout, GradeColumn, number_in

_OUT_OF = re.compile(r"(.*?)\s*(?:/|out of)\s*([\d.,]+)")


def named_column(layout: GradebookLayout, wanted: str) -> GradeColumn:
    """The column that the teacher names. "Quiz 1 out of 20" also gives its maximum."""
    found, maximum = _called(layout.columns, wanted), None
    if not found and (given := _OUT_OF.fullmatch(wanted.strip())):
        wanted, maximum = given[1], number_in(given[2])
        if not maximum:
            raise QgenError(f"{option('gradebook_column')}: '{given[2]}' cannot be a maximum.")
        found = _called(layout.columns, wanted)
    if not found and wanted.strip() and (layout.platform == UNKNOWN or not _items(layout)):
        found = [new_column(layout, wanted)]
    if not found:
        raise QgenError(
            f"{option('gradebook_column')}: no column that takes marks is called '{wanted}'. "
            f"Choose from {_listed(_items(layout))}, or add it to the gradebook and download again."
        )
    column = _only(found)
    if maximum and column.maximum and maximum != column.maximum:
        raise QgenError(
            f"'{column.name}' is out of {column.maximum:g}, not {maximum:g}. "
            f"Give only its name with {option('gradebook_column')}."
        )
    return replace(column, maximum=column.maximum or maximum)


def likely_column(layout: GradebookLayout, title: str) -> GradeColumn | None:
    """The column named as the paper is, else the only one; None where there is none."""
    found = [each for each in _items(layout) if is_named_as(each, title)]
    if not found and layout.platform != UNKNOWN:
        found = _items(layout)
    return _only(found) if found else None


def new_column(layout: GradebookLayout, name: str) -> GradeColumn:
    return GradeColumn(None, name + layout.new_ending, name)


def is_named_as(column: GradeColumn, title: str) -> bool:
    """Spaces and punctuation between digits count, so that Quiz 1.1 is not Quiz 11."""
    return _words(title) in map(_words, _spellings(column))


def _items(layout: GradebookLayout) -> list[GradeColumn]:
    return [each for each in layout.columns if not each.is_total]


def _spellings(column: GradeColumn) -> set[str]:
    """Moodle puts the kind of activity first, as in "Assignment: Week 5"."""
    return {column.heading, column.name, column.name.partition(": ")[2]} - {""}


def _words(text: str) -> list[str]:
    return re.findall(r"\d+|[^\W\d]+", text.casefold())


def _called(columns: list[GradeColumn], wanted: str) -> list[GradeColumn]:
    wanted = " ".join(wanted.casefold().split())
    return (
        [each for each in columns if wanted == each.heading.casefold()]
        or [each for each in columns if wanted in map(str.casefold, _spellings(each))]
        or [each for each in columns if each.id and wanted == each.id]
    )


def _only(found: list[GradeColumn]) -> GradeColumn:
    if len({each.heading for each in found}) == 1 < len(found):
        raise QgenError(
            f"{len(found)} columns are headed '{found[0].heading}'. Download only the one to fill."
        )
    if len(found) > 1:
        raise QgenError(
            f"several columns could take the marks: {_listed(found)}. "
            f"Name one with {option('gradebook_column', takes='NAME')}."
        )
    return found[0]


def _listed(columns: list[GradeColumn]) -> str:
    names = [each.name for each in columns]
    shown = [each.name if names.count(each.name) == 1 else each.heading for each in columns[:40]]
    return ", ".join(f"'{each}'" for each in shown) + (", ..." if len(columns) > 40 else "")
