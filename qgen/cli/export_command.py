import pkgutil
import sys
from dataclasses import replace
from functools import partial
from pathlib import Path

import click

from qgen.cli.options import UserPath, drawing_options, force_option, jobs_option
from qgen.cli.reporting import echo, notice, progress
from qgen.errors import QgenError
from qgen.model.request import Request
from qgen.model.text import counted

# Listed without importing the library, so that --help stays quick.
_FOLDER = Path(__file__).parent.parent / "export" / "formats"
_FORMATS = sorted(module.name.replace("_", "-") for module in pkgutil.iter_modules([str(_FOLDER)]))
_BINARY = (".zip", ".xlsx", ".apkg", ".mbz")


@click.command()
@click.option(
    "--to",
    required=True,
    metavar="FORMAT",
    help=f"One of: {', '.join(_FORMATS)}.",
    shell_complete=lambda _, __, typed: [name for name in _FORMATS if name.startswith(typed)],
)
@drawing_options
@click.option("--variants", type=int, metavar="N", help="So many of each template, in place of -n.")
@click.option(
    "--per-student",
    type=int,
    metavar="N",
    help="Problems in each student's quiz, or that make a SCORM score.  [default: the bank's]",
)
@click.option(
    "-o",
    "--output",
    type=UserPath(allow_dash=True, readable=False),
    metavar="FILE",
    help="The file to write, or - for standard output.  [default: in output/]",
)
@force_option
@jobs_option
def command(
    request: Request,
    to: str,
    variants: int | None,
    per_student: int | None,
    output: str | None,
    force: bool,
    jobs: int | None,
) -> None:
    """Write a quiz or a question bank for a course platform.

    \b
    Examples:
      qgen export university-exam --to moodle-quiz
      qgen export euler-load --to scorm --per-student 5
      qgen export euler-load --to moodle --variants 30
      qgen export slenderness --to json -n 5 --seed 1 -o -
    """
    from qgen.export import export, formats

    if output == "-" and sys.stdout.isatty() and formats.named(to.lower()).suffix in _BINARY:
        raise QgenError(f"A terminal cannot show a {to} file. Name a file with -o.")
    done = export(
        replace(request, variants=variants),
        to,
        sys.stdout.buffer if output == "-" else output,
        per_student=per_student,
        force=force,
        jobs=jobs,
        notice=notice,
        progress=partial(progress, "Exporting", long=2_000),
    )
    if request.seed is None:
        notice(f"Seed: {done.seed}")
    if done.path:
        echo(f"Wrote {counted(done.count, 'question')} to {done.path}")
    if done.clicks:
        notice(done.clicks)
