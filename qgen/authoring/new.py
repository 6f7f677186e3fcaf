"""Start a template from a commented one that works as it stands."""

import re
import shutil
from pathlib import Path

from qgen.engine.library import Library
from qgen.errors import QgenError
from qgen.notice import Notice, silent
from qgen.storage.paths import CATALOGUE
from qgen.storage.staging import staged, unused_path


def new_template(name: str, folder: Path, *, force: bool = False, notice: Notice = silent) -> Path:
    name = name.removesuffix(".toml")
    if not re.fullmatch(r"\w[\w-]{0,59}", name):
        raise QgenError(f"'{name}' cannot name a template. Use letters, digits and hyphens.")
    path = folder / f"{name}.toml"
    if name == CATALOGUE.stem or (name in Library().names() and not path.exists()):
        raise QgenError(f"A template, concept or bank is already called '{name}'. Choose another.")
    starter = Path(__file__).with_name("starter.toml").read_text(encoding="utf-8")
    content, kept = starter.replace(" ID ", f" {name} ").encode(), None
    with staged(folder, force=force) as staging:
        (staging / path.name).write_bytes(content)
        if path.is_file() and path.read_bytes() != content:
            kept = unused_path(folder, path.name + ".earlier-{}")  # so that it is no template
            shutil.copy2(path, staging / kept.name)
    if kept:
        notice(f"What you had written is kept as {kept}.")
    return path
