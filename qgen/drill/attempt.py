"""A student's work on one question, saved to the history answer by answer."""

import signal
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import UTC, datetime

from fsrs import Rating

from qgen.answers.result import DecimalMark, Result
from qgen.drill.history import History
from qgen.drill.review import Answer, Review
from qgen.drill.variant_queue import is_fact, variant_of
from qgen.engine.sampling import DrawnQuestion
from qgen.grading import grade
from qgen.model.question import Misconception
from qgen.storage.fields import printable

RIGHT = ("correct", "carried")


class Attempt:
    def __init__(self, drawn: DrawnQuestion, history: History, decimal_mark: DecimalMark) -> None:
        self.drawn, self.question = drawn, drawn.question()
        self._history, self._decimal_mark = history, decimal_mark
        self.typed = [""] * len(self.question.parts)
        self.marks: dict[int, float] = {}  # by part, once it is marked
        self.helped: set[int] = set()  # the parts that took a hint or a second try
        self.missed = False
        self.review: Review | None = None  # as last saved
        self._shown: dict[str, Misconception] = {}
        self._rating: Rating | None = None
        self._row: int | None = None

    @property
    def full_marks(self) -> bool:
        return sum(self.marks.values()) > self.question.marks - 1e-9

    def results(self) -> tuple[Result, ...]:
        return grade(self.question, self.typed, decimal_mark=self._decimal_mark)

    def answer(self, index: int, typed: str, *, replacing: bool = False) -> Result:
        """Mark and save a try. `replacing` withdraws an earlier answer, as an exam allows."""
        with _uninterrupted():
            tried = [*self.typed[:index], typed, *self.typed[index + 1 :]]
            result = grade(self.question, tried, decimal_mark=self._decimal_mark)[index]
            if result.verdict in ("unreadable", "blank"):
                return result
            self.typed = tried
            if replacing:
                self._mark_afresh()
            else:
                self._take(index, result)
            self._save(index, result.verdict, result.marks)
        return result

    def withdraw(self, index: int) -> None:
        self.typed[index] = ""
        self._mark_afresh()
        self._save(index, "blank", 0.0)

    def _mark_afresh(self) -> None:
        """A changed answer also changes what follows from it."""
        self.marks, self._shown = {}, {}
        for index, result in enumerate(self.results()):
            if result.verdict in (*RIGHT, "wrong"):
                self._take(index, result)

    def _take(self, index: int, result: Result) -> None:
        self.marks[index] = result.marks
        if result.verdict == "wrong":
            self.missed = True
            if len(result.likely) == 1:  # of several, none is known to be the student's
                self._shown[result.likely[0].id] = result.likely[0]

    def give_up(self, index: int) -> None:
        self.typed[index], self.marks[index], self.missed = "", 0.0, True
        self._save(index, "blank", 0.0)

    def write(self, index: int, typed: str) -> None:
        """Free text, to be marked by the student."""
        self.typed[index] = typed
        self._save(index, "unmarked", 0.0)

    def self_mark(self, index: int, marks: float) -> None:
        self.marks[index] = marks
        self.missed |= marks < self.question.parts[index].marks / 2
        self._save(index, "self-marked", marks)

    def rate(self, rating: Rating) -> None:
        """The student's own verdict on a recall card."""
        share = {Rating.Again: 0.0, Rating.Hard: 0.5}.get(rating, 1.0)
        self.marks = {index: part.marks * share for index, part in enumerate(self.question.parts)}
        self._rating, self.missed = rating, rating == Rating.Again
        self._save(0, "self-marked", sum(self.marks.values()))

    def _standing(self) -> tuple[Rating | None, float]:
        """The rating and score of the parts marked so far. Help halves a part's score."""
        parts = self.question.parts
        if not self.marks:
            return None, 0.0
        shares = {
            index: max(0.0, marks) / parts[index].marks for index, marks in self.marks.items()
        }
        earned = sum(parts[i].marks * s / (1 + (i in self.helped)) for i, s in shares.items())
        score = min(1.0, earned / sum(parts[index].marks for index in shares))
        if min(shares.values()) < 0.5:
            return Rating.Again, score
        flawless = score > 0.999 and len(shares) == len(parts)
        return self._rating or (Rating.Good if flawless else Rating.Hard), score

    def _save(self, index: int, verdict: str, marks: float) -> None:
        question = self.question
        review = Review(
            datetime.now(UTC),
            question.template,
            question.concept,
            *self._standing(),
            tuple(self._shown.values()),
            frozenset(each.id for each in question.misconceptions),
            variant_of(self.drawn),
            is_fact(self.drawn),
            question.title,
            question.code,
            printable(str(self.drawn.slot.header.path)).encode(errors="replace").decode(),
        )
        answer = Answer(question.parts[index].name, self.typed[index], verdict, marks)
        with _uninterrupted():
            self._row = self._history.save(review, answer, self._row)
            self.review = review


@contextmanager
def _uninterrupted() -> Iterator[None]:
    """Delay a Ctrl-C until the answer is on disk."""
    caught: list[int] = []
    in_main = threading.current_thread() is threading.main_thread()
    before = {
        number: signal.signal(number, lambda number, _: caught.append(number))
        for number in ((signal.SIGINT, signal.SIGTERM) if in_main else ())
    }
    try:
        yield
    finally:
        for number, handler in before.items():
            signal.signal(number, handler)
    if caught:
        signal.raise_signal(caught[0])
