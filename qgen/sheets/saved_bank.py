"""Write a paper as a bank: one small file from which anyone can print it."""

import json
from collections.abc import Iterator, Mapping
from itertools import groupby
from pathlib import Path

from qgen.model.layout import LAYOUT_KEYS
from qgen.papers.dealing import PaperSet
from qgen.records.heading import RecipePlace
from qgen.sheets.sheet import SheetOptions

NAME = "bank.toml"

_SUFFIXES = {"image/png": "png", "image/jpeg": "jpg", "image/svg+xml": "svg"}


def write_bank(folder: Path, sheet: SheetOptions, dealt: PaperSet) -> list[Path]:
    """A single paper's questions are named by their codes, and a class's by their templates."""
    first, places, paths = dealt.papers[0].paper(), dealt.recipe.places, [folder / NAME]
    usual = SheetOptions(sheet.title, sheet.seed)
    keys: dict[str, object] = {"format": 1, "title": sheet.title, "seed": sheet.seed}
    keys |= {
        key: value for key in LAYOUT_KEYS if (value := getattr(sheet, key)) != getattr(usual, key)
    }
    if sheet.logo:
        paths.append(folder / f"bank-logo.{_SUFFIXES[sheet.logo.media_type]}")
        paths[-1].write_bytes(sheet.logo.data)
        keys["logo"] = paths[-1].name
    keys["notation"] = dict(places[0].notation)
    if first.label:
        keys["units"], keys["sort_options"] = places[0].system, places[0].sort_options
        keys["hide_k"] = any(place.hide_k for place in places)
    lines = [*_lines(keys)]
    listed = zip(places, first.questions, strict=True)
    for section, some in groupby(listed, lambda each: _section(each[0], bool(first.label))):
        sources = [q.template if first.label and not at.is_coded else q.code for at, q in some]
        lines += ["", "[[section]]", *_lines(section | {"from": sources})]
    paths[0].write_text("\n".join([*lines, ""]), encoding="utf-8", newline="\n")
    return paths


def _section(place: RecipePlace, is_class: bool) -> dict[str, object]:
    style = place.form if is_class else ""
    return {"title": place.section, "style": style, "marks": place.marks, "penalty": place.penalty}


def _lines(keys: Mapping[str, object]) -> Iterator[str]:
    return (f"{key} = {_toml(value)}" for key, value in keys.items() if value or key == "seed")


def _toml(value: object) -> str:
    """JSON's strings, numbers and booleans are TOML's too."""
    if isinstance(value, str) and "\n" in value:
        return _toml(value.splitlines())
    if isinstance(value, list):
        return "[\n" + "".join(f"    {_toml(each)},\n" for each in value) + "]"
    if isinstance(value, dict):
        return "{ " + ", ".join(f"{_toml(k)} = {_toml(v)}" for k, v in value.items()) + " }"
    return json.dumps(value, ensure_ascii=False).replace("\x7f", "")
