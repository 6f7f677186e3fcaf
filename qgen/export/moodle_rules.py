"""What Moodle asks of both its formats, XML and GIFT."""

import re
from collections.abc import Iterator

from qgen.export import markup
from qgen.export.escaping import decimal, latex
from qgen.export.format import ExportItem
from qgen.export.groups import Group
from qgen.model.question import Part, Question
from qgen.parts import rules_for

# Moodle refuses a whole file for one grade that is not among these percentages.
_GRADES = (
    *(100, 90, 83.33333, 80, 75, 70, 66.66667, 60, 50, 40, 33.33333, 30, 25, 20),
    *(16.66667, 14.28571, 12.5, 11.11111, 10, 5, 0),
)
_BOX = "________"  # Moodle puts the answer box in place of five or more underscores
NO_KNOWN_MISTAKE = "That is outside the accepted range. Check the units and each step."


def clicks(file_format: str) -> str:
    return (
        f"To import: in the course, More > Question bank > Import, choose {file_format}, "
        "drop the file in, Import.\nThen in a quiz, Add > a random question, once for each "
        "category under qgen, so that each student gets a different variant."
    )


def category(group: Group) -> str:
    names = (group.concept, f"{group.template} {group.aspect}")
    return "$course$/top/qgen/" + "/".join([_label(name) for name in names])


def tags(question: Question) -> list[str]:
    return [_label(question.concept)[:50], question.difficulty, question.units]


def _label(name: str) -> str:
    return " ".join(re.sub(r"[\x00-\x1f/\\<>&\"`{}\[\]~#=:]", " ", name).split())[:250] or "-"


def name(item: ExportItem) -> str:
    """Only teachers see it. Moodle strips from a name whatever looks like a tag."""
    title = re.sub(r"<(?=\S)", "&lt;", " ".join(item.question.title.split())[:200])
    return f"{title.replace(']]>', ']]&gt;')} {item.serial:03}{item.letter}"


def id_number(item: ExportItem) -> str:
    return item.question.code[-100:]


def wording(question: Question, image: str = "") -> str:
    """A question of one part, with a number's unit beside its box."""
    html, part = markup.whole(question, latex, image), question.parts[0]
    return (
        html + markup.answer_line(part, latex, _BOX) if rules_for(part.kind).takes_number else html
    )


def numbers(part: Part) -> Iterator[tuple[int, str, str, str]]:
    """Grade, value, margin and feedback. The first that matches wins, so the key leads."""
    yield 100, *markup.key_and_margin(part), ""
    for value, feedback in markup.wrong_numbers(part).items():
        yield 0, decimal(value), decimal(abs(value) * part.tolerance), feedback


def wrong_grade(part: Part) -> float:
    """The percentage for a wrong choice: 0, or less under negative marking."""
    wanted = 100 * part.penalty / part.marks if part.penalty else 0
    return -min(_GRADES, key=lambda grade: abs(grade - wanted))


def remarks(item: ExportItem) -> list[str]:
    parts = [part for part in item.question.parts if part.penalty]
    if any(abs(wrong_grade(part) + 100 * part.penalty / part.marks) > 0.5 for part in parts):
        return ["the penalty was rounded to one that Moodle allows"]
    return []
