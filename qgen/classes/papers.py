"""A different paper for each version or student, all with the same templates and marks."""

import os
import re
import unicodedata
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from qgen import limits
from qgen.classes.ladder import Ladder
from qgen.classes.people import id_key, name_key
from qgen.classes.supply import Candidate, Supply, supplies
from qgen.classes.versions import too_few, versions_of
from qgen.engine.chance import hashed
from qgen.engine.deal import Ticket, tickets
from qgen.engine.plan import Plan
from qgen.errors import QgenError
from qgen.notice import Notice, silent
from qgen.question import Paper, Student

# No vowels, so no words; no E and a letter first, so that no spreadsheet sees a number.
_LETTERS = "BCDFGHJKMNPQRSTVWXZ"
_SIGNS = _LETTERS + "23456789"
_PAIRS_NAMED = 5


@dataclass(frozen=True)
class DealtPaper:
    """Cheap to make, and it pickles for a worker to write out."""

    label: str
    student: Student | None
    tickets: tuple[Ticket, ...]

    def paper(self) -> Paper:
        return Paper(self.label, tuple(each.question() for each in self.tickets), self.student)


def deal_papers(
    plan: Plan,
    *,
    versions: int | None = None,
    students: Sequence[Student] | None = None,
    notice: Notice = silent,
) -> Iterator[DealtPaper]:
    """So many versions, or a paper for each student, or with neither the one paper."""
    if versions is not None and students is not None:
        raise QgenError("Give --versions or --roster, not both.")
    count = len(students) if students is not None else 1 if versions is None else versions
    if not 1 <= count <= limits.PAPERS:
        option = "--versions" if students is None else "--roster"
        raise QgenError(f"{option} must give from 1 to {limits.PAPERS:,} papers, not {count:,}.")
    model = list(tickets(plan, notice))
    if students is not None:
        return _for_students(plan.seed, model, students, notice)
    if versions is None:
        return iter([DealtPaper("", None, tuple(model))])
    dealt = zip(range(versions), versions_of(supplies(plan.seed, model), notice), strict=False)
    return (DealtPaper(str(index + 1), None, _placed(each, model)) for index, each in dealt)


def _placed(candidates: list[Candidate], model: list[Ticket]) -> tuple[Ticket, ...]:
    pairs = zip(model, candidates, strict=True)
    return tuple(replace(place, variant=each.ticket.variant) for place, each in pairs)


def _for_students(
    seed: int, model: list[Ticket], students: Sequence[Student], notice: Notice
) -> Iterator[DealtPaper]:
    places = supplies(seed, model)
    ladders = {supply: Ladder(supply) for supply in dict.fromkeys(places)}
    for supply, ladder in ladders.items():
        # Only where the draws have met nearly every variant is their count the template's.
        if ladder.variants < min(len(students) * places.count(supply), len(ladder.pool) // 4):
            notice(too_few(supply, ladder.variants))
    keys = _keys(students)
    papers = []
    for key in keys:
        paper: list[Candidate] = []
        taken: set[int] = set()
        for place, supply in enumerate(places):
            paper.append(ladders[supply].deal(key, place, taken))
            taken.add(paper[-1].identity)
        papers.append(paper)
    _tell_of_neighbours(students, papers, places, ladders, notice)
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
    """Six signs; in the rare class where two students draw the same, one of them gets more."""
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
    places: list[Supply],
    ladders: dict[Supply, Ladder],
    notice: Notice,
) -> None:
    pairs = []
    for index in range(1, len(papers)):
        a, b = papers[index - 1], papers[index]
        shared = [
            place
            for place, supply in enumerate(places)
            if ladders[supply].roomy.intersection(supply.shared(a[place], b[place]))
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
