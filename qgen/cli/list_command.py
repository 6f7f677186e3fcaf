import click

from qgen.cli.options import json_option
from qgen.cli.reporting import echo, echo_json, notice
from qgen.errors import QgenError


@click.command()
@json_option
def command(as_json: bool) -> None:
    """List the banks, concepts and templates.

    \b
    Example:
      qgen list --json
    """
    from qgen.engine.banks import read_bank
    from qgen.engine.library import Library

    library = Library()
    banks = []
    for _, path in sorted(library.bank_paths.items()):
        try:
            banks.append(read_bank(path))
        except QgenError as error:
            library.unreadable.append(str(error))
    if as_json:
        listing = {
            "templates": [
                {"id": t.id, "concept": t.concept, "difficulty": t.difficulty, "title": t.title}
                | {"units": t.systems}
                for t in library.headers
            ],
            "banks": [
                {"id": b.name, "title": b.title, "about": b.about, "questions": b.count}
                for b in banks
            ],
            "concepts": list(library.concepts),
        }
        echo_json(listing)
    else:
        width = max(map(len, library.names()))
        lines = [click.style("Banks", bold=True)]
        lines += [f"  {b.name:{width}}  {b.count:3} questions  {b.about or b.title}" for b in banks]
        for concept, headers in library.concepts.items():
            lines += ["", click.style(f"Concept {concept}", bold=True)]
            lines += [f"  {t.id:{width}}  {t.difficulty:6}  {t.title}" for t in headers]
        echo("\n".join(lines))
    for problem in library.unreadable:
        notice(f"Passed over: {problem}")
