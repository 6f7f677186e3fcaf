"""A different paper for each version or student, all with the same templates and marks."""

import os
import re
import unicodedata
from collections import Counter
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Protocol

from qgen import limits
from qgen.engine.plan import Plan
from qgen.engine.sampling import DrawnQuestion, draw_questions
from qgen.errors import QgenError, option
from qgen.model.question import Paper, Student
from qgen.notice import Notice, silent
from qgen.papers.by_student import StudentPicker
from qgen.papers.by_version import too_few, versions_of
from qgen.papers.recipe import recipe_of
from qgen.papers.variant_pool import Candidate, pools_for
from qgen.records.heading import Neighbours, Recipe
from qgen.records.labels import check_of, label_for
from qgen.rosters.people import id_key, name_key

_PAIRS_NAMED = 5


class PaperSource(Protocol):
    """A paper that is written out only when it is wanted, so that a class takes little memory."""

    @property
    def student(self) -> Student | None: ...

    def paper(self, *, pairs: bool = True) -> Paper:
        """Without `pairs` it is much quicker to write, and will do for a key but not a record."""


@dataclass(frozen=True)
class DealtPaper:
    """A paper whose variants are chosen, but not yet written out."""

    label: str
    student: Student | None
    questions: tuple[DrawnQuestion, ...]

    def paper(self, *, pairs: bool = True) -> Paper:
        questions = tuple(each.question(pairs=pairs) for each in self.questions)
        return Paper(self.label, questions, self.student, check_of(questions))


@dataclass(frozen=True)
class PaperSet:
    papers: Sequence[PaperSource]
    recipe: Recipe
    seat_apart: tuple[Neighbours, ...] = ()


def deal_papers(
    plan: Plan,
    *,
    versions: int | None = None,
    students: Sequence[Student] | None = None,
    spares: int = 0,
    notice: Notice = silent,
) -> PaperSet:
    """So many versions, or a paper for each student, or with neither the one paper."""
    paper_count(versions, students, spares)
    model = list(draw_questions(plan, notice))
    if students is not None:
        dealer = RosterDealer(plan.seed, model, len(students) + spares, notice)
        papers, seat_apart = dealer.for_students(students)
        papers += dealer.spares(0, spares)
        tell_of_neighbours(seat_apart, notice)
        return PaperSet(papers, recipe_of(model), seat_apart)
    if versions is None:
        return PaperSet([DealtPaper("", None, tuple(model))], recipe_of(model))
    return PaperSet([*for_versions(plan.seed, model, versions + spares, notice)], recipe_of(model))


def paper_count(versions: int | None, students: Sequence[Student] | None, spares: int) -> int:
    """Raises QgenError where these make no set."""
    if versions is not None and students is not None:
        raise QgenError(f"Give {option('versions')} or {option('students')}, not both.")
    count = len(students) if students is not None else 1 if versions is None else versions
    if not 1 <= count <= limits.PAPERS:
        given = option("versions" if students is None else "students")
        raise QgenError(f"{given} must give from 1 to {limits.PAPERS:,} papers, not {count:,}.")
    if not 0 <= spares <= limits.PAPERS - count:
        raise QgenError(f"{option('spares')} must be from 0 to {limits.PAPERS - count:,}.")
    if spares and versions is None and students is None:
        raise QgenError(
            f"{option('spares')} adds papers to a class set. "
            f"Add {option('students', takes='FILE')} or {option('versions', takes='N')}."
        )
    return count + spares


def for_versions(
    seed: int, model: list[DrawnQuestion], count: int, notice: Notice
) -> Iterator[DealtPaper]:
    dealt = zip(range(count), versions_of(pools_for(seed, model), notice), strict=False)
    return (DealtPaper(str(index + 1), None, _placed(each, model)) for index, each in dealt)


def _placed(candidates: list[Candidate], model: list[DrawnQuestion]) -> tuple[DrawnQuestion, ...]:
    pairs = zip(model, candidates, strict=True)
    return tuple(replace(place, variant=each.drawn.variant) for place, each in pairs)


class RosterDealer:
    """Deals a class of `size` papers, of which those with the labels `used` exist already."""

    def __init__(
        self,
        seed: int,
        model: list[DrawnQuestion],
        size: int,
        notice: Notice,
        used: Collection[str] = (),
    ) -> None:
        self.seed, self.model, self.used = seed, model, set(used)
        self.places = pools_for(seed, model)
        self.pickers = {pool: StudentPicker(pool) for pool in dict.fromkeys(self.places)}
        for pool, picker in self.pickers.items():
            # The count is trusted only where the draws have met nearly every variant.
            if picker.variants < min(size * self.places.count(pool), len(picker.candidates) // 4):
                notice(too_few(pool, picker.variants))

    def for_students(
        self, students: Sequence[Student], start: int = 0
    ) -> tuple[list[DealtPaper], tuple[Neighbours, ...]]:
        """Papers for the students from `start` on, and who of them should be seated apart."""
        keys = _keys(students)
        dealt = {n: self._deal(keys[n]) for n in range(max(0, start - 1), len(keys))}
        # In sorted order, so that re-sorting the list cannot change who gets a longer label.
        labels = {key: self._label(key) for key in sorted(keys[start:])}
        papers = [
            DealtPaper(labels[keys[n]], students[n], _placed(dealt[n], self.model))
            for n in range(start, len(keys))
        ]
        pairs = tuple(
            Neighbours(students[n - 1].name, students[n].name, shared)
            for n in range(max(1, start), len(keys))
            if (shared := self._shared(dealt[n - 1], dealt[n]))
        )
        return papers, pairs

    def spares(self, earlier: int, count: int) -> list[DealtPaper]:
        keys = [f"spare paper {number + 1}" for number in range(earlier, earlier + count)]
        return [
            DealtPaper(self._label(key), None, _placed(self._deal(key), self.model)) for key in keys
        ]

    def _deal(self, key: str) -> list[Candidate]:
        paper: list[Candidate] = []
        taken: set[int] = set()
        for place, pool in enumerate(self.places):
            paper.append(self.pickers[pool].deal(key, place, taken))
            taken.add(paper[-1].identity)
        return paper

    def _label(self, key: str) -> str:
        label = label_for(self.seed, key, self.used)
        self.used.add(label)
        return label

    def _shared(self, one: list[Candidate], other: list[Candidate]) -> tuple[int, ...]:
        return tuple(
            place + 1
            for place, pool in enumerate(self.places)
            if self.pickers[pool].varied.intersection(pool.shared(one[place], other[place]))
        )


def _keys(students: Sequence[Student]) -> list[str]:
    """What each paper depends on. Namesakes with no ids are told apart by their order."""
    keys = [id_key(each.id) or f"name {name_key(each.name)}" for each in students]
    seen = Counter[str]()
    for index in sorted(range(len(keys)), key=lambda index: students[index].id):
        key = keys[index]
        seen[key] += 1
        if seen[key] > 1:
            keys[index] = f"{key}\nagain {seen[key]}"
    return keys


def tell_of_neighbours(pairs: Sequence[Neighbours], notice: Notice) -> None:
    if pairs:
        worst = sorted(pairs, key=lambda pair: -len(pair.questions))[:_PAIRS_NAMED]
        more = len(pairs) - len(worst)
        notice(
            "Neighbours on the list who share a near-equal answer, and are best seated apart: "
            f"{'; '.join(map(str, worst))}{f'; and {more:,} more, in the key' if more else ''}."
        )


def file_stem(label: str, student: Student | None) -> str:
    """A file name that is safe on every system, and unique because the label is."""
    name = unicodedata.normalize("NFC", student.name if student else "")
    kept = "".join(each if unicodedata.category(each)[0] in "LMN" else "-" for each in name)
    short = re.sub("-+", "-", kept).encode()[:80].decode(errors="ignore").strip("-")
    try:
        os.fsencode(short)
    except UnicodeEncodeError:  # a locale without the name's letters
        short = ""
    return f"{short or 'paper'}-{label}".rstrip("-")
