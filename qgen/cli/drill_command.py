from pathlib import Path

import click

from qgen.cli.options import drawing_options, notice
from qgen.cli.progress_command import history_option
from qgen.request import Request


@click.command()
@drawing_options
@click.option("--exam", is_flag=True, help="Sit a timed paper, with feedback only at the end.")
@click.option(
    "--minutes", type=float, help="The exam's time.  [default: the bank's, else 2 a mark]"
)
@click.option(
    "--decimal-mark",
    type=click.Choice(["point", "comma"], case_sensitive=False),
    help="How to read an answer such as 1,086.  [default: your locale's]",
)
@history_option
def command(
    request: Request,
    exam: bool,
    minutes: float | None,
    decimal_mark: str | None,
    history: Path | None,
) -> None:
    """Practise in the terminal, and learn why an answer is wrong.

    With no SOURCE it covers the whole subject, and with no -n it runs until you type q.

    \b
    Examples:
      qgen drill
      qgen drill end-conditions -n 5
      qgen drill gate-mock --exam
    """
    from qgen.drill.sitting import drill
    from qgen.grading import DecimalMark

    marks: dict[str | None, DecimalMark] = {"point": ".", "comma": ","}
    mark = marks.get(decimal_mark)
    drill(request, notice, exam=exam, minutes=minutes, decimal_mark=mark, history=history)
