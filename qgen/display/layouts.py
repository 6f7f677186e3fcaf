"""Jinja for qgen's own pages. A template's wording has a sandbox of its own."""

from collections.abc import Callable
from pathlib import Path

from jinja2 import Environment, FileSystemLoader, StrictUndefined


def layouts_in(folder: Path, finalize: Callable[[object], object] | None = None) -> Environment:
    """All that a layout prints is escaped, and a misspelt name is an error."""
    return Environment(
        loader=FileSystemLoader(folder),
        autoescape=True,
        undefined=StrictUndefined,
        finalize=finalize,
        trim_blocks=True,
        lstrip_blocks=True,
        auto_reload=False,
    )
