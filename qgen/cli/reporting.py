"""Results go to standard output; notices and progress go to standard error."""

import json
import os
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager

import click

from qgen.display.terminal import spelled
from qgen.errors import QgenError


def echo(result: object) -> None:
    """A terminal that lacks π or ⁴ gets them spelled out."""
    try:
        click.echo(spelled(str(result), sys.stdout.encoding or "utf-8"))
    except BrokenPipeError:
        raise
    except OSError as error:
        # Python would try the unwritten text again as it exits, and complain a second time.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        raise QgenError(f"Cannot write to standard output: {error.strerror}.") from None


def echo_json(data: object) -> None:
    is_unicode = (sys.stdout.encoding or "utf-8").lower().startswith("utf")
    echo(json.dumps(data, ensure_ascii=not is_unicode, indent=2))


def notice(message: str) -> None:
    click.echo(spelled(message, sys.stderr.encoding or "utf-8"), err=True)


@contextmanager
def progress(doing: str, total: int, *, long: int) -> Iterator[Callable[[int], None]]:
    """A function to call with each amount done. Runs shorter than `long` show nothing."""
    if total < long:
        yield lambda _: None
    elif sys.stderr.isatty():
        from rich.console import Console
        from rich.progress import Progress

        console = Console(stderr=True)
        # With no thread to refresh it, since a process may be forked meanwhile.
        with Progress(
            console=console, auto_refresh=False, transient=True, redirect_stdout=False
        ) as bar:
            task = bar.add_task(doing, total=total)
            yield lambda amount: bar.update(task, advance=amount, refresh=True)
    else:
        done = 0

        def log_each_tenth(amount: int) -> None:
            nonlocal done
            done += amount
            if done * 10 // total > (done - amount) * 10 // total:
                notice(f"{doing}: {done:,} of {total:,}")

        yield log_each_tenth
