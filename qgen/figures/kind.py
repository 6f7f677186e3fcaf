"""What every kind of figure provides."""

from abc import ABC, abstractmethod
from typing import ClassVar

from qgen.figures.scene import Scene
from qgen.figures.settings import Label, Settings


class FigureKind(ABC):
    settings: ClassVar[tuple[str, ...]]
    # For the shorthand `figure = "kind"`: each setting's conventional name in a template.
    usual: ClassVar[dict[str, str]] = {}
    words_suffice: ClassVar[bool] = True

    @abstractmethod
    def __init__(self, settings: Settings) -> None:
        """Read the settings, raising QgenError for any that cannot be drawn."""

    @abstractmethod
    def draw(self, solved: bool) -> Scene: ...

    @abstractmethod
    def words(self) -> str:
        """All that the unsolved picture shows, and no more."""

    def sketch(self, solved: bool) -> str:
        return ""


def measures(labels: dict[str, Label | None]) -> str:
    """A sentence of those labels that are drawn, each after what it measures."""
    marked = [f"{what} {label}" for what, label in labels.items() if label]
    return f" Marked: {'; '.join(marked)}." if marked else ""
