"""How the library tells a user something that is neither a result nor an error."""

from collections.abc import Callable
from typing import TypeAlias

Notice: TypeAlias = Callable[[str], None]


def silent(_message: str) -> None:
    """The notice for a caller who does not want to be told."""
