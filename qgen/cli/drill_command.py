from pathlib import Path
from typing import TYPE_CHECKING

import click

from qgen.cli.options import decimal_mark_option, drawing_options, history_option
from qgen.cli.reporting import notice
from qgen.model.request import Request

if TYPE_CHECKING:
    from qgen.answers.result import DecimalMark


@click.command()
@drawing_options
@click.option("--exam", is_flag=True, help="Sit a timed paper, with feedback only at the end.")
@click.option(
    "--minutes", type=float, help="The exam's time.  [default: the bank's, else 2 a mark]"
)
@decimal_mark_option(default="your locale's")
@history_option
def command(
    request: Request,
    exam: bool,
    minutes: float | None,
    decimal_mark: "DecimalMark | None",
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
    from qgen.drill.start import drill

    drill(request, notice, exam=exam, minutes=minutes, decimal_mark=decimal_mark, history=history)
