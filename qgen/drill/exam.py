"""A timed mock paper. Nothing is marked on the screen until it is handed in."""

import re
import time
from contextlib import suppress

from qgen.display.plain import marks_text
from qgen.drill import display
from qgen.drill.attempt import Attempt
from qgen.drill.dialogue import Dialogue
from qgen.drill.exam_result import clock, show_feedback, show_result
from qgen.drill.keyboard import Stop, TimeUp
from qgen.drill.variant_queue import fits_terminal
from qgen.engine.plan import Plan
from qgen.engine.sampling import draw_questions
from qgen.model.question import Part
from qgen.model.text import counted
from qgen.notice import Notice
from qgen.parts import rules_for
from qgen.quantities.rounding import number

MINUTES_A_MARK = 2  # for a source that sets no time

_KEYS = "Enter leaves a part as it is, x clears it, go 3 turns to question 3, q hands in."
_WRITTEN = 'Type a line, or "on paper". You mark it yourself at the end.'


class GoToQuestion(Exception):
    """The student has turned to another question."""

    def __init__(self, index: int) -> None:
        self.index = index


class Exam:
    def __init__(
        self, dialogue: Dialogue, planned: Plan, minutes: float | None, notice: Notice
    ) -> None:
        self.dialogue, self.screen, self.bank = dialogue, dialogue.screen, planned.bank
        self.attempts = [
            dialogue.attempt(drawn) for drawn in draw_questions(planned, notice, fits_terminal)
        ]
        self.marks = sum(attempt.question.marks for attempt in self.attempts)
        self.minutes = minutes or self.bank.minutes or max(1, round(self.marks * MINUTES_A_MARK))
        self.deadline = time.time() + self.minutes * 60

    def run(self) -> None:
        present = True
        try:
            self._sit()
        except TimeUp:
            self.screen.say("\nTime is up.", "bad")
        except (Stop, KeyboardInterrupt) as stop:
            present = isinstance(stop, Stop) and stop.typed
        used = min(self.minutes * 60, self.minutes * 60 - (self.deadline - time.time()))
        with suppress(Stop, KeyboardInterrupt):
            if present:
                self._mark_free_text()
        with suppress(KeyboardInterrupt):
            for index, attempt in enumerate(self.attempts):
                show_feedback(self.dialogue, index, attempt)
            show_result(self.screen, self.attempts, used)

    def _sit(self) -> None:
        self.screen.say(self.bank.title or "Mock paper", "strong")
        self.screen.say(
            f"{counted(len(self.attempts), 'question')}, {marks_text(self.marks)}, "
            f"{counted(self.minutes, 'minute')}. {self.bank.instructions}"
        )
        self.screen.say(_KEYS, "quiet")
        if self.bank.formula_sheet:
            self.screen.heading("Formulas")
            for name, formula in dict(
                f for s in self.attempts for f in s.question.formulas
            ).items():
                self.screen.say(f"{name}: {formula.plain}", lead="  ")
        index, through = 0, False
        while True:
            try:
                if index < len(self.attempts):
                    self._question(index)
                    index = len(self.attempts) if through else index + 1
                else:
                    through = True
                    self._last_look()
                    return
            except GoToQuestion as turn:
                index = turn.index

    def _ask(self) -> str:
        while True:
            left = clock(self.deadline - time.time())
            typed = self.dialogue.keyboard.ask(f"[{left} left] > ", self.deadline)
            if turn := re.fullmatch(r"go\s*(\d{1,6})", typed, re.IGNORECASE):
                self._turn_to(int(turn[1]))
            elif typed.lower() in ("?", "hint", "help"):
                self.screen.say(f"An exam has no hints. {_KEYS}", "quiet", lead="  ")
            else:
                return typed

    def _turn_to(self, wanted: int) -> None:
        if 1 <= wanted <= len(self.attempts):
            raise GoToQuestion(wanted - 1)
        self.screen.say(f"The questions run from 1 to {len(self.attempts)}.", lead="  ")

    def _question(self, index: int) -> None:
        attempt = self.attempts[index]
        question = attempt.question
        self.screen.heading(f"Question {index + 1} of {len(self.attempts)}", question.section)
        display.show_setting(self.screen, question)
        for at, part in enumerate(question.parts):
            display.show_part(self.screen, question, at, _worth(part))
            if attempt.typed[at]:
                self.screen.say(attempt.typed[at], "quiet", lead="  Your answer so far: ")
            elif rules_for(part.kind).marked_by_hand:
                self.screen.say(_WRITTEN, "quiet", lead="  ")
            self._part(attempt, at)

    def _part(self, attempt: Attempt, index: int) -> None:
        while (typed := self._ask()).lower() not in ("", "s", "skip"):
            if typed.lower() == "x":
                if attempt.typed[index]:
                    attempt.withdraw(index)
                return
            if rules_for(attempt.question.parts[index].kind).marked_by_hand:
                attempt.write(index, typed)
                return
            result = attempt.answer(index, typed, replacing=True)
            if result.verdict != "unreadable":
                self.dialogue.show_reading(result)
                return
            self.screen.say(result.feedback, lead="  ")

    def _last_look(self) -> None:
        self.screen.heading("End of the paper")
        gaps = [str(n) for n, attempt in enumerate(self.attempts, 1) if not all(attempt.typed)]
        if gaps:
            self.screen.say(f"Not fully answered: {', '.join(gaps)}.")
        while True:
            self.screen.say("Type a question's number to return to it, or q to hand in.", "quiet")
            typed = self._ask()
            if re.fullmatch(r"\d{1,6}", typed):
                self._turn_to(int(typed))

    def _mark_free_text(self) -> None:
        for n, attempt in enumerate(self.attempts, 1):
            for index, part in enumerate(attempt.question.parts):
                if rules_for(part.kind).marked_by_hand and attempt.typed[index]:
                    self.screen.heading(f"Question {n}", "to mark yourself")
                    self.screen.say(display.words(attempt.question.stem))
                    display.show_part(self.screen, attempt.question, index)
                    self.screen.say(attempt.typed[index], lead="  You wrote: ")
                    self.dialogue.self_mark(attempt, index)


def _worth(part: Part) -> str:
    penalty = f"; {number(-part.penalty, 2)} if wrong" if part.penalty else ""
    return f"[{marks_text(part.marks)}{penalty}]"
