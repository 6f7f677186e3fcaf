"""Set a question's numbers as multiple choice, with wrong options from named mistakes.

Several sets of options are proposed, and one is drawn: the less it gives away, the likelier it is.
The same mistakes run through every part, so that each option has its match in the others.
Codes depend on all of this. A change needs a new number for `engine.codes.RULES`.
"""

import math
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import TypeAlias

from qgen.formulas.evaluate import apart
from qgen.model.question import Mistake, Option, Part
from qgen.model.random_stream import RandomStream
from qgen.model.text import Text
from qgen.parts.option_cues import Cues, CueWeights, cues, giveaway
from qgen.quantities.rounding import digits, rounded, with_unit

WRONG_OPTIONS = 3

_PROPOSALS = 16
_PICKS = 14  # random tries to complete one set
_BOTH_TOGETHER = 0.6  # how often a set is proposed as A, B, and both
_PLAUSIBLE, _PRINTABLE = 30, 5000  # factors from the key
# What counts against a set, on the scale of `giveaway`.
_SHORT_COST, _UNMATCHED_COST, _ABSURD_COST, _ARITHMETIC_COST, _PAIR_COST = 20, 3, 1.5, 0.7, 0.2

MistakeIds: TypeAlias = frozenset[str]


@dataclass(frozen=True)
class OptionBalance:
    """What is known of a template's options over many variants."""

    weights: Mapping[str, CueWeights] = field(default_factory=dict)  # by part
    arithmetic: Collection[str] = ()  # mistakes that are only slips of the pen


def option_figures(part: Part) -> int:
    if not part.tolerance:
        return 6
    return 3 if part.tolerance >= 0.01 else 4


class _Candidates:
    """The wrong options that one part could have."""

    def __init__(self, part: Part) -> None:
        assert part.value is not None
        self.part, figures = part, option_figures(part)
        self.key = rounded(part.value, figures)
        self.known = {frozenset(each.id.split("+")): each for each in part.mistakes + part.combined}
        self.shown = {
            ids: rounded(each.value, figures)
            for ids, each in self.known.items()
            if self.factor(each.value) <= _PRINTABLE
            # Beside a stock size or a count, an unrounded number is plainly wrong.
            and (part.tolerance or rounded(each.value, 5) == each.value)
        }
        self.singles = [ids for ids in self.shown if len(ids) == 1]
        self.pairs = [ids for ids in self.shown if len(ids) > 1]

    def factor(self, value: float) -> float:
        """How many times too large or too small it is."""
        if not self.key or not value:
            return math.inf if self.part.tolerance else 1
        ratio = value / self.key
        return max(ratio, 1 / ratio) if ratio > 0 else math.inf

    def as_known_here(self, ids: MistakeIds) -> MistakeIds:
        """Without any mistake that leaves this part's answer as it is."""
        if ids in self.known:
            return ids
        alone = (frozenset([name]) for name in sorted(ids))
        return next((each for each in alone if each in self.known), frozenset())

    def propose(self, earlier: list[MistakeIds], stream: RandomStream) -> list[MistakeIds]:
        chosen: list[MistakeIds] = []
        values, gap = [self.key], 3 * self.part.tolerance

        def add(ids: MistakeIds) -> None:
            value = self.shown.get(ids)
            if value is None or len(chosen) == WRONG_OPTIONS:
                return
            if all(value != other and apart(value, other, gap) for other in values):
                chosen.append(ids)
                values.append(value)

        add(frozenset([self.part.central]))
        for ids in stream.shuffled(earlier):
            add(self.as_known_here(ids))
        both = stream.happens(_BOTH_TOGETHER)
        for _ in range(_PICKS if self.singles else 0):
            if both and len(chosen) == 2:
                add(chosen[0] | chosen[1])
            if len(chosen) == WRONG_OPTIONS:
                break
            from_pairs = self.pairs and not (both and len(chosen) < 2) and stream.happens(0.5)
            add(stream.pick(self.pairs if from_pairs else self.singles))
        for ids in self.shown if len(chosen) < WRONG_OPTIONS else ():
            add(ids)
        return chosen

    def cost(
        self, chosen: list[MistakeIds], earlier: list[MistakeIds], balance: OptionBalance
    ) -> float:
        carried = [ids for ids in map(self.as_known_here, earlier) if ids]
        matched = sum([ids in chosen for ids in set(carried)])
        cost = _SHORT_COST * (WRONG_OPTIONS - len(chosen))
        cost += _UNMATCHED_COST * (WRONG_OPTIONS - matched) if carried else 0
        return cost + sum([self._option_cost(ids, balance) for ids in chosen])

    def _option_cost(self, ids: MistakeIds, balance: OptionBalance) -> float:
        cost = _ABSURD_COST if self.factor(self.shown[ids]) > _PLAUSIBLE else 0
        cost += _ARITHMETIC_COST if not ids.isdisjoint(balance.arithmetic) else 0
        return cost + _PAIR_COST * (len(ids) - 1)


@dataclass(frozen=True, slots=True)
class OptionSet:
    options: list[tuple[float, Mistake | None]]  # each as shown, the key first
    cues: Cues


def choose_options(
    parts: Sequence[Part], stream: RandomStream, balance: OptionBalance
) -> list[OptionSet]:
    """A set for each of these number parts."""
    candidates = [_Candidates(part) for part in parts]
    proposals, costs = [], []
    for _ in range(_PROPOSALS):
        sets, cost = [], 0.0
        earlier: list[MistakeIds] = []
        for each in candidates:
            chosen = each.propose(earlier, stream)
            values = [each.key, *[each.shown[ids] for ids in chosen]]
            seen = cues(values) if chosen else {}
            cost += each.cost(chosen, earlier, balance)
            cost += giveaway(seen, balance.weights.get(each.part.name, {}))
            mistakes = [None, *[each.known[ids] for ids in chosen]]
            sets.append(OptionSet(list(zip(values, mistakes, strict=True)), seen))
            earlier = list(dict.fromkeys([*earlier, *chosen]))
        proposals.append(sets)
        costs.append(cost)
    least = min(costs)
    return proposals[stream.weighted_index([math.exp(least - cost) for cost in costs])]


def numbers_as_choices(
    parts: Sequence[Part], stream: RandomStream, balance: OptionBalance
) -> list[Part]:
    """A part with fewer than two usable mistakes stays as it is."""
    sets = choose_options(parts, stream, balance)
    return [
        # Any option has its match in the part before, so following through would take no work.
        replace(with_options(part, each.options, stream), follows_through=False)
        if len(each.options) > 2
        else part
        for part, each in zip(parts, sets, strict=True)
    ]


def with_options(
    part: Part, chosen: Sequence[tuple[float, Mistake | None]], stream: RandomStream
) -> Part:
    """`chosen` holds each option's value and mistake, the key first."""
    values = [value for value, _ in chosen]
    written = _one_format(values, option_figures(part), exact=not part.tolerance)
    options = [
        Option(Text((with_unit(shown, part.unit),)), mistake is None, value, mistake)
        for shown, (value, mistake) in zip(written, chosen, strict=True)
    ]
    return replace(
        part, kind="choice", key=options[0].text, options=tuple(stream.shuffled(options))
    )


def _one_format(values: list[float], figures: int, *, exact: bool) -> list[str]:
    if exact:
        places = max(len(digits(value, figures).partition(".")[2]) for value in values)
        written = [f"{value:.{places}f}" for value in values]
    else:
        written = [digits(value, figures, zeros=True) for value in values]
    return [each.replace("-", "−") for each in written]
