"""What Moodle asks of all its formats: XML, GIFT and the activity backup."""

import re
from collections.abc import Iterator

from qgen.export import markup, ranges
from qgen.export.escaping import latex, words
from qgen.export.format import PLATFORM_KINDS, Capabilities, ExportItem, Heading
from qgen.export.pools import QuestionPool
from qgen.model.question import Part, Question
from qgen.parts import rules_for
from qgen.quantities.units import unit

# Moodle refuses a whole file for one grade that is not among these percentages.
_GRADES = (
    *(100, 90, 83.33333, 80, 75, 70, 66.66667, 60, 50, 40, 33.33333, 30, 25, 20),
    *(16.66667, 14.28571, 12.5, 11.11111, 10, 5, 0),
)
CAPABILITIES = Capabilities(
    kinds=PLATFORM_KINDS,
    together=("number", "choice"),
    penalty_shares=tuple(grade / 100 for grade in _GRADES),
)
FILES = "@@PLUGINFILE@@/"
_BOX = "________"  # Moodle puts the answer box in place of five or more underscores
_NO_KNOWN_MISTAKE = "That is outside the accepted range. Check the units and each step."
ANY_OTHER_NUMBER = (0, "*", "0", _NO_KNOWN_MISTAKE)


def clicks(file_format: str) -> str:
    return (
        f"To import: in the course, More > Question bank > Import, choose {file_format}, "
        "drop the file in, Import.\nThen in a quiz, Add > a random question from each numbered "
        "category, and give it the marks in the category's name. The format moodle-quiz does all "
        "that for you."
    )


def category(heading: Heading, pool: QuestionPool | None = None) -> str:
    """The export's own category, or a pool's inside it."""
    path = f"$course$/top/qgen/{label(heading.label)}"
    return f"{path}/{pool_name(pool)}" if pool else path


def pool_name(pool: QuestionPool) -> str:
    return label(f"{pool.number} {pool.problem.template[:150]} ({pool.worth})")


def tags(question: Question) -> list[str]:
    return [label(question.concept)[:50], question.difficulty, question.units]


def label(name: str) -> str:
    return " ".join(re.sub(r"[\x00-\x1f/\\<>&\"`{}\[\]~#=:]", " ", name).split())[:250] or "-"


def name(item: ExportItem) -> str:
    """Only teachers see it."""
    return f"{title(item.question.title)} {item.serial:03}{item.letter}"


def title(text: str) -> str:
    """Moodle strips from a name whatever looks like a tag, and keeps 255 characters."""
    escaped = re.sub(r"<(?=\S)", "&lt;", " ".join(text.split())[:200])
    return escaped.replace("]]>", "]]&gt;")[:240]


def id_number(item: ExportItem) -> str:
    return item.question.code[-100:]


def wording(question: Question, image: str = "") -> str:
    """A question of one part, with a number's unit beside its box."""
    html, part = markup.whole(question, latex, image), question.parts[0]
    return (
        html + markup.answer_line(part, latex, _BOX) if rules_for(part.kind).takes_number else html
    )


def numbers(part: Part) -> Iterator[tuple[int, str, str, str]]:
    """Grade, value, margin and feedback. The first that matches wins, and is shown as the key."""
    yield 100, *ranges.key_and_margin(part), ""
    if ranges.is_lopsided(part):
        yield 100, *ranges.middle_and_margin(*part.accepted), ""
    for each in ranges.mistake_ranges(part):
        yield 0, *ranges.middle_and_margin(each.low, each.high), each.feedback


def with_unit(feedback: str, part: Part) -> str:
    """For gaps and GIFT, where Moodle's own "The correct answer is" follows as a bare number."""
    name = unit(part.unit).label
    return f"{feedback} (Unit: {words(name)})".lstrip() if name else feedback


def wrong_grade(part: Part) -> float:
    """The percentage for a wrong choice: 0, or less under negative marking."""
    return round(-100 * part.penalty / part.marks, 5) if part.penalty else 0


def advice(heading: Heading) -> list[str]:
    first = ' Put its item "Instructions" first in the quiz.' if heading.instructions else ""
    return [f"The pools are in the category qgen > {label(heading.label)}.{first}"]
