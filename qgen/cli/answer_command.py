from typing import TYPE_CHECKING

import click

from qgen.cli.options import decimal_mark_option, json_option
from qgen.cli.reporting import echo, echo_json, notice
from qgen.errors import QgenError, nearest
from qgen.model.text import counted

if TYPE_CHECKING:
    from qgen.answers.result import DecimalMark


# Unknown options are let through, so that an answer such as -1086 is not taken for one.
# Click would also find -h in "-3 inches", so only a whole word counts as that.
class AnswerCommand(click.Command):
    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        ctx.ignore_unknown_options, ctx.help_option_names = True, ["--help"]
        return super().parse_args(ctx, ["--help" if word == "-h" else word for word in args])


@click.command(cls=AnswerCommand)
@click.argument("code")
@click.argument("answers", nargs=-1, required=True, metavar="ANSWER...")
@decimal_mark_option(default="point")
@json_option
def command(
    code: str, answers: tuple[str, ...], decimal_mark: "DecimalMark | None", as_json: bool
) -> None:
    """Mark typed answers to the question with this CODE.

    Give one ANSWER a part, in quotes where it has a space, and "" to skip a part.
    The code is printed by `qgen show`, in keys and on practice sheets.

    \b
    Example:
      qgen answer CODE "1.086 MN" b
    """
    from qgen.engine.lookup import from_code
    from qgen.grading import grade
    from qgen.grading.report import results_json, results_text

    for word in (code, *answers):
        if word.startswith("--") and word[2:3].isalpha():
            known = ("--decimal-mark", "--json", "--help")
            raise QgenError(f"There is no option '{word}'. {nearest(word, known)}")
    question = from_code(code, notice=notice)
    if len(answers) > (count := len(question.parts)):
        raise QgenError(
            f"This question has {counted(count, 'part')}, but {len(answers)} answers were "
            'given. Put an answer that has a space in quotes, as in "1086 kN".'
        )
    results = grade(question, answers, decimal_mark=decimal_mark or ".")
    if as_json:
        echo_json(results_json(question, results))
    else:
        echo(results_text(question, results))
