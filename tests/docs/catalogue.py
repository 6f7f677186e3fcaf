"""Writes docs/catalogue.md from the built-in files: python -m tests.docs.catalogue"""

from pathlib import Path

from qgen.engine.banks import read_bank
from qgen.engine.library import Library
from qgen.engine.loading import load
from qgen.mechanics.formulas import FORMULAS
from qgen.template.mistakes import catalogue_entry, catalogue_texts
from qgen.template.systems import for_system

PAGE = Path(__file__).parents[2] / "docs" / "catalogue.md"


def table(head, rows):
    lines = [head, ["---"] * len(head), *rows]
    return "\n".join(f"| {' | '.join(map(str, line))} |" for line in lines)


def template_row(header):
    template = load(header.path, header.systems[0])
    parts = "find the error" if template.finds_error else ", ".join(a.kind for a in template.asks)
    only = f" ({header.systems[0].upper()} only)" if len(header.systems) == 1 else ""
    return f"`{header.id}`", header.title + only, header.difficulty, parts


def page():
    library = Library()
    banks = [read_bank(path) for _, path in sorted(library.bank_paths.items())]
    blocks = [
        "# Catalogue",
        "Generated from the built-in files by `python -m tests.docs.catalogue`.",
        "## Banks",
        table(["Bank", "Questions", "About"], [(f"`{b.name}`", b.count, b.about) for b in banks]),
        "## Templates",
    ]
    for concept, headers in library.concepts.items():
        head = ["Template", "Title", "Difficulty", "Parts"]
        blocks += [f"### `{concept}`", table(head, map(template_row, headers))]
    mistakes = [
        (f"`{name}`", entry["symptom"], ", ".join(f"`{each}`" for each in entry.get("change", ())))
        for name in sorted(catalogue_texts())
        for entry in [for_system(catalogue_entry(name), "si")]
    ]
    formulas = [
        (f"`{name}({', '.join(each.parameters)})`", each.title, f"`{each.source}`")
        for name, each in FORMULAS.items()
    ]
    blocks += [
        "## Mistakes",
        "Where a mistake changes nothing that your template has, give it a `change` of your own.",
        table(["Mistake", "The student", "Changes"], mistakes),
        "## Named formulas",
        table(["Formula", "Gives", "Is"], formulas),
    ]
    return "\n\n".join(blocks) + "\n"


if __name__ == "__main__":
    PAGE.write_text(page(), encoding="utf-8")
