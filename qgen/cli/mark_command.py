from functools import partial
from pathlib import Path
from typing import Any

import click

from qgen.cli.options import UserPath, decimal_mark_option, folder_option, force_option
from qgen.cli.reporting import echo, notice, progress
from qgen.cli.roster_options import roster_options


@click.command()
@click.argument("record", type=UserPath(path_type=Path))
@click.argument("answers", type=UserPath(path_type=Path))
@folder_option(default="output")
@click.option(
    "--gradebook",
    type=UserPath(path_type=Path),
    metavar="FILE",
    help="A gradebook's download, to fill in as upload.csv.",
)
@click.option("--gradebook-column", metavar="NAME", help="The gradebook's column to fill.")
@click.option("--drop", multiple=True, metavar="PART", help="Leave out a part or question: Q2b.")
@click.option("--credit", multiple=True, metavar="PART", help="Give its marks to all who sat.")
@click.option(
    "--as-entered", is_flag=True, help="Mark rows even if they fit another paper or set better."
)
@click.option(
    "--format",
    "only",
    type=click.Choice(["pdf", "html"], case_sensitive=False),
    help="Write the slips in only this one.  [default: both]",
)
@click.option("--split", is_flag=True, help="Also write a file for each student's slip.")
@decimal_mark_option(default="as the sheet's other cells show")
@roster_options
@force_option
def command(
    record: Path,
    answers: Path,
    folder: Path,
    only: str | None,
    reading: dict[str, str | None],
    **options: Any,
) -> None:
    """Mark a class: marks, feedback slips and a report.

    RECORD is the record.json written with the papers. ANSWERS is the filled-in grid or a form's
    download, as CSV or xlsx. Answers that need a teacher are listed in review.csv: type a mark
    beside each, and run this again. To change any other mark, add a row there, or a column
    "Q1 marks" to the answers.

    \b
    Examples:
      qgen mark output/record.json output/answers.xlsx
      qgen mark output/record.json output/answers.xlsx --drop Q2b --credit Q5
    """
    from qgen.marking.writer import write_marks

    if only:
        options["formats"] = [only]
    if only != "html":
        options["progress"] = partial(progress, "Printing slips", long=60)
    options.update(reading)
    written = write_marks(record, answers, folder, notice=notice, **options)
    for path in written:
        echo(path)
