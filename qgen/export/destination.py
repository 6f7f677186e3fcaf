"""Where an export goes. Nothing arrives there until all of it has been written."""

import os
import re
import shutil
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import BinaryIO, cast

from qgen.storage.staging import cannot_write, staged

USUAL_FOLDER = Path("output")


def file_for(path: str | Path | None, sources: tuple[str, ...], ending: str) -> Path:
    """A folder, or no path at all, gets a file named after the source and the format."""
    if path is not None and not (os.path.isdir(path) or str(path).endswith(("/", os.sep))):  # noqa: PTH112
        return Path(path)
    return Path(path or USUAL_FOLDER) / f"{source_name(sources) or 'questions'}-{ending}"


def source_name(sources: tuple[str, ...]) -> str:
    """Fit for a file's name; empty unless there is just one source."""
    return re.sub(r"\W+", "-", Path(sources[0]).stem).strip("-") if len(sources) == 1 else ""


@contextmanager
def opened(place: Path | BinaryIO, *, force: bool) -> Iterator[BinaryIO]:
    try:
        if not isinstance(place, Path):
            with _then_copied(place) as file:
                yield file
        elif place.exists() and not place.is_file():  # a device or a pipe must not be replaced
            with place.open("wb") as stream, _then_copied(stream) as file:
                yield file
        else:
            real = place.resolve() if place.is_symlink() else place
            with (
                staged(real.parent, force=force, elsewhere="path") as folder,
                (folder / real.name).open("w+b") as file,
            ):
                yield file
    except BrokenPipeError:
        raise
    except OSError as error:
        raise cannot_write(
            str(place) if isinstance(place, Path) else "the export", error, "path"
        ) from None


@contextmanager
def _then_copied(stream: BinaryIO) -> Iterator[BinaryIO]:
    with tempfile.TemporaryFile() as file:
        yield cast(BinaryIO, file)  # on Windows it is a wrapper round one
        file.seek(0)
        shutil.copyfileobj(file, stream)
        stream.flush()
