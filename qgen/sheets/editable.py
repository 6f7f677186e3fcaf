"""The Word and LaTeX files of a run, written batch by batch."""

import re
from collections.abc import Collection, Iterable, Iterator
from itertools import product
from pathlib import Path
from typing import Protocol

from qgen.sheets.batches import PageBatch
from qgen.sheets.content import Content
from qgen.sheets.pdf.printing import Pdf

FIGURES = "figures"  # the folder of pictures beside a LaTeX file

_NAMED = 3


class _OpenFile(Protocol):
    unprintable: dict[str, None]  # words that it may not be able to show, in order

    def add(self, content: Content) -> None: ...

    def save(self) -> list[Path]: ...


class EditableFiles:
    def __init__(self, folder: Path, formats: Collection[str]) -> None:
        self._folder, self._formats = folder, formats
        self._written: dict[Path, None] = {}
        self._unprintable: dict[str, None] = {}

    @property
    def paths(self) -> list[Path]:
        return list(self._written)

    def passed_through(
        self, name: str, results: Iterable[tuple[PageBatch, Pdf | None]]
    ) -> Iterator[tuple[PageBatch, Pdf | None]]:
        """Gives the batches of one output again. Its files are saved after the last."""
        files = list(self._opened(name))
        for batch, pdf in results:
            for file, content in product(files, batch.contents):
                file.add(content)
            yield batch, pdf
        for file in files:
            self._written |= dict.fromkeys(file.save())
            self._unprintable |= file.unprintable

    def _opened(self, name: str) -> Iterator[_OpenFile]:
        if "docx" in self._formats:
            from qgen.sheets.word import WordFile

            yield WordFile(self._folder / f"{name}.docx")
        if "tex" in self._formats:
            from qgen.sheets.latex import LatexFile

            yield LatexFile(self._folder / f"{name}.tex")

    def remarks(self) -> list[str]:
        found = list(self._unprintable)
        if not found:
            return []
        more = f" and {len(found) - _NAMED:,} more" if len(found) > _NAMED else ""
        return [
            f"pdflatex cannot print {', '.join(found[:_NAMED])}{more}. It leaves off the accents, "
            "or prints question marks. To get these letters, compile with lualatex, and set "
            "\\otherfont in the file to a font that has them."
        ]


def is_as_written(path: Path) -> bool:
    """Whether this Word or LaTeX file still matches the fingerprint that qgen put in it."""
    from qgen.sheets import latex, word

    return word.is_as_written(path) if path.suffix == ".docx" else latex.is_as_written(path)


def figures_of(path: Path) -> list[Path]:
    """Those of qgen's picture files that a LaTeX file includes."""
    source = path.read_bytes().decode("latin-1") if path.suffix == ".tex" else ""
    names = re.findall(rf"\{{({FIGURES}/[\w-]+\.\w+)\}}", source)
    return [path.parent / name for name in sorted(set(names)) if (path.parent / name).is_file()]
