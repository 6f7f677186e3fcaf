"""What practice and exams share: the screen, the keyboard, the history, and their prompts."""

from dataclasses import dataclass, field

from qgen.answers.result import DecimalMark, Result
from qgen.display.plain import marks_text
from qgen.drill.attempt import Attempt
from qgen.drill.display import key_words, words
from qgen.drill.history import History
from qgen.drill.keyboard import Keyboard
from qgen.drill.screen import Screen
from qgen.engine.sampling import DrawnQuestion
from qgen.model.question import Part
from qgen.quantities.rounding import digits

_YES_OR_NO = {"y": True, "yes": True, "n": False, "no": False}


@dataclass(frozen=True)
class Dialogue:
    history: History
    decimal_mark: DecimalMark
    screen: Screen = field(default_factory=Screen)
    keyboard: Keyboard = field(default_factory=Keyboard)

    def attempt(self, drawn: DrawnQuestion) -> Attempt:
        return Attempt(drawn, self.history, self.decimal_mark)

    def show_reading(self, result: Result) -> None:
        if result.reading:
            self.screen.say(f"Read as {result.reading}", "quiet", lead="  ")

    def show_verdict(self, result: Result) -> None:
        if result.verdict == "correct":
            self.screen.say("Correct.", "good", lead="  ✓ ")
        elif result.verdict == "carried":
            self.screen.say("Right method.", "good", lead="  ✓ ")
        else:
            self.screen.say("Not right.", "bad", lead="  ✗ ")
        if result.feedback:
            self.screen.say(result.feedback, lead="    ")

    def show_key(self, part: Part) -> None:
        self.screen.say(key_words(part), lead="  Answer: ")

    def self_mark(self, attempt: Attempt, index: int) -> None:
        """Show the model answer, and go through the rubric."""
        part = attempt.question.parts[index]
        self.show_key(part)
        self.screen.say("Mark your own answer against it.", "quiet", lead="  ")
        points = [(words(each.text), each.marks) for each in part.rubric]
        earned = 0.0
        for point, marks in points or [("Says the same", part.marks)]:
            self.screen.say(f"{point} [{marks_text(marks)}]", lead="  • ")
            while (typed := self.keyboard.ask("    Did yours? (y/n) > ").lower()) not in _YES_OR_NO:
                self.screen.say("Type y or n, or q to quit.", "quiet", lead="    ")
            earned += marks if _YES_OR_NO[typed] else 0
        attempt.self_mark(index, earned)
        self.screen.say(f"{digits(earned)} of {marks_text(part.marks)}.", lead="  ")
