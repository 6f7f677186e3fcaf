"""Keep a set's model paper in its record, and bring it back without the template files."""

import tempfile
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from qgen import limits
from qgen.engine.banks import Section
from qgen.engine.draw import draw
from qgen.engine.loading import load
from qgen.engine.sampling import DrawnQuestion
from qgen.engine.slot import Slot
from qgen.errors import QgenError
from qgen.model.question import Question
from qgen.records.heading import Recipe, RecipePlace
from qgen.storage.files import read_text
from qgen.template.template import Template


def recipe_of(model: Sequence[DrawnQuestion]) -> Recipe:
    paths = {drawn.template.id: drawn.template.header.path for drawn in model}
    texts = {name: read_text(path, limits.TEMPLATE_BYTES) for name, path in paths.items()}
    # A checkout on Windows has other line ends, and must give the same record.
    texts = {name: text.replace("\r\n", "\n") for name, text in texts.items()}
    return Recipe(texts, tuple(map(_place_of, model)))


def _place_of(drawn: DrawnQuestion) -> RecipePlace:
    template, variant, section = drawn.template, drawn.variant, drawn.slot.section
    return RecipePlace(
        template.id,
        variant.number,
        template.system,
        drawn.form,
        variant.pins,
        template.notation,
        section.title,
        section.marks,
        section.penalty,
        template.hides_k,
        drawn.slot.sort_options,
    )


def model_from(recipe: Recipe) -> list[DrawnQuestion]:
    if not recipe.places or any(each.template not in recipe.templates for each in recipe.places):
        raise QgenError("The record lacks the templates from which to deal another paper.")
    with tempfile.TemporaryDirectory() as folder:
        paths = {name: _saved(Path(folder), name, text) for name, text in recipe.templates.items()}
        return [
            drawn_at(place, load(paths[place.template], place.system, place.notation, place.hide_k))
            for place in recipe.places
        ]


def _saved(folder: Path, name: str, text: str) -> Path:
    path = folder / f"{name}.toml"
    if path.parent != folder or path.stem != name or len(name.encode()) > 250:
        raise QgenError(f"The record names a template '{name[:60]}', which no file can be called.")
    path.write_text(text, encoding="utf-8", newline="\n")
    return path


def drawn_at(place: RecipePlace, template: Template) -> DrawnQuestion:
    section = Section((template.id,), 1, place.section, marks=place.marks, penalty=place.penalty)
    slot = Slot(
        template.header,
        place.system,
        place.notation,
        place.form,
        section,
        template.id,
        place.hide_k,
        place.sort_options,
    )
    return DrawnQuestion(slot, template, draw(template, place.number, place.pins), place.form)


def marked_like(question: Question, recorded: Question) -> Question:
    """With the record's marks and range of right answers, even where qgen's rules have changed."""
    parts = (
        replace(
            part, marks=old.marks, penalty=old.penalty, tolerance=old.tolerance, bound=old.bound
        )
        for part, old in zip(question.parts, recorded.parts, strict=True)
    )
    return replace(question, parts=tuple(parts), section=recorded.section)
