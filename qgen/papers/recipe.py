"""Keep a set's model paper in its record, and bring it back without the template files."""

import re
import tempfile
from collections.abc import Sequence
from dataclasses import replace
from itertools import chain, count
from pathlib import Path

from qgen import limits
from qgen.engine.banks import Section
from qgen.engine.codes import Code
from qgen.engine.draw import draw
from qgen.engine.library import built_in_revisions
from qgen.engine.loading import load
from qgen.engine.sampling import DrawnQuestion
from qgen.engine.slot import Slot
from qgen.errors import QgenError
from qgen.model.question import Question
from qgen.records.heading import Recipe, RecipePlace
from qgen.storage.files import read_text
from qgen.template.template import Template


def recipe_of(model: Sequence[DrawnQuestion]) -> Recipe:
    texts: dict[str, str] = {}
    names = {each: named(each, texts) for each in dict.fromkeys(drawn.template for drawn in model)}
    return Recipe(texts, tuple(place_of(drawn, names[drawn.template]) for drawn in model))


def named(template: Template, texts: dict[str, str]) -> str:
    """Adds its text to `texts`, and gives the name that it has there."""
    text = _text(template.header.path)
    names = chain([template.id], (f"{number}/{template.id}" for number in count(2)))
    return next(name for name in names if texts.setdefault(name, text) == text)


def _text(path: Path) -> str:
    # A checkout on Windows has other line ends, and must give the same record.
    return read_text(path, limits.TEMPLATE_BYTES).replace("\r\n", "\n")


def place_of(drawn: DrawnQuestion, name: str) -> RecipePlace:
    template, variant, slot = drawn.template, drawn.variant, drawn.slot
    return RecipePlace(
        *(name, variant.number, template.system, drawn.form, variant.pins, template.notation),
        *(slot.section.title, slot.section.marks, slot.section.penalty),
        hide_k=template.hides_k,
        sort_options=slot.sort_options,
        rules=slot.rules,
        is_coded=slot.code is not None,
    )


def model_from(recipe: Recipe) -> list[DrawnQuestion]:
    if not recipe.places or any(each.template not in recipe.templates for each in recipe.places):
        raise QgenError("The record lacks the templates from which to deal another paper.")
    with tempfile.TemporaryDirectory() as folder:
        paths = {
            name: _saved(Path(folder, str(number)), re.sub(r"^\d+/", "", name), text)
            for number, (name, text) in enumerate(recipe.templates.items())
        }
        return [
            drawn_at(each, load(paths[each.template], each.system, each.notation, each.hide_k))
            for each in recipe.places
        ]


def _saved(folder: Path, name: str, text: str) -> Path:
    path = folder / f"{name}.toml"
    if path.parent != folder or path.stem != name or len(name.encode()) > 250:
        raise QgenError(f"The record names a template '{name[:60]}', which no file can be called.")
    if built_in := next((each for each in built_in_revisions(name) if _text(each) == text), None):
        return built_in
    folder.mkdir()
    path.write_text(text, encoding="utf-8", newline="\n")
    return path


def drawn_at(place: RecipePlace, template: Template) -> DrawnQuestion:
    section = Section((template.id,), 1, place.section, marks=place.marks, penalty=place.penalty)
    code = Code(template.id, place.number, place.system, place.form, 0, place.pins)
    slot = Slot(
        *(template.header, place.system, place.notation, place.form, section, template.id),
        *(place.hide_k, place.sort_options, place.rules, code if place.is_coded else None),
        loaded=template,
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
