"""The marking scheme: a part's marks, shared among its steps in whole and half marks."""

from dataclasses import dataclass

from qgen.model.question import Line, Part, Question
from qgen.model.text import Text
from qgen.parts import rules_for


@dataclass(frozen=True, slots=True)
class SchemeItem:
    lines: tuple[Line, ...]  # the marks are for reaching the last of them
    marks: float

    @property
    def text(self) -> Text:
        """ "Le = K·L = 2100 mm", for each line."""
        return Text.of("; ").join([line.outcome for line in self.lines])


def in_halves(marks: float, weights: list[float]) -> list[float]:
    """At least half a mark each, and the rest as nearly in proportion as half marks allow."""
    halves = [1] * len(weights)
    for _ in range(round(2 * marks) - len(weights)):
        most_owed = max(range(len(weights)), key=lambda n: (weights[n] / (halves[n] + 0.5), n))
        halves[most_owed] += 1
    return [each / 2 for each in halves]


def scheme(question: Question, part: Part) -> list[SchemeItem]:
    """Nothing for a part that shows no working."""
    by_name = {line.name: line for line in question.solution.lines}  # a step's last line wins
    groups: list[tuple[tuple[Line, ...], float]] = [
        ((by_name[name],), weight) for name, weight in part.work if name in by_name
    ]
    if not groups or rules_for(part.kind).takes_option:
        return []
    can_be_shared = 2 * part.marks == int(2 * part.marks)
    while len(groups) > (2 * part.marks if can_be_shared else 1):
        first = min(range(len(groups) - 1), key=lambda n: groups[n][1] + groups[n + 1][1])
        (lines, weight), (more, more_weight) = groups[first : first + 2]
        groups[first : first + 2] = [((*lines, *more), weight + more_weight)]
    shares = (
        in_halves(part.marks, [weight for _, weight in groups]) if can_be_shared else [part.marks]
    )
    return [SchemeItem(lines, marks) for (lines, _), marks in zip(groups, shares, strict=True)]


def marks_by_line(question: Question) -> list[float]:
    """For each line of the solution, the marks for reaching it."""
    earned = {
        id(item.lines[-1]): item.marks for part in question.parts for item in scheme(question, part)
    }
    return [earned.get(id(line), 0.0) for line in question.solution.lines]
