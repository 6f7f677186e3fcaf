"""The page's Jinja layouts."""

from pathlib import Path
from typing import Any

from qgen.display.layouts import layouts_in

FOLDER = Path(__file__).parent
_ENVIRONMENT = layouts_in(FOLDER / "html")


def render(layout: str, **names: Any) -> str:
    return _ENVIRONMENT.get_template(layout).render(names)
