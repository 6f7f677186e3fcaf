"""What an earlier run left in the output folder, and what the teacher has typed there since."""

import filecmp
import shutil
from collections.abc import Sequence
from pathlib import Path

from qgen.errors import QgenError
from qgen.records import record
from qgen.rosters.grid import GRID_NAMES, GridRow, grid_rows, holds_just
from qgen.sheets.batches import KEY, SPLIT_FOLDER, WORKSHEET
from qgen.sheets.editable import FIGURES, figures_of, is_as_written
from qgen.sheets.output import EDITABLE_FORMATS, WORKSHEET_FORMATS
from qgen.storage.staging import different_work, set_aside

_NAMED = 5


def refuse_another_set(folder: Path, opening: str) -> None:
    """`staged` would refuse it too, but only after the layout."""
    old = folder / record.NAME
    if old.is_file():
        expected = opening.encode()
        with old.open("rb") as file:
            if file.read(len(expected)) != expected:
                raise different_work(old)


def keep_earlier_work(folder: Path, staging: Path, papers: Sequence[GridRow]) -> list[str]:
    """Change what is staged so that nothing typed is lost. Gives what to tell the teacher."""
    old = folder / record.NAME
    grids = [folder / name for name in GRID_NAMES if _differs(folder / name, staging / name)]
    edited = _edited(folder, staging)
    if old.is_file() and not _differs(old, staging / record.NAME):
        for grid in grids:
            (staging / grid.name).unlink(missing_ok=True)
        return [_left_as_saved(grid, 0) for grid in grids] + _keep(edited, [], folder, staging)
    remarks = []
    earlier = _read_if_possible(old) if grids else None
    filled = _filled(grids, earlier)
    # Without their record, the answers could never be marked.
    typed, beside = [*filled, *edited], [old, folder / "review.csv"] if filled else [old]
    if earlier and _holds_every_paper(papers, earlier):
        typed, beside = edited, [old]
        for grid in filled:
            (staging / grid.name).unlink(missing_ok=True)
            remarks.append(_left_as_saved(grid, len(papers) - len(earlier.papers)))
    remarks += _keep(typed, [path for path in beside if path.is_file()], folder, staging)
    if old.is_file() and (outdated := _outdated(folder, staging, filled)):
        remarks.append(f"Left from an earlier run, and not matching this key: {outdated}.")
    return remarks


def _edited(folder: Path, staging: Path) -> list[Path]:
    """The Word files, LaTeX files and figures that are to be replaced, and hold someone's work."""
    found = []
    for new in sorted(staging.rglob("*.*")):
        old, is_figure = folder / new.relative_to(staging), new.parent.name == FIGURES
        is_editable = is_figure or new.suffix[1:] in EDITABLE_FORMATS
        # A figure is named by its content, so one that differs has been changed.
        if is_editable and _differs(old, new) and (is_figure or not is_as_written(old)):
            found.append(old)
    return found


def _keep(typed: list[Path], beside: list[Path], folder: Path, staging: Path) -> list[str]:
    if not typed:
        return []
    kept = set_aside([*typed, *beside], folder, staging)
    for figure in (each for path in typed for each in figures_of(path)):
        (staging / kept.name / FIGURES).mkdir(exist_ok=True)
        shutil.copy2(figure, staging / kept.name / FIGURES)
    names = " and ".join(path.name for path in typed)
    with_record = f", with its {record.NAME}" if folder / record.NAME in beside else ""
    return [f"What you typed in {names} is kept in {kept}{with_record}."]


def _differs(old: Path, new: Path) -> bool:
    return old.is_file() and not (new.is_file() and filecmp.cmp(old, new, shallow=False))


def _read_if_possible(path: Path) -> record.Record | None:
    try:
        return record.read_record(path)
    except QgenError:
        return None


def _filled(grids: list[Path], earlier: record.Record | None) -> list[Path]:
    """Those that may hold something typed. A grid counts as blank only where that is certain."""
    if earlier is None:
        return grids
    papers = [GridRow(each.label, each.student, each.check) for each in earlier.papers]
    blank = grid_rows(earlier.questions, papers)
    if earlier.format == 1:  # its grid had no Check
        blank = [row[:-1] for row in blank]
    return [grid for grid in grids if not holds_just(grid, blank)]


def _holds_every_paper(papers: Sequence[GridRow], earlier: record.Record) -> bool:
    """Whether the new record marks what was typed for the earlier one."""
    checks = {each.label: each.check for each in papers}
    return all(checks.get(each.label) == each.check for each in earlier.papers)


def _left_as_saved(grid: Path, added: int) -> str:
    more = f" Add a row to it for each new paper ({added:,}), with its name, label and check."
    return f"{grid} is left as you saved it.{more if added else ''}"


def _outdated(folder: Path, staging: Path, filled: list[Path]) -> str:
    """Pages of the earlier set that this run will not replace."""
    others = [
        folder / f"{name}.{suffix}" for name in (WORKSHEET, KEY) for suffix in WORKSHEET_FORMATS
    ]
    others += [folder / name for name in GRID_NAMES if folder / name not in filled]
    others += sorted((folder / SPLIT_FOLDER).glob("*.*"))
    return not_replaced(others, folder, staging)


def not_replaced(others: list[Path], folder: Path, staging: Path) -> str:
    """Names those of these files in `folder` for which no new one is staged."""
    names = [
        str(each)
        for each in others
        if each.is_file() and not (staging / each.relative_to(folder)).exists()
    ]
    if len(names) > _NAMED + 1:
        names = [*names[:_NAMED], f"and {len(names) - _NAMED:,} more"]
    return ", ".join(names)
