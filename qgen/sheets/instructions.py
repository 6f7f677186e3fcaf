"""What a paper tells the student about marks and accuracy, read from its own parts."""

import math
from collections import Counter
from collections.abc import Sequence
from fractions import Fraction

from qgen.display.plain import marks_text
from qgen.model.question import Part, Question
from qgen.parts import rules_for
from qgen.parts.number import percent, tolerance_text
from qgen.quantities.rounding import NO_BREAK, digits

_COUNTS = {3: "three", 4: "four", 5: "five", 6: "six"}


def usual_tolerance(questions: Sequence[Question]) -> float:
    """The commonest among the numbers asked for; 0 where all are exact."""
    parts = [part for question in questions for part in question.parts]
    counted = Counter(
        part.tolerance for part in parts if rules_for(part.kind).takes_number and part.tolerance
    )
    return max(counted, key=lambda each: (counted[each], -each), default=0.0)


def instructions(questions: Sequence[Question], *, ask_for_working: bool) -> list[str]:
    parts = [part for question in questions for part in question.parts]
    tolerances = {part.tolerance for part in parts if rules_for(part.kind).takes_number}
    sentences = []
    if tolerances and ask_for_working:
        sentences.append("Show your working.")
    if tolerances:
        sentences.append("Write each result in its box, in the unit shown.")
    if usual := usual_tolerance(questions):
        figures = _figures(min(tolerances - {0}))
        has_others = len(tolerances) > 1 or any(part.bound for part in parts)
        sentences.append(
            f"Give at least {_COUNTS.get(figures, figures)} significant figures: an answer within "
            f"±{percent(usual)} is marked right"
            f"{', unless the part says otherwise' if has_others else ''}."
        )
    if any(rules_for(part.kind).takes_option for part in parts):
        sentences.append("Where there is a choice of answers, circle one letter.")
    if any(part.penalty for part in parts):
        sentences.append(
            "A wrong choice loses the marks shown beside it; a question left blank loses none."
        )
    return sentences


def _figures(tolerance: float) -> int:
    """Enough that rounding uses no more than half of the tolerance."""
    return max(3, math.ceil(1 - math.log10(tolerance) - 1e-9))


def part_note(question: Question, part: Part, usual: float) -> str:
    """What stands in brackets after a part: "2 marks; within ±5 %"."""
    notes = [marks_text(part.marks)] if len(question.parts) > 1 else []
    if rules_for(part.kind).takes_number and (part.bound or not usual or part.tolerance != usual):
        notes.append(tolerance_text(part))
    if part.penalty:
        notes.append(penalty_text(part))
    return "; ".join(note.replace(" ", NO_BREAK) for note in notes)


def penalty_text(part: Part) -> str:
    thirds = Fraction(round(3 * part.penalty), 3)
    in_thirds = thirds and math.isclose(thirds, part.penalty, rel_tol=1e-3)
    return f"−{thirds if in_thirds else digits(part.penalty, 3)} if wrong"
