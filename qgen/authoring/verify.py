"""Sweep a template's variants against the soundness rules."""

import math
from collections import Counter
from dataclasses import dataclass, field
from pathlib import Path

from qgen.authoring.rules import template_breaches, variant_breaches
from qgen.engine.compose import compose
from qgen.engine.draw import draw
from qgen.engine.loading import load
from qgen.engine.sampling import variant_number
from qgen.errors import QgenError
from qgen.model.question import Part, Question
from qgen.parts import rules_for
from qgen.parts.wrong_options import WRONG_OPTIONS
from qgen.quantities.units import System, unit
from qgen.template.formatter import VariantFormatter
from qgen.template.template import Template

_MOST_REJECTED = 0.99


@dataclass(frozen=True)
class Sweep:
    path: Path
    system: System
    seed: int
    count: int


@dataclass
class Report:
    template: str
    units: System
    drawn: int = 0
    variants: int = 0  # how many of those drawn were different
    rejection_rate: float = 0.0
    commonest_rejection: str = ""
    answers: dict[str, tuple[float, float, str]] = field(default_factory=dict)  # least, most, unit
    guessability: float | None = None  # how often the best blind rule picks the right option
    breaches: dict[str, str] = field(default_factory=dict)  # what is wrong: a code that shows it
    notes: list[str] = field(default_factory=list)


def verify(sweep: Sweep) -> Report:
    """A template that cannot be loaded is the user's error, and is raised."""
    template = load(sweep.path, sweep.system)
    report = Report(template.id, template.system)
    report.breaches = dict.fromkeys(template_breaches(template), "")
    rejections, guesses, seen = Counter[str](), _Guesses(template), set()
    for turn in range(sweep.count):
        code = ""
        try:
            variant = draw(template, variant_number(sweep.seed, template.id, turn), (), rejections)
            report.drawn += 1
            if variant.identity in seen:
                continue
            seen.add(variant.identity)
            question = compose(template, variant)
            code = question.code
            if template.finds_error and not question.faulty_working:
                seen.remove(variant.identity)  # such a variant is never dealt
                continue
            for breach in variant_breaches(VariantFormatter(template, variant), question):
                report.breaches.setdefault(breach, code)
            _note_answers(report, question)
            guesses.add(compose(template, variant, "choice"), report)
        except QgenError as error:
            report.breaches[str(error)] = code
            break
    report.variants = len(seen)
    if rejections:
        report.rejection_rate = rejections.total() / (rejections.total() + report.drawn)
        report.commonest_rejection = rejections.most_common(1)[0][0]
    if report.rejection_rate > _MOST_REJECTED and report.drawn:
        cause = f"over 99 % of draws are thrown back; most often, {report.commonest_rejection}."
        report.breaches[f"{cause} Narrow the ranges."] = ""
    if not seen and not report.breaches:
        report.breaches["no mistake shows in a single line, so there is no error to find."] = ""
    guesses.judge(report)
    return report


def _note_answers(report: Report, question: Question) -> None:
    for part in question.parts:
        if part.value is not None:
            low, high, name = report.answers.get(part.name, (math.inf, -math.inf, part.unit))
            value = part.value * unit(part.unit).size / unit(name).size
            report.answers[part.name] = min(low, value), max(high, value), name


class _Guesses:
    """How well a student does who picks an option by its size, its place or its words."""

    def __init__(self, template: Template) -> None:
        self._fixed = {ask.name for ask in template.asks if not ask.uses}
        self._has_mistakes = bool(template.reworks)
        self._tallies: dict[tuple[str, str], Counter[object]] = {}
        self._fewest: dict[str, int] = {}

    def add(self, question: Question, report: Report) -> None:
        for part in question.parts:
            if rules_for(part.kind).takes_option:
                self._count(part)
            if part.value is None or len(part.options) > WRONG_OPTIONS:
                continue
            if rules_for(part.kind).takes_number and self._has_mistakes:
                breach = f"'{part.name}' has too few mistakes to be set as multiple choice."
                report.breaches.setdefault(f"{breach} Name more.", question.code)
                continue
            note = f"'{part.name}' sometimes has under four options. Name more mistakes."
            if note not in report.notes:
                report.notes.append(note)

    def _count(self, part: Part) -> None:
        place, right = next(each for each in enumerate(part.options) if each[1].correct)
        rules: dict[str, object] = {"place": place}
        if right.value is not None:
            rules["size rank"] = sum((o.value or 0) < right.value for o in part.options)
        elif part.name not in self._fixed:
            rules["wording"] = right.text.plain
        for rule, pick in rules.items():
            self._tallies.setdefault((part.name, rule), Counter())[pick] += 1
        self._fewest[part.name] = min(len(part.options), self._fewest.get(part.name, 99))

    def judge(self, report: Report) -> None:
        for (name, rule), tally in self._tallies.items():
            count = tally.total()
            share = max(tally.values()) / count
            if rule != "place":
                report.guessability = max(share, report.guessability or 0)
            # Between two options an even split is one half, so some lean must be allowed.
            limit = 0.65 if self._fewest[name] == 2 else 0.5
            # Three standard errors, so that a small sweep does not fail by chance.
            if share > limit + 1.5 / math.sqrt(count):
                mend = "Name mistakes on both sides of the key"
                if rule == "wording":
                    mend = "Set the ranges so that each option has its turn"
                breach = f"one {rule} holds the answer to '{name}' in {share:.0%} of variants."
                report.breaches[f"{breach} {mend}."] = ""
