"""What an earlier run left in the output folder, and what the teacher has typed there since."""

import filecmp
from pathlib import Path

from qgen.errors import QgenError
from qgen.records import record
from qgen.rosters.grid import GRID_NAMES, grid_rows, holds_just
from qgen.sheets.batches import KEY, SPLIT_FOLDER, WORKSHEET
from qgen.sheets.output import FORMATS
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


def keep_earlier_work(folder: Path, staging: Path) -> list[str]:
    """Change what is staged so that no typed answer is lost. Gives what to tell the teacher."""
    old = folder / record.NAME
    grids = [folder / name for name in GRID_NAMES if _differs(folder / name, staging / name)]
    if old.is_file() and not _differs(old, staging / record.NAME):
        for grid in grids:
            (staging / grid.name).unlink(missing_ok=True)
        return [f"{grid} is left as you saved it." for grid in grids]
    remarks = []
    if filled := _filled(grids, old):
        # Without their record, the answers could never be marked.
        beside = [path for path in (old, folder / "review.csv") if path.is_file()]
        kept = set_aside([*filled, *beside], folder, staging)
        names = " and ".join(grid.name for grid in filled)
        remarks.append(f"What you typed in {names} is kept in {kept}, with its {record.NAME}.")
    if old.is_file() and (outdated := _outdated(folder, staging)):
        remarks.append(f"Left from an earlier run, and not matching this key: {outdated}.")
    return remarks


def _differs(old: Path, new: Path) -> bool:
    return old.is_file() and not (new.is_file() and filecmp.cmp(old, new, shallow=False))


def _filled(grids: list[Path], old_record: Path) -> list[Path]:
    """Those that may hold something typed. A grid counts as blank only where that is certain."""
    if not grids:
        return []
    try:
        papers = record.read_record(old_record).papers
    except QgenError:
        return grids
    blank = grid_rows(papers[0], [(paper.label, paper.student) for paper in papers])
    return [grid for grid in grids if not holds_just(grid, blank)]


def _outdated(folder: Path, staging: Path) -> str:
    """Pages of the earlier set that this run will not replace."""
    others = [folder / f"{name}.{suffix}" for name in (WORKSHEET, KEY) for suffix in FORMATS]
    others += [folder / name for name in GRID_NAMES]
    others += sorted((folder / SPLIT_FOLDER).glob("*.*"))
    names = [
        str(each)
        for each in others
        if each.is_file() and not (staging / each.relative_to(folder)).exists()
    ]
    if len(names) > _NAMED + 1:
        names = [*names[:_NAMED], f"and {len(names) - _NAMED:,} more"]
    return ", ".join(names)
