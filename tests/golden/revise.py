"""Starts a new revision of built-in templates: python -m tests.golden.revise ID...

Run it before you edit. It keeps the released file for old codes, and raises `revision`.
"""

import argparse
import re
import tomllib

from qgen.engine.library import built_in_revisions
from qgen.storage.paths import REVISIONS


def revise(path, archive):
    text = path.read_text("utf-8")
    revision = tomllib.loads(text).get("revision", 1)
    kept = archive / str(revision) / path.name
    kept.parent.mkdir(parents=True, exist_ok=True)
    with kept.open("x", encoding="utf-8", newline="\n") as file:
        file.write(text)
    text = re.sub(r"(?m)^revision = \d+\n", "", text)
    text = re.sub(r"(?m)^title = ", f"revision = {revision + 1}\ntitle = ", text, count=1)
    path.write_text(text, encoding="utf-8", newline="\n")
    return kept


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("ids", nargs="+", metavar="ID")
    for name in parser.parse_args().ids:
        print("Kept as", revise(built_in_revisions(name)[0], REVISIONS))
