"""The options that settle a class list or an answer sheet that is truly ambiguous."""

from collections.abc import Callable
from functools import wraps
from typing import Any

import click

_OPTIONS = (
    click.option("--encoding", metavar="NAME", help="The file's encoding, such as cp1251."),
    click.option(
        "--name-column",
        metavar="COLUMN",
        help="Heading or number of the column of names; join two with +.",
    ),
    click.option("--id-column", metavar="COLUMN", help="Heading or number of the column of ids."),
    click.option("--sheet", metavar="NAME", help="The sheet of a workbook."),
)


def roster_options(function: Callable[..., None]) -> Callable[..., None]:
    """Add the options, and pass them as one dictionary, `reading`."""

    @wraps(function)
    def with_reading(**given: Any) -> None:
        names = ("encoding", "name_column", "id_column", "sheet")
        function(reading={name: given.pop(name) for name in names}, **given)

    decorated: Callable[..., None] = with_reading
    for option in reversed(_OPTIONS):
        decorated = option(decorated)
    return decorated
