"""Set a number or an order as multiple choice, with wrong options from named mistakes."""

import math
from itertools import islice, permutations

from qgen.formulas.evaluate import apart
from qgen.model.question import Mistake, Part
from qgen.model.random_stream import RandomStream
from qgen.parts import rules_for
from qgen.parts.order import as_choice_among
from qgen.parts.wrong_options import option_figures, with_options
from qgen.quantities.rounding import rounded

WRONG_OPTIONS = 3
# An option further than this factor from the key is ruled out at a glance.
_PLAUSIBLE = 40
_PRINTABLE = 5000


def as_choice(part: Part, stream: RandomStream) -> Part:
    if rules_for(part.kind).takes_number:
        return _number_as_choice(part, stream)
    return _order_as_choice(part, stream) if part.order else part


def _number_as_choice(part: Part, stream: RandomStream) -> Part:
    """The same part where it has fewer than two usable mistakes."""
    assert part.value is not None
    figures = option_figures(part)
    key = rounded(part.value, figures)
    kept: list[tuple[float, Mistake]] = []
    for mistake in _likeliest_first(part, stream):
        shown = rounded(mistake.value, figures)
        others = (key, *(value for value, _ in kept))
        if all(shown != other and apart(shown, other, 3 * part.tolerance) for other in others):
            kept.append((shown, mistake))
    count = min(WRONG_OPTIONS, len(kept))
    if count < 2:
        return part
    # The key's rank is drawn first, or "pick the second smallest" would pass the test.
    # Absurd options serve only where the plausible ones leave it too few ranks to take.
    for usable in ([each for each in kept if _factor(part, each[1]) <= _PLAUSIBLE], kept):
        below = [each for each in usable if each[0] < key]
        above = [each for each in usable if each[0] > key]
        ranks = range(max(0, count - len(above)), min(count, len(below)) + 1)
        if len(ranks) >= 3:
            break
    smaller = stream.pick(ranks)
    chosen = [(key, None), *below[:smaller], *above[: count - smaller]]
    return with_options(part, chosen, stream)


def _factor(part: Part, mistake: Mistake) -> float:
    """How many times too large or too small the mistaken answer is."""
    if not part.value or not mistake.value:
        return math.inf if part.tolerance else 1
    ratio = mistake.value / part.value
    return max(ratio, 1 / ratio) if ratio > 0 else math.inf


def clear_mistakes(part: Part) -> list[Mistake]:
    """Those more than two tolerances from the key."""
    key, near = part.value or 0, 2 * part.tolerance + 1e-9
    return [m for m in part.mistakes if abs(m.value - key) > near * max(abs(key), abs(m.value))]


def _likeliest_first(part: Part, stream: RandomStream) -> list[Mistake]:
    # Beside a stock size or a count, an unrounded number is plainly wrong.
    fit = [
        mistake
        for mistake in stream.shuffled([*clear_mistakes(part), *part.combined])
        if _factor(part, mistake) <= _PRINTABLE
        and (part.tolerance or rounded(mistake.value, 5) == mistake.value)
    ]
    return sorted(fit, key=lambda each: (_factor(part, each) > _PLAUSIBLE, len(each.causes)))


def _order_as_choice(part: Part, stream: RandomStream) -> Part:
    wrong: dict[tuple[int, ...], Mistake | None] = {
        mistake.order: mistake for mistake in stream.shuffled(part.mistakes)
    }
    for order in stream.shuffled(islice(permutations(part.order), 1, 120)):
        wrong.setdefault(order, None)
    return as_choice_among(part, dict(islice(wrong.items(), WRONG_OPTIONS)), stream)
