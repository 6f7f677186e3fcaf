"""Print each dependency pinned to its lower bound, as a pip constraints file."""

import re
import tomllib
from pathlib import Path

project = tomllib.loads(Path("pyproject.toml").read_text(encoding="utf-8"))["project"]
for requirement in project["dependencies"]:
    found = re.match(r"([\w-]+)>=([\d.]+)", requirement)
    assert found, f"{requirement} needs a lower bound"
    print(f"{found[1]}=={found[2]}")
