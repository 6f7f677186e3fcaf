"""Bring the variants of each template together, without holding them in memory."""

import pickle
import tempfile
from array import array
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from typing import TypeVar

from qgen.export.format import ExportItem

T = TypeVar("T")


@dataclass(frozen=True, slots=True)
class Group:
    """Items of which any one may fairly stand for another."""

    concept: str
    template: str
    title: str
    aspect: str  # "(b)", "(find the error)" or nothing
    marks: float

    @property
    def name(self) -> str:
        return f"{self.title} {self.aspect}".strip()


def group_of(item: ExportItem) -> Group:
    question = item.question
    aspects = filter(None, ("find the error" if question.faulty_working else "", item.letter))
    aspect = " ".join([f"({each})" for each in aspects])
    return Group(question.concept, question.template, question.title, aspect, question.marks)


@contextmanager
def grouped(pieces: Iterable[tuple[Group, T]]) -> Iterator[dict[Group, Iterator[T]]]:
    """Reads every piece, then gives templates as they first came, each with its parts in order."""
    with tempfile.TemporaryFile() as spool:
        starts: dict[Group, array[int]] = {}
        end = 0
        for group, piece in pieces:
            starts.setdefault(group, array("q")).append(end)
            end += spool.write(pickle.dumps(piece))

        def read(start: int) -> T:
            spool.seek(start)
            piece: T = pickle.load(spool)
            return piece

        templates = [group.template for group in starts]
        order = sorted(starts, key=lambda each: (templates.index(each.template), each.aspect))
        yield {group: map(read, starts[group]) for group in order}
