"""Find templates and banks: the built-in ones, and a user's own under the working folder."""

import filecmp
import glob
from functools import cached_property
from pathlib import Path

from qgen.errors import QgenError, nearest
from qgen.model.request import DIFFICULTIES
from qgen.storage.paths import BUILT_IN, CATALOGUE, REVISIONS
from qgen.template.header import Header, id_of, read_header

# The order in which a course meets them.
CONCEPTS = (
    *("euler-load", "end-conditions", "slenderness", "design-sizing", "misconceptions"),
    *("bracing", "inelastic", "eccentric", "structures", "codes", "theory"),
)


class Library:
    """A user's file takes the place of a built-in one of the same name."""

    def __init__(self) -> None:
        self.unreadable: list[str] = []  # why any file was passed over
        self.standing_in: list[Path] = []  # files that took the place of others of their names

    @cached_property
    def template_paths(self) -> dict[str, Path]:
        return self._files("templates")

    @cached_property
    def bank_paths(self) -> dict[str, Path]:
        return self._files("banks")

    def _files(self, folder: str) -> dict[str, Path]:
        found: dict[str, Path] = {}
        for place in dict.fromkeys((BUILT_IN / folder, Path.cwd() / folder)):
            for path in _toml_files(place):
                if path.name == CATALOGUE.name and folder == "templates":
                    continue
                if (other := found.get(id_of(path))) and not _alike(path, other):
                    self.standing_in.append(path)
                found[id_of(path)] = path
        return found

    @cached_property
    def headers(self) -> list[Header]:
        """Every template that can be read, by concept, then from easy to hard."""
        headers = []
        for path in self.template_paths.values():
            try:
                headers.append(read_header(path))
            except QgenError as error:
                self.unreadable.append(str(error))
        return sorted(headers, key=_course_order)

    @cached_property
    def concepts(self) -> dict[str, list[Header]]:
        concepts: dict[str, list[Header]] = {}
        for header in self.headers:
            concepts.setdefault(header.concept, []).append(header)
        return concepts

    def names(self) -> list[str]:
        return sorted({*self.bank_paths, *self.concepts, *self.template_paths})

    def template_path(self, name: str, beside: Path = Path()) -> Path | None:
        """By id or by path; an id may also name a file in `beside`."""
        if name in self.template_paths:
            return self.template_paths[name]
        for path in (beside / name, beside / f"{name}.toml"):
            if is_file(path):
                return path.absolute()
        return next((p.absolute() for p in beside.glob("*.toml") if id_of(p) == name), None)

    def templates(self, name: str, beside: Path = Path()) -> list[Header]:
        """The templates of a concept or a folder, or the one of this id or path."""
        if name not in self.template_paths and name in self.concepts:
            return self.concepts[name]
        if path := self.template_path(name, beside):
            return [read_header(path)]
        if name.endswith(".toml"):
            raise QgenError(f"There is no file {beside / name}. Check the path.")
        files = _toml_files(beside / name) if name.strip() and len(name) < 250 else []
        if headers := [read_header(p.absolute()) for p in files if p.name != CATALOGUE.name]:
            return headers
        raise QgenError(
            f"There is no bank, concept or template '{name}'. {nearest(name, self.names())} "
            "`qgen list` shows them all."
        )


def built_in_revisions(name: str) -> list[Path]:
    """Every revision of a built-in template, the newest first."""
    file = f"*/{glob.escape(name)}.toml"
    earlier = sorted(REVISIONS.glob(file), key=lambda path: -int(path.parent.name))
    return [*(BUILT_IN / "templates").glob(file), *earlier]


def _toml_files(folder: Path) -> list[Path]:
    """Not the hidden files that macOS and some editors leave beside each real one."""
    return sorted(path for path in folder.rglob("*.toml") if not path.name.startswith((".", "~$")))


def _alike(one: Path, other: Path) -> bool:
    try:
        return filecmp.cmp(one, other)
    except OSError:
        return False


def is_file(path: Path) -> bool:
    try:
        return path.is_file()
    except OSError:  # a name too long for the system
        return False


def is_folder(path: Path) -> bool:
    try:
        return path.is_dir()
    except OSError:
        return False


def _course_order(header: Header) -> tuple[int, str, int, str]:
    concept = CONCEPTS.index(header.concept) if header.concept in CONCEPTS else len(CONCEPTS)
    return concept, header.concept, DIFFICULTIES.index(header.difficulty), header.id
