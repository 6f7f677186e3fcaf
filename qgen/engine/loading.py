"""Load a template file, once for each unit system."""

from functools import lru_cache
from pathlib import Path
from typing import Any

from qgen.errors import QgenError, at
from qgen.parts.reading import read_ask
from qgen.quantities.units import System
from qgen.storage.toml_file import read_toml
from qgen.template.factor_k import can_withhold_k, with_k_withheld
from qgen.template.header import header_of
from qgen.template.systems import for_system
from qgen.template.template import Notation, Template


class _LoadedTemplate(Template):
    def __reduce__(self) -> tuple[Any, ...]:
        # Compiled functions do not pickle, so a worker process loads the file for itself.
        return load, (self.header.path, self.system, self.notation, self.hides_k)


def load(path: Path, system: System, notation: Notation = (), hide_k: bool = False) -> Template:
    """Compiled once, and again only after the file changes. `hide_k` acts where it can."""
    try:
        saved = path.stat()
    except OSError as error:
        raise QgenError(f"Cannot read {path}: {error.strerror}. Check the path.") from None
    template = _load(path, system, notation, (saved.st_mtime_ns, saved.st_size, saved.st_ino))
    return _without_k(template) if hide_k and can_withhold_k(template) else template


@lru_cache(maxsize=512)
def _load(path: Path, system: System, notation: Notation, _stamp: object) -> Template:
    raw = read_toml(path)
    header = header_of(path, raw)
    system = system if system in header.systems else header.systems[0]
    with at(path):
        return _LoadedTemplate(header, for_system(raw, system), system, notation, read_ask)


@lru_cache(maxsize=512)
def _without_k(template: Template) -> Template:
    header, system = template.header, template.system
    with at(header.path):
        raw = with_k_withheld(for_system(read_toml(header.path), system), template)
        return _LoadedTemplate(header, raw, system, template.notation, read_ask, with_k=template)
