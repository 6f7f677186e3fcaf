"""Results go to standard output; notices and progress go to standard error."""

import json
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager

import click


def echo_json(data: object) -> None:
    click.echo(json.dumps(data, ensure_ascii=False, indent=2))


def notice(message: str) -> None:
    click.echo(message, err=True)


@contextmanager
def progress(doing: str, total: int, *, long: int) -> Iterator[Callable[[int], None]]:
    """A function to call with each amount done. Runs shorter than `long` show nothing."""
    if total < long:
        yield lambda _: None
    elif sys.stderr.isatty():
        from rich.console import Console
        from rich.progress import Progress

        with Progress(console=Console(stderr=True), transient=True, redirect_stdout=False) as bar:
            task = bar.add_task(doing, total=total)
            yield lambda amount: bar.advance(task, amount)
    else:
        done = 0

        def log_each_tenth(amount: int) -> None:
            nonlocal done
            done += amount
            if done * 10 // total > (done - amount) * 10 // total:
                notice(f"{doing}: {done:,} of {total:,}")

        yield log_each_tenth
