"""How well a student does who picks an option without reading the question."""

import math
import statistics
from collections import Counter
from collections.abc import Iterator, Sequence

from qgen.authoring.report import Report, by_chance
from qgen.model.question import Part, Question
from qgen.parts import rules_for
from qgen.parts.option_cues import telling_ratios
from qgen.parts.wrong_options import WRONG_OPTIONS
from qgen.template.template import Template

# A central mistake bars the key from one rank, so a third is the least that one template can reach.
_LIMIT = 0.5
_LIMIT_OF_TWO = 0.65
_MOST_UNMATCHED = 0.2
_MENDS = {
    "its wording": "Set the ranges so that each option has its turn",
    "its likely size": "Name mistakes that give likely sizes, or widen the ranges",
}


def _picks_key(scores: Sequence[float], key: int) -> float:
    """The chance that taking the highest score, or any of the highest, picks the key."""
    return 1 / scores.count(max(scores)) if scores[key] == max(scores) else 0.0


class Guesses:
    def __init__(self, template: Template) -> None:
        self._template = template
        self._asks = {ask.name: ask for ask in template.asks}
        self._parts: dict[str, list[Part]] = {}
        self._unmatched = Counter[str]()

    def add(self, question: Question, report: Report) -> None:
        """`question` is a variant that has been set as multiple choice."""
        for index, part in enumerate(question.parts):
            if rules_for(part.kind).takes_option:
                self._parts.setdefault(part.name, []).append(part)
                self._unmatched[part.name] += _only_key_matches(part, question.parts[:index])
            for breach in self._breaches(part, report):
                report.breaches.setdefault(breach, question.code)

    def _breaches(self, part: Part, report: Report) -> Iterator[str]:
        ask = self._asks.get(part.name)
        if rules_for(part.kind).takes_number and self._template.reworks:
            yield f"'{part.name}' has too few mistakes to be set as multiple choice. Name more."
        elif part.value is not None and len(part.options) <= WRONG_OPTIONS:
            report.note(f"'{part.name}' sometimes has under four options. Name more mistakes.")
        offered = {option.mistake.id for option in part.options if option.mistake}
        if ask and ask.central and offered.isdisjoint(ask.central):
            yield (
                f"the central mistake of '{part.name}' is not among its options: it is too near "
                "the key or too far, or does not apply. Add a 'require', or list a second."
            )

    def judge(self, report: Report) -> None:
        for name, parts in self._parts.items():
            limit = _LIMIT_OF_TWO if min(len(each.options) for each in parts) == 2 else _LIMIT
            for cue, share in self._scores(parts).items():
                if cue != "its place":
                    report.guessability = max(share, report.guessability or 0)
                if share > limit + by_chance(limit, len(parts)):
                    mend = _MENDS.get(cue, "Name mistakes on both sides of the key")
                    breach = f"{cue} gives away the answer to '{name}' in {share:.0%} of variants."
                    report.breaches[f"{breach} {mend}."] = ""
            if self._unmatched[name] / len(parts) > _MOST_UNMATCHED + by_chance(0.2, len(parts)):
                report.breaches[
                    f"often only the key of '{name}' follows from the options before it. "
                    "Name mistakes in the earlier part that also change this one."
                ] = ""

    def _scores(self, parts: list[Part]) -> dict[str, float]:
        def commonest(picks: Sequence[object]) -> float:
            return max(Counter(picks).values()) / len(parts)

        scores = {"its place": commonest([each.right_option for each in parts])}
        ask = self._asks.get(parts[0].name)
        if parts[0].value is not None:
            ranks = [sum((o.value or 0) < _key(each) for o in each.options) for each in parts]
            return scores | {"its size rank": commonest(ranks)} | _by_numbers(parts)
        if ask and ask.uses:  # the key can vary
            scores["its wording"] = commonest([each.key.plain for each in parts])
        return scores


def _key(part: Part) -> float:
    return part.options[part.right_option].value or 0


def _by_numbers(parts: list[Part]) -> dict[str, float]:
    def size(value: float | None) -> float:
        return math.log(abs(value or 0) or 0.5)

    usual = statistics.median(size(part.value) for part in parts)
    found: dict[str, float] = {}
    for part in parts:
        values = [option.value or 0 for option in part.options]
        sizes, middle = [*map(size, values)], statistics.fmean(map(size, values))
        cues: dict[str, Sequence[float]] = {
            "its ratios to the others": telling_ratios(values),
            "its place in the middle": [-round(abs(each - middle), 2) for each in sizes],
            "its likely size": [-abs(each - usual) for each in sizes],
        }
        for cue, scores in cues.items():
            found[cue] = found.get(cue, 0) + _picks_key(scores, part.right_option) / len(parts)
    return found


def _only_key_matches(part: Part, earlier: Sequence[Part]) -> bool:
    """Whether earlier options change this part's answer, yet none of those answers is offered."""

    def causes(each: Part) -> set[str]:
        return {c.id for option in each.options if option.mistake for c in option.mistake.causes}

    before = set().union(*(causes(each) for each in earlier if each.value is not None))
    changing = before.intersection(each.id for each in part.mistakes)
    return bool(changing) and changing.isdisjoint(causes(part))
