"""Options that several commands share."""

import glob
import os
import sys
from collections.abc import Callable, Sequence
from functools import wraps
from pathlib import Path
from typing import Any

import click
from click.shell_completion import CompletionItem

from qgen.model.request import DIFFICULTIES, STYLES, Request
from qgen.quantities.units import SYSTEMS

Decorator = Callable[[Callable[..., None]], Callable[..., None]]


def _expanded(typed: str) -> str:
    """A Windows shell leaves ~ for the program to expand."""
    return os.path.expanduser(typed) if sys.platform == "win32" else typed  # noqa: PTH111


class UserPath(click.Path):
    def convert(self, value: Any, param: click.Parameter | None, ctx: click.Context | None) -> Any:
        return super().convert(_expanded(os.fspath(value)), param, ctx)


def _sources(ctx: click.Context, param: click.Parameter, typed: tuple[str, ...]) -> tuple[str, ...]:
    """A Windows shell leaves wildcards for the program to expand, too."""
    if sys.platform != "win32":
        return typed
    sources = []
    for pattern in map(_expanded, typed):
        sources += sorted(glob.glob(pattern, recursive=True)) or [pattern]  # noqa: PTH207
    return tuple(sources)


def complete_source(ctx: click.Context, param: click.Parameter, typed: str) -> list[CompletionItem]:
    from qgen.engine.library import Library

    names = [CompletionItem(name) for name in Library().names() if name.startswith(typed)]
    return names or [CompletionItem(typed, type="file")]


_SOURCES = click.argument(
    "sources", nargs=-1, metavar="[SOURCE]...", callback=_sources, shell_complete=complete_source
)
_COUNT = click.option("-n", "count", type=int, metavar="N", help="Number of questions.")
_VARIANT = (
    click.option("--seed", type=int, help="The same seed gives the same questions."),
    click.option(
        "--units",
        type=click.Choice(SYSTEMS, case_sensitive=False),
        help="SI or US customary units.  [default: the bank's, else si]",
    ),
    click.option(
        "--difficulty",
        type=click.Choice(DIFFICULTIES, case_sensitive=False),
        help="Only templates of this difficulty.",
    ),
    click.option(
        "--style",
        type=click.Choice(STYLES, case_sensitive=False),
        help="Typed numbers, multiple choice, both, or find the error.  "
        "[default: the bank's, else numeric]",
    ),
    click.option("--hide-k", is_flag=True, help="State how the ends are held, but do not print K."),
)

force_option = click.option("--force", is_flag=True, help="Replace different existing files.")
json_option = click.option("--json", "as_json", is_flag=True, help="Print JSON.")
jobs_option = click.option(
    "--jobs", type=int, metavar="N", help="Processes to use.  [default: every core]"
)
history_option = click.option(
    "--history",
    type=UserPath(path_type=Path, readable=False),
    envvar="QGEN_HISTORY",
    show_envvar=True,
    metavar="FILE",
    help="The history file.  [default: in your data folder]",
)


def _a_folder(ctx: click.Context, param: click.Parameter, folder: Path) -> Path:
    if str(folder) == "-":
        raise click.BadParameter("this command writes files, not standard output. Name a folder.")
    return folder


def folder_option(default: str) -> Decorator:
    return click.option(
        "-o",
        "--output",
        "folder",
        type=UserPath(readable=False, path_type=Path),
        default=default,
        show_default=True,
        callback=_a_folder,
        metavar="DIR",
        help="The folder to write in.",
    )


def decimal_mark_option(default: str) -> Decorator:
    """Passes "." or ",", or None where it is not given. `default` is for the help."""
    return click.option(
        "--decimal-mark",
        type=click.Choice(["point", "comma"], case_sensitive=False),
        callback=lambda _context, _option, word: {"point": ".", "comma": ","}.get(word),
        help=f"Settles how 1,086 is read.  [default: {default}]",
    )


def with_options(
    options: Sequence[Decorator], function: Callable[..., None]
) -> Callable[..., None]:
    for option in reversed(options):
        function = option(function)
    return function


def variant_options(function: Callable[..., None]) -> Callable[..., None]:
    return with_options(_VARIANT, function)


def drawing_options(function: Callable[..., None]) -> Callable[..., None]:
    """Add SOURCE and the options of every command that draws; pass them as one `request`."""

    @wraps(function)
    def with_request(**given: Any) -> None:
        fields = ("sources", "count", "seed", "units", "difficulty", "style", "hide_k")
        function(request=Request(**{name: given.pop(name) for name in fields}), **given)

    return _SOURCES(_COUNT(variant_options(with_request)))
