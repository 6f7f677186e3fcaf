"""Set a number as multiple choice, with wrong options from named mistakes."""

import math
from dataclasses import replace

from qgen.formulas.evaluate import apart
from qgen.model.question import Mistake, Option, Part
from qgen.model.random_stream import RandomStream
from qgen.model.text import Text
from qgen.quantities.rounding import digits, rounded, with_unit

WRONG_OPTIONS = 3
# An option further than this factor from the key is ruled out at a glance.
_PLAUSIBLE = 40
_PRINTABLE = 5000


def number_as_choice(part: Part, stream: RandomStream) -> Part:
    """The same part where it has fewer than two usable mistakes."""
    assert part.value is not None
    figures = (3 if part.tolerance >= 0.01 else 4) if part.tolerance else 6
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
    written = _one_format([value for value, _ in chosen], figures, exact=not part.tolerance)
    options = [
        Option(Text((with_unit(shown, part.unit),)), mistake is None, value, mistake)
        for shown, (value, mistake) in zip(written, chosen, strict=True)
    ]
    return replace(
        part, kind="choice", key=options[0].text, options=tuple(stream.shuffled(options))
    )


def _factor(part: Part, mistake: Mistake) -> float:
    """How many times too large or too small the mistaken answer is."""
    if not part.value or not mistake.value:
        return math.inf if part.tolerance else 1
    ratio = mistake.value / part.value
    return max(ratio, 1 / ratio) if ratio > 0 else math.inf


def _likeliest_first(part: Part, stream: RandomStream) -> list[Mistake]:
    # Beside a stock size or a count, an unrounded number is plainly wrong.
    fit = [
        mistake
        for mistake in stream.shuffled(part.mistakes + part.combined)
        if _factor(part, mistake) <= _PRINTABLE
        and (part.tolerance or rounded(mistake.value, 5) == mistake.value)
    ]
    return sorted(fit, key=lambda each: (_factor(part, each) > _PLAUSIBLE, len(each.causes)))


def _one_format(values: list[float], figures: int, *, exact: bool) -> list[str]:
    if exact:
        places = max(len(digits(value, figures).partition(".")[2]) for value in values)
        written = [f"{value:.{places}f}" for value in values]
    else:
        written = [digits(value, figures, zeros=True) for value in values]
    return [each.replace("-", "−") for each in written]
