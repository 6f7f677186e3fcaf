"""Bring the variants of each question together, without holding them in memory."""

import hashlib
import pickle
import tempfile
from array import array
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import NamedTuple, TypeVar

from qgen.model.text import counted

T = TypeVar("T")


class Problem(NamedTuple):
    """One template in one section and style. Problems sort in the paper's order."""

    section_index: int
    arrival: int
    places: tuple[int, ...]  # on the bank's paper, from 1; none where that does not set it
    section: str
    template: str
    title: str


class PoolMember(NamedTuple):
    problem: Problem
    letter: str  # "b", where this is one part set by itself
    code: str
    marks: float
    work: float  # the marks of its parts and of those that lead to them
    whole_marks: float  # of the problem as the bank sets it


@dataclass(frozen=True)
class QuestionPool:
    """Items of which any one may fairly stand for another."""

    number: str  # "03b": sorts in the paper's order
    first: PoolMember
    size: int

    @property
    def problem(self) -> Problem:
        return self.first.problem

    @property
    def marks(self) -> float:
        return self.first.marks

    @property
    def picks(self) -> int:
        """How many of its items one student gets."""
        return min(self.size, len(self.problem.places) or 1)

    @property
    def worth(self) -> str:
        marks = counted(round(self.marks, 2), "mark")
        return marks if self.picks == 1 else f"pick {self.picks}, {marks} each"


@dataclass(frozen=True)
class Quiz:
    pools: tuple[QuestionPool, ...] = ()
    tag: str = ""  # from the content, so that no other export has it

    @property
    def marks(self) -> float:
        return sum(pool.marks * pool.picks for pool in self.pools)

    @property
    def questions(self) -> int:
        """For one student."""
        return sum(pool.picks for pool in self.pools)

    @property
    def problems(self) -> int:
        """For one student, with a problem's separate parts counted as one."""
        return sum(pools[0].picks for pools in self._by_problem())

    @property
    def workload(self) -> float:
        """As a share of the whole problems': above 1 where each part has its own numbers."""
        work = whole = 0.0
        for pools in self._by_problem():
            shared = len({pool.first.code for pool in pools}) == 1 and pools[0].size == 1
            each = [pool.first.work * pool.picks for pool in pools]
            work += max(each) if shared else sum(each)
            whole += pools[0].first.whole_marks * pools[0].picks
        return work / whole

    def in_order(self) -> list[QuestionPool]:
        """A pool for each of one student's questions."""
        turns = [(pool, turn) for pool in self.pools for turn in range(pool.picks)]
        turns.sort(key=lambda each: each[0].problem.places[each[1] : each[1] + 1])
        return [pool for pool, _ in turns]

    def _by_problem(self) -> Iterable[list[QuestionPool]]:
        found: dict[Problem, list[QuestionPool]] = {}
        for pool in self.pools:
            found.setdefault(pool.problem, []).append(pool)
        return found.values()


@dataclass
class _Spooled:
    first: PoolMember
    starts: "array[int]" = field(default_factory=lambda: array("q"))


@contextmanager
def gathered(pieces: Iterable[tuple[PoolMember, T]]) -> Iterator[tuple[Quiz, Iterator[T]]]:
    """Reads every piece, then gives the pools, and the pieces pool by pool."""
    with tempfile.TemporaryFile() as spool:
        found: dict[tuple[Problem, str], _Spooled] = {}
        content, end = hashlib.sha256(), 0
        for member, piece in pieces:
            if (key := (member.problem, member.letter)) not in found:
                found[key] = _Spooled(member)
            found[key].starts.append(end)
            end += spool.write(pickle.dumps(piece))
            content.update(member.code.encode())

        def read(start: int) -> T:
            spool.seek(start)
            piece: T = pickle.load(spool)
            return piece

        ordered = [found[key] for key in sorted(found)]
        content.update(repr([each.first for each in ordered]).encode())
        starts = (start for each in ordered for start in each.starts)
        yield Quiz(tuple(_numbered(ordered)), content.hexdigest()[:6]), map(read, starts)


def _numbered(ordered: list[_Spooled]) -> Iterator[QuestionPool]:
    problems = dict.fromkeys(each.first.problem for each in ordered)
    numbers = {problem: number for number, problem in enumerate(problems, 1)}
    width = max(2, len(str(len(numbers))))
    for each in ordered:
        number = f"{numbers[each.first.problem]:0{width}}{each.first.letter}"
        yield QuestionPool(number, each.first, len(each.starts))
