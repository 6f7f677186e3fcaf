"""Which known mistakes give a wrong answer, and how sure that is."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

from qgen.answers.follow_through import Earlier
from qgen.answers.quantities import Reading
from qgen.answers.result import Diagnosis
from qgen.answers.slips import ROUND_OFF, UNIT_SLIP, slip_factors, slips_between, within
from qgen.model.question import Mistake, Option, Part, accepted_around
from qgen.quantities.units import System

NONE_FITS = "That matches none of the usual mistakes. Check each step and its arithmetic."
DOES_NOT_FOLLOW = "That does not follow from your earlier answers. Work on from them."
CLOSE = "That is close, but not close enough. Keep more figures until the last step."
UNSAFE = "That is close, but on the unsafe side. Keep more figures, and do not round it that way."
MAGNITUDE = "The magnitude is asked: give it as a positive number."
SIGN = "Check the sign."

THREE_FIGURES = 0.005  # the most that rounding to three figures moves a number
TIGHT = 0.006  # a likely mistake comes this near; one within the tolerance is only possible
NEAR_MISS = 2.5  # tolerances
MOST_POSSIBLE = 2  # that are spoken of


def accepts(part: Part, key: float, value: float) -> bool:
    """`key` is the part's own, or what it comes to from the student's earlier answers."""
    low, high = accepted_around(key, part.tolerance, part.bound)
    return low - ROUND_OFF * abs(key) <= value <= high + ROUND_OFF * abs(key)


def diagnose(part: Part, reading: Reading, system: System, earlier: Earlier) -> Diagnosis:
    assert part.value is not None
    value, factors = reading.value, slip_factors(part, system)
    carried = earlier.values(part)
    searches = [_Search(part, value, factors, earlier, part.value)]
    if part.tolerance and part.value:
        searches += [_Search(part, value, factors, earlier, target) for target in carried]
    loose = max(part.tolerance, TIGHT)
    possible = [m for each in searches for m in each.singles(loose) + each.slips(loose)]
    possible += [mistake for each in searches for mistake in each.pairs()]
    if accepts(part, part.value, reading.numeral):  # the right number, the wrong unit
        slips = (each for each in searches[0].slips(loose) if each.id == UNIT_SLIP.id)
        slip = next(slips, Mistake((UNIT_SLIP,), value))
        return Diagnosis(_each_once([slip, *possible]), "likely", 1)
    for search in searches:
        found = among(search.singles(TIGHT) or search.slips(TIGHT)[:1], earlier)
        if found.mistakes:
            return replace(found, mistakes=_each_once([*found.mistakes, *possible]))
    if not possible or _is_close(part, value, carried):
        return Diagnosis()
    mistakes = _each_once(possible)
    return Diagnosis(mistakes, "possible", min(len(mistakes), MOST_POSSIBLE))


def diagnose_option(part: Part, option: Option, earlier: Earlier) -> Diagnosis:
    """The option's own mistake, and any other that gives the same number."""
    own = [option.mistake] if option.mistake else []
    if option.value is None:
        return among(own, earlier)
    return among(own + [m for m in part.mistakes if within(option.value, m.value, TIGHT)], earlier)


def among(fitting: Sequence[Mistake], earlier: Earlier) -> Diagnosis:
    """Of mistakes that all give just this answer, weighed against the student's earlier answers."""
    allowed = _each_once(each for each in fitting if earlier.allows(each))
    likely = [each for each in allowed if len(each.causes) == 1 and not earlier.doubts(each)]
    likely = [each for each in likely if earlier.showed(each)] or likely
    if likely:
        return Diagnosis(_each_once([*likely, *allowed]), "likely", len(likely))
    return (
        Diagnosis(allowed, "possible", min(len(allowed), MOST_POSSIBLE)) if allowed else Diagnosis()
    )


def advice_without_mistake(part: Part, value: float, carried: list[float]) -> str:
    assert part.value is not None
    if _is_close(part, value, carried):
        is_unsafe = part.bound == ("least" if value < part.value else "greatest")
        return UNSAFE if is_unsafe and _is_close(part, value, []) else CLOSE
    if value < 0 < part.value:
        return MAGNITUDE
    return SIGN if within(-value, part.value, part.tolerance) else NONE_FITS


def _is_close(part: Part, value: float, carried: list[float]) -> bool:
    return any(
        within(value, key, NEAR_MISS * part.tolerance) for key in (part.value or 0, *carried)
    )


def _each_once(mistakes: Iterable[Mistake]) -> tuple[Mistake, ...]:
    first: dict[str, Mistake] = {}
    for each in mistakes:
        first.setdefault(each.id, each)
    return tuple(first.values())


class _Search:
    """Looks for what turns `target` into the student's value.

    `target` is the key, or what the part comes to from the student's own earlier answers.
    """

    def __init__(
        self,
        part: Part,
        value: float,
        factors: list[tuple[float, str]],
        earlier: Earlier,
        target: float,
    ) -> None:
        self.value, self.factors, self.target = value, factors, target
        self.known = [each for each in part.mistakes if earlier.allows(each)]
        self.combined = [each for each in part.combined if earlier.allows(each)]
        self.unconverted = [each for each in part.unconverted if earlier.allows_leaving(each.given)]
        if part.value and target != part.value:
            # What came before is already in the target, and must not be counted twice.
            new = (each for each in self.known if not earlier.could_show(each))
            self.known = [replace(each, value=each.value * target / part.value) for each in new]
            self.combined, self.unconverted = [], []

    def _fitting(self, mistakes: list[Mistake], window: float) -> list[Mistake]:
        fit = [each for each in mistakes if within(self.value, each.value, window)]
        return sorted(fit, key=lambda each: abs(each.value - self.value))

    def singles(self, window: float) -> list[Mistake]:
        return self._fitting(self.known, window)

    def slips(self, window: float) -> list[Mistake]:
        left = [each.given for each in self.unconverted if within(self.value, each.value, window)]
        causes = slips_between(self.value, self.target, window, self.factors, left)
        return [Mistake((cause,), self.value) for cause in causes]

    def pairs(self) -> list[Mistake]:
        """A known mistake with a slip, or two known mistakes."""
        found = []
        for mistake in self.known:
            left = [
                each.given
                for each in self.unconverted
                for name, value in each.with_mistakes
                if name == mistake.id and within(self.value, value, TIGHT)
            ]
            slips = slips_between(self.value, mistake.value, TIGHT, self.factors, left)
            found += [Mistake((*mistake.causes, slip), self.value) for slip in slips]
        return found + self._fitting(self.combined, TIGHT)
