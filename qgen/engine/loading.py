"""Load a template file, once for each unit system."""

from functools import lru_cache
from pathlib import Path
from typing import Any

from qgen.errors import QgenError, at
from qgen.parts.reading import read_ask
from qgen.quantities.units import System
from qgen.storage.toml_file import read_toml
from qgen.template.header import header_of
from qgen.template.systems import for_system
from qgen.template.template import Notation, Template


class _LoadedTemplate(Template):
    def __reduce__(self) -> tuple[Any, ...]:
        # Compiled functions do not pickle, so a worker process loads the file for itself.
        return load, (self.header.path, self.system, self.notation)


def load(path: Path, system: System, notation: Notation = ()) -> Template:
    """Compiled once, and again only after the file changes."""
    try:
        saved = path.stat()
    except OSError as error:
        raise QgenError(f"Cannot read {path}: {error.strerror}. Check the path.") from None
    return _load(path, system, notation, (saved.st_mtime_ns, saved.st_size, saved.st_ino))


@lru_cache(maxsize=512)
def _load(path: Path, system: System, notation: Notation, _stamp: object) -> Template:
    raw = read_toml(path)
    header = header_of(path, raw)
    system = system if system in header.systems else header.systems[0]
    with at(path):
        return _LoadedTemplate(header, for_system(raw, system), system, notation, read_ask)
