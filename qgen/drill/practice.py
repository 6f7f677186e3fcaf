"""Practice: one question after another, with hints, a second try and the worked solution."""

from collections import Counter
from contextlib import suppress
from datetime import UTC, datetime
from itertools import count, islice

from fsrs import Rating

from qgen.drill import display
from qgen.drill.attempt import RIGHT, Attempt
from qgen.drill.dialogue import Dialogue
from qgen.drill.keyboard import Stop
from qgen.drill.picker import Pick, Picker
from qgen.drill.variant_queue import is_recall
from qgen.errors import QgenError
from qgen.model.question import LETTERS, Mistake, Part
from qgen.parts import rules_for

_KEYS = "? gives a hint, s shows the answer, q quits."
_WHY = {"again": "new numbers", "due": "review", "trap": "weak spot", "new": "new", "practice": ""}
_RATINGS = {
    "forgot": Rating.Again,
    "hard": Rating.Hard,
    "good": Rating.Good,
    "easy": Rating.Easy,
    "n": Rating.Again,
    "y": Rating.Good,
    **{str(int(rating)): rating for rating in Rating},
}


class Practice:
    def __init__(self, dialogue: Dialogue, picker: Picker, total: int | None) -> None:
        self.dialogue, self.screen, self.ask, self.total = (
            dialogue,
            dialogue.screen,
            dialogue.keyboard.ask,
            total,
        )
        self.picker = picker
        self.attempts: list[Attempt] = []

    def run(self) -> None:
        with suppress(Stop, KeyboardInterrupt):
            for number in islice(count(1), self.total):
                pick = self.picker.pick(datetime.now(UTC))
                if pick is None and number == 1:
                    raise QgenError(
                        "None of these templates can be set in a terminal in this way. "
                        "Choose another source or style, or print them with `qgen worksheet`."
                    )
                if pick is None:
                    self.screen.say("\nThat was the last variant there is. Try another source.")
                    break
                self._question(number, pick)
        self._summary()

    def _question(self, number: int, pick: Pick) -> None:
        attempt = self.dialogue.attempt(pick.drawn)
        self.attempts.append(attempt)
        question = attempt.question
        if number == 1:
            self.screen.say(f"Type an answer, with or without its unit. {_KEYS}", "quiet")
        tags = (question.concept, question.difficulty, _WHY[pick.reason])
        self.screen.heading(
            f"Question {number}{f' of {self.total}' if self.total else ''}",
            ", ".join(filter(None, tags)),
        )
        self.screen.say(f"Code: {question.code}\n", "quiet")
        display.show_setting(self.screen, question)
        if is_recall(pick.drawn):
            self._recall(attempt)
        else:
            for index, part in enumerate(question.parts):
                display.show_part(self.screen, question, index)
                (self._free_text if rules_for(part.kind).marked_by_hand else self._part)(
                    attempt, index
                )
            self._finish(attempt, last=number == self.total)
        if attempt.review:
            self.picker.learn(attempt.review, missed=attempt.missed)

    def _reply(self, attempt: Attempt, index: int, hints: list[tuple[str, str]]) -> str | None:
        """The next thing typed that is no request for help; None where the student gives up."""
        part = attempt.question.parts[index]
        while True:
            typed = self.ask("> ")
            if typed.lower() in ("s", "show", "skip"):
                return None
            if typed.lower() == "help":
                self.screen.say(_KEYS, "quiet", lead="  ")
            elif not _wants_hint(typed, part):
                return typed
            elif hints:
                attempt.helped.add(index)
                lead, hint = hints.pop(0)
                self.screen.say(hint, "hint", lead=lead)
            else:
                self.screen.say("No hints are left. s shows the answer.", "quiet", lead="  ")

    def _part(self, attempt: Attempt, index: int) -> None:
        part, hints = attempt.question.parts[index], _numbered_hints(attempt, index)
        tries = 1 if len(part.options) == 2 else 2  # of two options, the second try is no test
        while tries:
            typed = self._reply(attempt, index, hints)
            if typed is None:
                attempt.give_up(index)
                break
            result = attempt.answer(index, typed)
            if result.verdict == "blank":
                self.screen.say(_KEYS, "quiet", lead="  ")
                continue
            if result.verdict == "unreadable":
                self.screen.say(f"{result.feedback} That did not count as a try.", lead="  ")
                continue
            self.dialogue.show_reading(result)
            self.dialogue.show_verdict(result)
            if result.verdict == "correct":
                return
            tries = 0 if result.verdict in RIGHT else tries - 1
            if tries:
                attempt.helped.add(index)
                offer = ", or ? for a hint" if hints else ""
                self.screen.say(f"Try once more{offer}.", "quiet", lead="    ")
        self.dialogue.show_key(part)

    def _free_text(self, attempt: Attempt, index: int) -> None:
        self.screen.say("Type a line, or answer on paper and press Enter.", "quiet", lead="  ")
        typed = self._reply(attempt, index, _numbered_hints(attempt, index))
        if typed is None:
            attempt.give_up(index)
            self.dialogue.show_key(attempt.question.parts[index])
            return
        if typed:
            attempt.write(index, typed)
        self.dialogue.self_mark(attempt, index)

    def _recall(self, attempt: Attempt) -> None:
        for index, part in enumerate(attempt.question.parts):
            display.show_part(self.screen, attempt.question, index)
            self.screen.say("Answer in your head, then press Enter.", "quiet", lead="  ")
            if typed := self._reply(attempt, index, _numbered_hints(attempt, index)):
                attempt.write(index, typed)
            self.dialogue.show_key(part)
            for point in part.rubric:
                self.screen.say(display.words(point.text), lead="  • ")
        display.show_solution(self.screen, attempt.question)
        typed = ""
        while typed not in _RATINGS:
            self.screen.say("\n1 forgot, 2 hard, 3 good, 4 easy", "quiet")
            typed = self.ask("How was it? > ").lower()
        attempt.rate(_RATINGS[typed])

    def _finish(self, attempt: Attempt, *, last: bool) -> None:
        """At a terminal, wait, so that the next question does not push this one away."""
        live = self.dialogue.keyboard.live
        if live and not last and not attempt.missed and attempt.question.solution.lines:
            self.screen.say()
            if self.ask("Enter for the next, s for the solution > ").lower() != "s":
                return
        display.show_solution(self.screen, attempt.question)
        if live and not last:
            self.screen.say()
            self.ask("Enter for the next > ")

    def _summary(self) -> None:
        reviews = [each.review for each in self.attempts if each.review and each.review.rating]
        if not reviews:
            return
        right = sum(review.rating in (Rating.Good, Rating.Easy) for review in reviews)
        self.screen.heading("Summary")
        helped = sum(
            bool(each.helped and each.review and each.review.rating == Rating.Hard)
            for each in self.attempts
        )
        more = f", and {helped} with a hint or a second try" if helped else ""
        self.screen.say(f"{right} of {len(reviews)} right first time{more}.")
        shown = Counter(each for review in reviews for each in review.shown)
        for misconception, _ in shown.most_common(3):
            self.screen.say(Mistake((misconception,)).feedback, lead="  • ")
        self.screen.say("Every answer is saved. `qgen progress` shows how it is going.", "quiet")


def _numbered_hints(attempt: Attempt, index: int) -> list[tuple[str, str]]:
    hints = display.hints(attempt.question, index)
    return [(f"  Hint {n} of {len(hints)}: ", hint) for n, hint in enumerate(hints, 1)]


def _wants_hint(typed: str, part: Part) -> bool:
    if typed.upper() == "H":
        return "H" not in LETTERS[: len(part.options)]
    return typed.lower() in ("?", "hint")
