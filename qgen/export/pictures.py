"""A question's figure as a file to attach."""

import hashlib
import re
from dataclasses import dataclass

from qgen import figures
from qgen.export.escaping import attribute
from qgen.model.question import Question


@dataclass(frozen=True, slots=True)
class Attachment:
    name: str  # from its content: it tells nothing, and never clashes with an earlier import's
    data: bytes
    width: int
    alt: str

    def tag(self, folder: str = "", *, styled: bool = True) -> str:
        """QTI 2.1 allows no style."""
        size = f'width="{self.width}"' + (' style="max-width:100%"' if styled else "")
        return f'<img src="{folder}{self.name}" alt="{attribute(self.alt)}" {size}/>'


def tag(picture: Attachment | None, folder: str = "", *, styled: bool = True) -> str:
    return picture.tag(folder, styled=styled) if picture else ""


def svg_pair(question: Question) -> tuple[Attachment | None, Attachment | None]:
    """The question's picture, and the solution's where that shows more."""
    figure = question.figure
    if figure is None:
        return None, None
    alt, asked, solved = figures.words_and_svgs(figure)
    return _svg(asked, alt) if asked else None, None if solved == asked else _svg(solved, alt)


def png_pair(question: Question) -> tuple[Attachment | None, Attachment | None]:
    """PNG is slow and large, so a solution has one only where the question has none."""
    figure = question.figure
    if figure is None:
        return None, None
    solved = figures.is_key_only(figure)
    data = figures.png(figure, solved=solved)
    width = int.from_bytes(data[16:20]) // 2
    picture = Attachment(_name(data, "png"), data, width, figures.describe(figure))
    return (None, picture) if solved else (picture, None)


def _svg(svg: str, alt: str) -> Attachment:
    width = re.search(r' width="(\d+)', svg)
    assert width is not None
    data = svg.encode()
    return Attachment(_name(data, "svg"), data, int(width[1]), alt)


def _name(data: bytes, suffix: str) -> str:
    return f"figure-{hashlib.sha256(data).hexdigest()[:16]}.{suffix}"
