"""What a record says of the whole set, ahead of its papers."""

import json
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from qgen.model.question import Form
from qgen.quantities.units import System
from qgen.records.dataclass_json import decoded, encoded
from qgen.storage.fields import Fields
from qgen.version import __version__

FORMAT = 2
PAPERS_BEGIN = ', "papers": [\n'


@dataclass(frozen=True)
class RecipePlace:
    """One question of the model paper, which every paper of the set follows."""

    template: str  # its id; "2/ID" for a second text with the same id
    number: int  # of the variant
    system: System
    form: Form
    pins: tuple[tuple[str, str], ...] = ()
    notation: tuple[tuple[str, str], ...] = ()
    section: str = ""  # this and the next two are the bank section's
    marks: float = 0.0
    penalty: float = 0.0
    hide_k: bool = False
    sort_options: bool = False
    rules: int = 0  # that make its options, as in a code
    is_coded: bool = False  # so every paper has this very question


@dataclass(frozen=True)
class Recipe:
    """All that is needed to deal one more paper."""

    templates: Mapping[str, str] = field(default_factory=dict)  # each one's text
    places: tuple[RecipePlace, ...] = ()


@dataclass(frozen=True)
class Neighbours:
    """Two students who are next on the list and share a near-equal answer."""

    first: str
    second: str
    questions: tuple[int, ...]  # counting from 1

    def __str__(self) -> str:
        numbers = ", ".join(f"Q{number}" for number in self.questions)
        return f"{self.first} and {self.second} ({numbers})"


@dataclass(frozen=True)
class RecordHeading:
    seed: int
    title: str
    units: str
    sources: tuple[str, ...]
    # Format 1 has none of these.
    layout: Mapping[str, Any] = field(default_factory=dict)  # for `sheets` to read
    seat_apart: tuple[Neighbours, ...] = ()
    recipe: Recipe = Recipe()


def opening(heading: RecordHeading) -> str:
    """The first line of a record."""
    data = {"format": FORMAT, "qgen": __version__, **encoded(heading)}
    # In ASCII, since a path among the sources may hold bytes that are not text.
    return json.dumps(data).removesuffix("}") + PAPERS_BEGIN


def read_heading(fields: Fields) -> RecordHeading:
    seed = fields.raw.get("seed")
    first_keys = RecordHeading(
        seed if type(seed) is int else int(fields.number("seed", 0)),
        fields.text("title", "") or "Class marks",
        fields.text("units", "si"),
        tuple(fields.texts("sources", 10_000)),
    )
    added = {key: fields.raw[key] for key in ("layout", "seat_apart", "recipe") if key in fields}
    return decoded(RecordHeading, added, first_keys)
