from functools import partial
from pathlib import Path
from typing import Any

import click

from qgen.cli.layout_options import change_options, layout_options
from qgen.cli.options import UserPath, drawing_options, folder_option, force_option, jobs_option
from qgen.cli.reporting import echo, notice, progress
from qgen.cli.roster_options import roster_options
from qgen.errors import QgenError
from qgen.model.request import Request


@click.command()
@drawing_options
@folder_option(default="output")
@click.option(
    "--format",
    "formats",
    type=click.Choice(["pdf", "html", "docx", "tex"], case_sensitive=False),
    multiple=True,
    help="Write this one; give it again for more. docx is Word, and tex is LaTeX.  "
    "[default: pdf and html]",
)
@layout_options
@click.option("--versions", type=int, metavar="N", help="So many papers, with different numbers.")
@click.option(
    "--roster",
    type=UserPath(readable=False, path_type=Path),
    metavar="FILE",
    help="A named paper for each student of this class list.",
)
@roster_options
@click.option("--spares", type=int, default=0, metavar="N", help="Add so many unnamed papers.")
@click.option(
    "--like",
    type=UserPath(readable=False, path_type=Path),
    metavar="RECORD",
    help="Print that set again, with a paper for anyone new on --roster.",
)
@change_options
@click.option("--split", is_flag=True, help="A file for each paper, in papers/.")
@click.option("--solutions", is_flag=True, help="The same as --key full.")
@click.option("--save-bank", is_flag=True, help="Also keep the paper as one small file, bank.toml.")
@force_option
@jobs_option
def command(
    request: Request,
    folder: Path,
    formats: tuple[str, ...],
    roster: Path | None,
    reading: dict[str, str | None],
    **options: Any,
) -> None:
    """Print a worksheet and its key, or a paper for each student.

    SOURCE is a bank, concept, template or question code; -n is the number of questions on a paper.

    \b
    Examples:
      qgen worksheet -n 8 --seed 1
      qgen worksheet euler-load --units us --paper letter -o quiz
      qgen worksheet -n 6 --format pdf --format docx
      qgen worksheet --roster class.csv -o week5
      qgen worksheet --like quiz/record.json --swap 2=tube-strut --pages 2 -o quiz2
      qgen worksheet --like week5/record.json --roster longer.csv -o late
    """
    from qgen.sheets import write_worksheet

    students = None
    if roster:
        from qgen.rosters.roster import read_roster

        students = read_roster(roster, notice=notice, **reading)
    elif given := next((name for name, value in reading.items() if value is not None), None):
        raise QgenError(f"--{given.replace('_', '-')} is for a class list. Add --roster FILE.")
    if formats:
        options["formats"] = formats
    paths = write_worksheet(
        request,
        folder,
        students=students,
        notice=notice,
        progress=partial(progress, "Printing papers", long=200 if formats == ("html",) else 20),
        **options,
    )
    for path in paths:
        echo(path)
