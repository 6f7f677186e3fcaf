"""Sweep a template's variants against the soundness rules."""

import math
from collections import Counter
from dataclasses import dataclass
from pathlib import Path

from qgen.authoring.decisions import Decisions
from qgen.authoring.guessing import Guesses
from qgen.authoring.report import Report
from qgen.authoring.rules import template_breaches, template_notes, variant_breaches
from qgen.engine.compose import compose
from qgen.engine.draw import draw
from qgen.engine.loading import load
from qgen.engine.sampling import variant_number
from qgen.errors import QgenError
from qgen.model.question import Question
from qgen.quantities.units import System, unit
from qgen.template.formatter import VariantFormatter

_MOST_REJECTED = 0.99


@dataclass(frozen=True)
class Sweep:
    path: Path
    system: System
    seed: int
    count: int


def verify(sweep: Sweep) -> Report:
    """A template that cannot be loaded is the user's error, and is raised."""
    template = load(sweep.path, sweep.system)
    report = Report(template.id, template.system)
    report.breaches = dict.fromkeys(template_breaches(template), "")
    report.notes = list(template_notes(template))
    rejections, guesses, seen = Counter[str](), Guesses(template), set()
    decisions = Decisions(template)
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
            decisions.add(variant)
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
    decisions.judge(report)
    return report


def _note_answers(report: Report, question: Question) -> None:
    for part in question.parts:
        if part.value is not None:
            low, high, name = report.answers.get(part.name, (math.inf, -math.inf, part.unit))
            value = part.value * unit(part.unit).size / unit(name).size
            report.answers[part.name] = min(low, value), max(high, value), name
