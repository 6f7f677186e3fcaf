import click

from qgen.cli.options import complete_source, json_option, variant_options
from qgen.cli.reporting import echo, echo_json, notice
from qgen.errors import QgenError
from qgen.model.request import Difficulty, Request, Style
from qgen.quantities.units import System


@click.command()
@click.argument("source", metavar="TEMPLATE|CODE", shell_complete=complete_source)
@click.option("--set", "settings", multiple=True, metavar="NAME=VALUE", help="Pin a given.")
@variant_options
@json_option
def command(
    source: str,
    settings: tuple[str, ...],
    seed: int | None,
    units: System | None,
    difficulty: Difficulty | None,
    style: Style | None,
    hide_k: bool,
    as_json: bool,
) -> None:
    """Show one question with its solution.

    \b
    Example:
      qgen show round-strut --set d=20mm --set L=1.2m --set ends=pinned-pinned
    """
    from qgen.display import plain
    from qgen.engine.lookup import one_question
    from qgen.records.question_json import question_json

    for setting in settings:
        if "=" not in setting:
            raise QgenError(f"--set {setting}: write NAME=VALUE, as in --set d=20mm.")
    pins = tuple((name, value) for name, _, value in (each.partition("=") for each in settings))
    question = one_question(
        Request((source,), 1, seed, units, difficulty, style, hide_k=hide_k), pins, notice
    )
    if as_json:
        echo_json(question_json(question))
        return
    blocks = (
        f"{question.title} ({question.concept}, {question.difficulty})\nCode: {question.code}",
        plain.question_text(question),
        (solution := plain.solution_text(question)) and f"Solution\n{solution}",
        f"Answer\n{plain.answers_text(question)}",
    )
    echo("\n\n".join(filter(None, blocks)))
