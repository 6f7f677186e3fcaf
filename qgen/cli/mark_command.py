from pathlib import Path
from typing import TYPE_CHECKING

import click

from qgen.cli.options import UserPath, decimal_mark_option, folder_option, force_option
from qgen.cli.reporting import echo, notice
from qgen.cli.roster_options import roster_options

if TYPE_CHECKING:
    from qgen.answers.result import DecimalMark


@click.command()
@click.argument("record", type=UserPath(path_type=Path))
@click.argument("answers", type=UserPath(path_type=Path))
@folder_option(default="output")
@click.option(
    "--gradebook",
    type=UserPath(path_type=Path),
    metavar="FILE",
    help="A Moodle, Canvas or Blackboard download, to fill in as upload.csv.",
)
@click.option("--split", is_flag=True, help="Also write a file for each student's slip.")
@decimal_mark_option(default="as the sheet's other cells show")
@roster_options
@force_option
def command(
    record: Path,
    answers: Path,
    folder: Path,
    gradebook: Path | None,
    split: bool,
    decimal_mark: "DecimalMark | None",
    reading: dict[str, str | None],
    force: bool,
) -> None:
    """Mark a class: marks, feedback slips and a report.

    RECORD is the record.json written with the papers. ANSWERS is the filled-in grid or a form's
    download, as CSV or xlsx. Answers that need a teacher are listed in review.csv: type a mark
    beside each, and run this again with --force.

    \b
    Example:
      qgen mark output/record.json output/answers.xlsx
    """
    from qgen.marking.writer import write_marks

    written = write_marks(
        record,
        answers,
        folder,
        gradebook=gradebook,
        decimal_mark=decimal_mark,
        split=split,
        force=force,
        notice=notice,
        **reading,
    )
    for path in written:
        echo(path)
