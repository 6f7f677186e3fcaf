from pathlib import Path

import click

from qgen.cli.options import history_option, json_option
from qgen.cli.reporting import echo_json


@click.command()
@history_option
@json_option
def command(history: Path | None, as_json: bool) -> None:
    """Show your mastery, misconceptions and what is due.

    \b
    Example:
      qgen progress
    """
    from datetime import UTC, datetime

    from qgen.drill.history import history_path, read_reviews
    from qgen.drill.progress import progress, progress_json
    from qgen.drill.progress_display import show_progress
    from qgen.drill.screen import Screen

    now = datetime.now(UTC)
    report = progress(read_reviews(history_path(history)), now)
    if as_json:
        echo_json(progress_json(report))
    else:
        show_progress(Screen(), report, now)
