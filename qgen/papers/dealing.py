"""A different paper for each version or student, all with the same templates and marks."""

import os
import re
import unicodedata
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from qgen import limits
from qgen.engine.plan import Plan
from qgen.engine.sampling import DrawnQuestion, draw_questions
from qgen.errors import QgenError, option
from qgen.model.question import Paper, Student
from qgen.model.random_stream import hashed
from qgen.notice import Notice, silent
from qgen.papers.by_student import StudentPicker
from qgen.papers.by_version import too_few, versions_of
from qgen.papers.variant_pool import Candidate, VariantPool, pools_for
from qgen.rosters.people import id_key, name_key

# With no vowels, a label spells no word. With no E and a letter first, it is never a number.
_LETTERS = "BCDFGHJKMNPQRSTVWXZ"
_SIGNS = _LETTERS + "23456789"
_PAIRS_NAMED = 5


@dataclass(frozen=True)
class DealtPaper:
    """A paper whose variants are chosen, but not yet written out."""

    label: str
    student: Student | None
    questions: tuple[DrawnQuestion, ...]

    def paper(self) -> Paper:
        return Paper(self.label, tuple(each.question() for each in self.questions), self.student)


def deal_papers(
    plan: Plan,
    *,
    versions: int | None = None,
    students: Sequence[Student] | None = None,
    notice: Notice = silent,
) -> Iterator[DealtPaper]:
    """So many versions, or a paper for each student, or with neither the one paper."""
    if versions is not None and students is not None:
        raise QgenError(f"Give {option('versions')} or {option('students')}, not both.")
    count = len(students) if students is not None else 1 if versions is None else versions
    if not 1 <= count <= limits.PAPERS:
        given = option("versions" if students is None else "students")
        raise QgenError(f"{given} must give from 1 to {limits.PAPERS:,} papers, not {count:,}.")
    model = list(draw_questions(plan, notice))
    if students is not None:
        return _for_students(plan.seed, model, students, notice)
    if versions is None:
        return iter([DealtPaper("", None, tuple(model))])
    dealt = zip(range(versions), versions_of(pools_for(plan.seed, model), notice), strict=False)
    return (DealtPaper(str(index + 1), None, _placed(each, model)) for index, each in dealt)


def _placed(candidates: list[Candidate], model: list[DrawnQuestion]) -> tuple[DrawnQuestion, ...]:
    pairs = zip(model, candidates, strict=True)
    return tuple(replace(place, variant=each.drawn.variant) for place, each in pairs)


def _for_students(
    seed: int, model: list[DrawnQuestion], students: Sequence[Student], notice: Notice
) -> Iterator[DealtPaper]:
    places = pools_for(seed, model)
    pickers = {pool: StudentPicker(pool) for pool in dict.fromkeys(places)}
    for pool, picker in pickers.items():
        # The count is trusted only where the draws have met nearly every variant.
        if picker.variants < min(len(students) * places.count(pool), len(picker.candidates) // 4):
            notice(too_few(pool, picker.variants))
    keys = _keys(students)
    papers = []
    for key in keys:
        paper: list[Candidate] = []
        taken: set[int] = set()
        for place, pool in enumerate(places):
            paper.append(pickers[pool].deal(key, place, taken))
            taken.add(paper[-1].identity)
        papers.append(paper)
    _tell_of_neighbours(students, papers, places, pickers, notice)
    for student, label, paper in zip(students, _labels(seed, keys), papers, strict=True):
        yield DealtPaper(label, student, _placed(paper, model))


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


def _labels(seed: int, keys: list[str]) -> list[str]:
    """Six characters. Where two students draw the same, one of them gets more."""
    labels: dict[str, str] = {}
    used = set()
    for key in sorted(keys):
        bits, first = divmod(hashed(seed, key, "label"), len(_LETTERS))
        label = _LETTERS[first]
        while len(label) < 6 or label in used:
            bits, sign = divmod(bits, len(_SIGNS))
            label += _SIGNS[sign]
        used.add(label)
        labels[key] = label
    return [labels[key] for key in keys]


def _tell_of_neighbours(
    students: Sequence[Student],
    papers: list[list[Candidate]],
    places: list[VariantPool],
    pickers: dict[VariantPool, StudentPicker],
    notice: Notice,
) -> None:
    pairs = []
    for index in range(1, len(papers)):
        a, b = papers[index - 1], papers[index]
        shared = [
            place
            for place, pool in enumerate(places)
            if pickers[pool].varied.intersection(pool.shared(a[place], b[place]))
        ]
        if shared:
            numbers = ", ".join(f"Q{place + 1}" for place in shared)
            names = f"{students[index - 1].name} and {students[index].name}"
            pairs.append((-len(shared), index, f"{names} ({numbers})"))
    if pairs:
        named = "; ".join(words for *_, words in sorted(pairs)[:_PAIRS_NAMED])
        more = len(pairs) - _PAIRS_NAMED
        notice(
            "Neighbours on the list who share a near-equal answer, and are best seated apart: "
            f"{named}{f'; and {more:,} more' if more > 0 else ''}."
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
