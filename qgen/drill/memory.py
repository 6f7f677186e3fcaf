"""What the history says of a student: what is due, how well it is known, and what goes wrong."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from datetime import datetime, timedelta
from statistics import fmean

from fsrs import Card, Rating, Scheduler

from qgen.drill.review import Review
from qgen.model.question import Misconception

# One learning step: a problem takes minutes, and solving it once is proof enough for a day.
_STEP = (timedelta(minutes=10),)
_SCHEDULER = Scheduler(
    learning_steps=_STEP, relearning_steps=_STEP, maximum_interval=180, enable_fuzzing=False
)
_RECENT = 3
_AVOIDED_TO_CLEAR = 2


@dataclass
class Skill:
    """One card: a template, or one fact of a recall template."""

    card: Card
    reviews: list[Review] = field(default_factory=list)

    @property
    def last(self) -> Review:
        return self.reviews[-1]

    @property
    def score(self) -> float:
        """The last few scores, each counting twice the one before."""
        recent = self.reviews[-_RECENT:]
        return fmean([each.score for each in recent], [2**n for n in range(len(recent))])

    def mastery(self, now: datetime) -> float:
        return self.score * _SCHEDULER.get_card_retrievability(self.card, now)


@dataclass
class Habit:
    """A misconception that the student has shown."""

    misconception: Misconception
    last: Review
    times: int = 1
    avoided: int = 0  # questions since, that could have shown it and were answered right

    @property
    def active(self) -> bool:
        return self.avoided < _AVOIDED_TO_CLEAR

    def could_show_in(self, review: Review) -> bool:
        if self.misconception.id in self.last.traps:
            return self.misconception.id in review.traps
        return not review.is_fact  # a slip of units, say, belongs to no one template


class Memory:
    def __init__(self, reviews: Iterable[Review] = ()) -> None:
        self.skills: dict[tuple[str, str], Skill] = {}
        self.variants: set[str] = set()
        self._habits: dict[str, Habit] = {}
        for review in reviews:
            self.add(review)

    def add(self, review: Review) -> None:
        self.variants.add(review.variant)
        if review.rating is None:
            return
        if review.card not in self.skills:
            self.skills[review.card] = Skill(Card(len(self.skills), due=review.at))
        skill = self.skills[review.card]
        skill.card, _ = _SCHEDULER.review_card(skill.card, review.rating, review.at)
        skill.reviews.append(review)
        if review.rating >= Rating.Good:
            for habit in self._habits.values():
                habit.avoided += habit.could_show_in(review)
        for shown in review.shown:
            before = self._habits.get(shown.id)
            self._habits[shown.id] = Habit(shown, review, before.times + 1 if before else 1)

    def due(self, now: datetime) -> list[Skill]:
        """The least well known first."""
        due = [skill for skill in self.skills.values() if skill.card.due <= now]
        return sorted(due, key=lambda skill: (skill.mastery(now), skill.card.due))

    def habits(self) -> list[Habit]:
        """Those not yet cleared first, and of those the most frequent, then the latest."""
        return sorted(
            self._habits.values(),
            key=lambda habit: (habit.active, habit.times, habit.last.at),
            reverse=True,
        )

    def by_template(self) -> dict[str, list[Skill]]:
        grouped: dict[str, list[Skill]] = {}
        for (template, _), skill in self.skills.items():
            grouped.setdefault(template, []).append(skill)
        return grouped
