"""Put a class's totals into a gradebook's own download."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from qgen.display.plain import mark_cell
from qgen.errors import QgenError, at, option
from qgen.model.question import Student
from qgen.notice import Notice
from qgen.rosters.gradebook_column import is_named_as, likely_column, named_column, new_column
from qgen.rosters.gradebook_rows import RowMatcher
from qgen.rosters.people import PersonColumns, find_people, role_of
from qgen.rosters.platforms import (
    BLACKBOARD,
    MOODLE,
    WORKSHEET,
    GradebookLayout,
    GradeColumn,
    layout_of,
    number_in,
)
from qgen.rosters.register import name_words
from qgen.rosters.table import SheetRow, read_table
from qgen.storage.spreadsheet import Cell, guarded, unguarded


@dataclass(frozen=True)
class _Upload:
    """The download's rows that get a mark, each with that mark as a share of the paper's."""

    header: SheetRow
    layout: GradebookLayout
    shares: list[tuple[SheetRow, float]]
    out_of: float

    def mark(self, share: float, column: GradeColumn) -> str:
        return mark_cell(share * (column.maximum or self.out_of))

    def replaced(self, column: GradeColumn) -> list[SheetRow]:
        """The rows that already hold another mark."""
        return [
            row
            for row, share in self.shares
            if row[column.index].strip("-")
            and number_in(row[column.index]) != float(self.mark(share, column))
        ]


def upload_rows(
    path: Path,
    title: str,
    out_of: float,
    totals: Sequence[tuple[Student, float | None]],
    notice: Notice,
    *,
    column: str | None = None,
) -> list[list[Cell]]:
    """A gradebook's download, cut to the columns that it knows students by and the one filled.

    A student with no total has no row, since an empty cell would erase a mark that is there.
    """

    def tell(message: str) -> None:
        notice(f"{path}: {message}")

    table = read_table(path, lambda text: role_of(text) is not None, notice=notice)
    if table.header is None:
        raise QgenError(f"{path} has no column of names or ids. Give the gradebook's download.")
    with at(path):
        layout = layout_of(table.header, table.rows, out_of)
        people = _people(table.header, table.rows, layout)
        found = _rows_found(totals, table.rows, people, tell)
        shares = [(row, total / out_of if out_of else 0) for row, total in found]
        upload = _Upload(table.header, layout, shares, out_of)
        chosen = named_column(layout, column) if column else _choose(upload, title, tell)
    for message in _advice(upload, chosen, people):
        tell(message)
    return _rows(upload, chosen)


def _people(header: SheetRow, rows: list[SheetRow], layout: GradebookLayout) -> PersonColumns:
    """An assignment may be called Roll or Name, so only the kept columns are looked at."""
    texts = [text if index in layout.kept else "" for index, text in enumerate(header.texts)]
    people = find_people(SheetRow(header.line, [*texts, *layout.added]), rows, None, None)
    addresses = [i for i in layout.kept if "@" in rows[-1][i] and " " not in rows[-1][i]]
    ids = dict.fromkeys([*people.ids, *(i for i in addresses if i not in people.names)])
    if not (people.names or ids):
        raise QgenError("it has no column of names or ids. Give the gradebook's download.")
    return replace(people, ids=tuple(ids))


def _rows_found(
    totals: Sequence[tuple[Student, float | None]],
    rows: list[SheetRow],
    people: PersonColumns,
    tell: Notice,
) -> list[tuple[SheetRow, float]]:
    matched = RowMatcher([student for student, _ in totals], rows, people).match()
    found, missing = [], []
    for place, (student, total) in enumerate(totals):
        who = f"{student.name} ({student.id})" if student.id else student.name
        if total is not None and place in matched:
            row = matched[place]
            found.append((row, total))
            name = people.name(row)
            if name and student.name != student.id and not name_words(name) & name_words(who):
                tell(f"line {row.line}: {name} has the id of {who}, and gets that mark. Check it.")
        elif total is not None:
            missing.append(who)
    if missing:
        tell(f"no one row fits the name and id of {', '.join(missing)}. Enter their marks by hand.")
    return sorted(found, key=lambda each: each[0].line)


def _choose(upload: _Upload, title: str, tell: Notice) -> GradeColumn:
    """A column full of other marks is taken for other work, unless it bears the paper's title."""
    column = likely_column(upload.layout, title)
    if column is None:
        return new_column(upload.layout, title)
    is_in_use = 2 * len(upload.replaced(column)) > len(upload.shares)
    if is_in_use and upload.layout.platform != WORKSHEET and not is_named_as(column, title):
        tell(
            f"'{column.name}' already holds other marks, so it is left alone. To replace them, "
            f"name it with {option('gradebook_column')}."
        )
        return new_column(upload.layout, title)
    return column


def _rows(upload: _Upload, column: GradeColumn) -> list[list[Cell]]:
    header, layout = upload.header, upload.layout
    # Feedback that starts like a formula would come back with an apostrophe before it.
    kept = [
        index
        for index in layout.kept
        if layout.platform != WORKSHEET
        or index < (column.index or 0)
        or all(guarded(_stored(row, index)) == _stored(row, index) for row, _ in upload.shares)
    ]
    place = sum(column.index is None or index < column.index for index in kept)

    def cells(row: SheetRow, filled: str, last: Sequence[str]) -> list[Cell]:
        has_feedback = layout.platform == WORKSHEET and row is not header
        after = (_stored(row, index) if has_feedback else row[index] for index in kept[place:])
        own = [*(row[index] for index in kept[:place]), filled, *after, *last]
        return ["" if cell == "-" else cell for cell in own]  # a dash would gain an apostrophe

    rows = [cells(header, column.heading, [*layout.added])]
    if layout.points_row:
        # Canvas takes this cell as the assignment's new maximum, so its own goes back unchanged.
        own = layout.points_row[column.index]
        is_new = column.index is None
        rows.append(cells(layout.points_row, upload.mark(1, column) if is_new else own, []))
    last = [*layout.added.values()]
    return rows + [cells(row, upload.mark(share, column), last) for row, share in upload.shares]


def _stored(row: SheetRow, index: int) -> str:
    """The cell with its line breaks, or nothing for Moodle's dash."""
    return unguarded(row.cells[index]) if row[index] not in ("", "-") else ""


def _advice(upload: _Upload, column: GradeColumn, people: PersonColumns) -> list[str]:
    platform, out_of = upload.layout.platform, mark_cell(upload.out_of)
    is_new = all(column.heading != each.heading for each in upload.layout.columns)
    count = f"{len(upload.shares):,} {'mark' if len(upload.shares) == 1 else 'marks'}"
    scale = f"out of {out_of}"
    if column.maximum and column.maximum != upload.out_of:
        scale = f"scaled from {out_of} to {column.maximum:g}"
    told = [f"{count} in {'a new column, ' if is_new else ''}'{column.name}', {scale}."]
    if replaced := upload.replaced(column):
        some = [f"{people.name(r) or people.id(r)} ({r[column.index]})" for r in replaced[:12]]
        more = f" and {len(replaced) - 12:,} more" if len(replaced) > 12 else "."
        told.append(f"importing will replace the mark of {'; '.join(some)}{more}")
    if not column.maximum and (platform == MOODLE or not is_new):
        example = f"{column.name} out of 100"
        told.append(
            f"it does not give the maximum of '{column.name}'. If that is not {out_of}, give it "
            f'with {option("gradebook_column")}, as in "{example}".'
        )
    if is_new and platform == BLACKBOARD:
        told.append("Blackboard makes a new column a text column. Set its points after the upload.")
    if platform == MOODLE and upload.shares:
        told.append(_moodle_mapping(upload, people))
    return told


def _moodle_mapping(upload: _Upload, people: PersonColumns) -> str:
    """Moodle refuses the whole file if the column that it maps misses one student."""
    for index in reversed(people.ids):
        cells = {row[index].casefold() for row, _ in upload.shares}
        if "" not in cells and len(cells) == len(upload.shares):
            heading = upload.header[index]
            return f"in Moodle's import, choose '{heading}' under both Map from and Map to."
    return "no id column is filled for everyone, so Moodle will refuse it. Download with e-mails."
