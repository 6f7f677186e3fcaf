"""The page's Jinja layouts."""

from functools import cache
from pathlib import Path
from typing import Any

from jinja2 import Environment, FileSystemLoader, StrictUndefined

FOLDER = Path(__file__).parent


def render(layout: str, **names: Any) -> str:
    return _environment().get_template(layout).render(names)


@cache
def _environment() -> Environment:
    loader = FileSystemLoader(FOLDER / "html")
    return Environment(loader=loader, autoescape=True, undefined=StrictUndefined, trim_blocks=True)
