from pathlib import Path

import click

from qgen.cli.options import folder_option, force_option
from qgen.cli.reporting import echo, notice


@click.command()
@click.argument("name", metavar="ID")
@folder_option(default="templates")
@force_option
def command(name: str, folder: Path, force: bool) -> None:
    """Start a template of your own, as templates/ID.toml.

    \b
    Example:
      qgen new my-post
    """
    from qgen.authoring.new import new_template

    path = new_template(name, folder, force=force, notice=notice)
    echo(path)
    notice(f"Edit it, then run: qgen show {path}  and  qgen verify {path}")
