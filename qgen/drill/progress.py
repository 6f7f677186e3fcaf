"""How it is going: mastery by concept, recurring misconceptions, what is due, and what to print."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from datetime import datetime
from pathlib import Path
from statistics import fmean
from typing import Any

from fsrs import Rating

from qgen.drill.memory import Habit, Memory, Skill
from qgen.drill.review import Review
from qgen.engine.codes import read_code
from qgen.engine.library import Library, is_file
from qgen.engine.remedial import practice_command
from qgen.errors import QgenError
from qgen.quantities.units import System

FORMAT = 1

_WEAK_BELOW = 0.7
_WEAK_SPOTS = 5


@dataclass(frozen=True)
class Concept:
    name: str
    mastery: float  # from 0 to 1, over all its templates; one never tried counts as 0
    templates: int
    tried: int
    answered: int
    right: int  # first time, with no hint


@dataclass(frozen=True)
class ProgressReport:
    concepts: list[Concept]
    habits: list[Habit]
    due: list[Skill]
    next_due: datetime | None  # of what is not yet due
    weak: list[str]  # as sources
    worksheet: str  # the command that prints practice on them, if there are any

    @property
    def answered(self) -> int:
        return sum(concept.answered for concept in self.concepts)


def progress(reviews: Sequence[Review], now: datetime) -> ProgressReport:
    memory, library = Memory(reviews), Library()
    met = memory.by_template()
    latest = {review.template: review for review in reviews}
    # A template that has gone keeps its place in the counts, but cannot be due or printed.
    sources = {name: source for name in met if (source := _source(latest[name], library))}
    concepts = {name: latest[name].concept for name in met}
    concepts = {each.id: each.concept for each in library.headers} | concepts
    habits = memory.habits()
    weak = [sources[name] for name in _weak(met, habits) if name in sources][:_WEAK_SPOTS]
    dues = [skill.card.due for name in sources for skill in met[name]]
    return ProgressReport(
        [
            _concept(concept, [met.get(n, []) for n in concepts if concepts[n] == concept], now)
            for concept in dict.fromkeys(concepts.values())
        ],
        habits,
        [skill for skill in memory.due(now) if skill.last.template in sources],
        min((due for due in dues if due > now), default=None),
        weak,
        _worksheet(weak, reviews) if weak else "",
    )


def _source(review: Review, library: Library) -> str:
    if review.template in library.template_paths:
        return review.template
    return review.path if is_file(Path(review.path)) else ""


def _concept(name: str, templates: list[list[Skill]], now: datetime) -> Concept:
    tried = [skills for skills in templates if skills]
    reviews = [review for skills in tried for skill in skills for review in skill.reviews]
    mastery = sum(fmean(skill.mastery(now) for skill in skills) for skills in tried)
    right = sum(review.rating in (Rating.Good, Rating.Easy) for review in reviews)
    return Concept(name, mastery / len(templates), len(templates), len(tried), len(reviews), right)


def _weak(met: dict[str, list[Skill]], habits: list[Habit]) -> list[str]:
    """Templates with low recent scores, then those that showed a misconception not yet cleared."""
    scores = {name: fmean(skill.score for skill in skills) for name, skills in met.items()}
    low = sorted((name for name in met if scores[name] < _WEAK_BELOW), key=scores.__getitem__)
    return list(dict.fromkeys([*low, *(habit.last.template for habit in habits if habit.active)]))


def _worksheet(weak: list[str], reviews: Sequence[Review]) -> str:
    units: System = "si"
    with suppress(QgenError):
        units = read_code(reviews[-1].code).system
    # A folder of its own, so that it never meets an earlier sheet.
    return practice_command(weak, units, "-o", f"output/practice-{len(reviews)}")


def progress_json(report: ProgressReport) -> dict[str, Any]:
    return {
        "format": FORMAT,
        "answered": report.answered,
        "concepts": [
            {
                "concept": each.name,
                "mastery": round(each.mastery, 3),
                "templates": each.templates,
                "tried": each.tried,
                "answered": each.answered,
                "right": each.right,
            }
            for each in report.concepts
        ],
        "misconceptions": [
            {
                "id": each.misconception.id,
                "count": each.times,
                "active": each.active,
                "symptom": each.misconception.symptom,
                "question": each.misconception.question,
                "correction": each.misconception.correction,
            }
            for each in report.habits
        ],
        "due": [
            {"template": each.last.template, "due": each.card.due.isoformat(timespec="seconds")}
            for each in report.due
        ],
        "next_due": report.next_due and report.next_due.isoformat(timespec="seconds"),
        "weak": report.weak,
        "worksheet": report.worksheet or None,
    }
