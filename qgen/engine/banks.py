"""Banks: which templates a paper draws on, how many of each, and for what marks."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from qgen import limits
from qgen.errors import QgenError, at
from qgen.model.layout import LAYOUT_KEYS, read_layout
from qgen.model.request import DIFFICULTIES, STYLES, Difficulty, Style
from qgen.quantities.units import SYSTEMS, System
from qgen.storage.fields import Fields
from qgen.storage.toml_file import read_toml
from qgen.template.header import id_of

FORMAT = 1

_KEYS = (
    *("format", "title", "about", "units", "style", "seed", "spares", "logo", *LAYOUT_KEYS),
    *("hide_k", "sort_options", "notation", "exam", "section"),
)
_SECTION_KEYS = ("title", "from", "count", "difficulty", "style", "marks", "penalty")


@dataclass(frozen=True)
class Section:
    # Concepts and templates, taken in turn. From a list of several, the seed picks one.
    sources: tuple[str | tuple[str, ...], ...]
    count: int
    title: str = ""
    difficulty: Difficulty | None = None
    style: Style | None = None
    marks: float = 0.0  # for each question; 0 keeps the template's own
    penalty: float = 0.0  # the share of a choice's marks that a wrong answer loses


@dataclass(frozen=True)
class Bank:
    sections: tuple[Section, ...]
    title: str = ""
    path: Path | None = None
    about: str = ""
    instructions: str = ""
    minutes: int = 0
    units: System | None = None
    style: Style | None = None
    formula_sheet: bool = False
    notation: tuple[tuple[str, str], ...] = ()
    hide_k: bool = False
    sort_options: bool = False
    exam: bool = False  # a quiz allows one attempt, and keeps its solutions back
    seed: int | None = None
    spares: int = 0  # for a class set
    logo: Path | None = None
    layout: Mapping[str, Any] = field(default_factory=dict)

    @property
    def folder(self) -> Path:
        """Where the files that it names are looked for."""
        return self.path.parent if self.path else Path()

    @property
    def name(self) -> str:
        return id_of(self.path) if self.path else ""

    @property
    def count(self) -> int:
        return sum(section.count for section in self.sections)


def read_bank(path: Path) -> Bank:
    raw = read_toml(path)
    with at(path):
        Fields(raw).check_format(FORMAT)
        fields = Fields(raw, _KEYS)
        sections = []
        for number, section in enumerate(fields.items("section", limits.TABLE_ROWS), 1):
            with at(f"section {number}"):
                sections.append(_section(section))
        if not sections:
            raise QgenError(
                'it draws nothing. Add [[section]] and, below it, from = ["a concept"].'
            )
        notation, layout = Fields(fields.table("notation", limits.GIVENS)), read_layout(raw)
        return Bank(
            tuple(sections),
            fields.text("title"),
            path,
            fields.text("about", ""),
            " ".join(layout.get("instructions", "").split()),
            layout.get("minutes", 0),
            fields.word("units", SYSTEMS) if "units" in fields else None,
            fields.word("style", STYLES) if "style" in fields else None,
            layout.get("formula_sheet", False),
            tuple((name, notation.text(name)) for name in notation),
            hide_k=fields.flag("hide_k"),
            sort_options=fields.flag("sort_options"),
            exam=fields.flag("exam") if "exam" in fields else "minutes" in fields,
            seed=fields.whole("seed", None, -(10**15), 10**15) if "seed" in fields else None,
            spares=fields.whole("spares", 0, 0, limits.PAPERS),
            logo=_beside(path, fields.text("logo")) if "logo" in fields else None,
            layout=layout,
        )


def _beside(bank: Path, name: str) -> Path:
    """A bank may come from a stranger, so it cannot name a file from elsewhere."""
    path = bank.parent / name.replace("\\", "/")
    if not path.resolve().is_relative_to(bank.parent.resolve()):
        raise QgenError(f"logo: '{name}' is outside the bank's folder. Copy it beside the bank.")
    return path


def _section(raw: Any) -> Section:
    fields = Fields(raw, _SECTION_KEYS)
    sources = tuple(
        tuple(Fields({"from": each}).texts("from"))
        if isinstance(each, list)
        else Fields({"from": each}).text("from")
        for each in fields.items("from", limits.TABLE_ROWS)
    )
    if not sources or () in sources:
        raise QgenError("'from' is missing. Add from = [\"a concept or template\"].")
    return Section(
        sources,
        fields.whole("count", len(sources), 1, limits.QUESTIONS_A_PAPER),
        fields.text("title", ""),
        fields.word("difficulty", DIFFICULTIES) if "difficulty" in fields else None,
        fields.word("style", STYLES) if "style" in fields else None,
        fields.number("marks", 0, 0.25, 100),
        fields.number("penalty", 0, 0, 1),
    )
