"""Start a template from a commented one that works as it stands."""

import re
from pathlib import Path

from qgen.engine.library import Library
from qgen.errors import QgenError
from qgen.files import staged
from qgen.places import CATALOGUE


def new_template(name: str, folder: Path, *, force: bool = False) -> Path:
    name = name.removesuffix(".toml")
    if not re.fullmatch(r"\w[\w-]{0,59}", name):
        raise QgenError(f"'{name}' cannot name a template. Use letters, digits and hyphens.")
    path = folder / f"{name}.toml"
    if name == CATALOGUE.stem or (name in Library().names() and not path.exists()):
        raise QgenError(f"A template, concept or bank is already called '{name}'. Choose another.")
    starter = Path(__file__).with_name("starter.toml").read_text(encoding="utf-8")
    with staged(folder, force=force) as scratch:
        (scratch / path.name).write_bytes(starter.replace(" ID ", f" {name} ").encode())
    return path
