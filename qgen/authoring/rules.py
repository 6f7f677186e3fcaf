"""The soundness rules that a draw does not already enforce. Each yields its breaches."""

import re
from collections.abc import Iterator

from qgen import figures
from qgen.display import plain
from qgen.formulas.evaluate import NO_VALUE, compiled_once
from qgen.model.formula_tree import names
from qgen.model.question import Question
from qgen.model.us_english import in_us_english
from qgen.parts import rules_for
from qgen.quantities.rounding import NO_BREAK, rounded
from qgen.template.factor_k import other_textbooks_miss
from qgen.template.formatter import VariantFormatter
from qgen.template.template import Template
from qgen.template.work import work_by_part
from qgen.template.working import needed_for

_MODERATE = (0.01, 1e5)
_LINE_SLACK = 0.005
_UNEVEN_MARKS = 4
_ASKS_FOR_BOUND = re.compile(
    r"\b(?:(?:least|smallest|minimum) (?:\w+ )?(?:diameter|side|size|thickness|width|depth)"
    r"|(greatest|longest|maximum) (?:length|height|span))\b",
    re.IGNORECASE,
)


def template_breaches(template: Template) -> Iterator[str]:
    yield from _all_is_printed(template)
    yield from _safe_sides(template)
    yield from _symbols_differ(template)
    for ask in template.asks:
        if (
            rules_for(ask.kind).takes_option
            and len(ask.items) == 2
            and ask.marks > 1
            and len(template.asks) > 1
        ):
            yield f"'{ask.name}' has two options, so half the class could guess it. Give it 1 mark."


def template_notes(template: Template) -> Iterator[str]:
    """What may be meant, but is worth a look."""
    worked = needed_for((ask.quantity for ask in template.asks), template.formulas)
    printed = [step for step in template.steps.values() if step.name in worked and not step.quiet]
    unnamed = [step.name for step in printed if not step.called]
    if unnamed and len(printed) >= 3:
        yield (
            f"\"find the error\" prints no captions until these steps have 'called': "
            f"{', '.join(unnamed)}."
        )
    per_mark = [
        ask.marks / sum(weight for _, weight in work_by_part(template)[ask.name])
        for ask in template.asks
        if ask.shows_working
    ]
    if per_mark and max(per_mark) > _UNEVEN_MARKS * min(per_mark):
        yield "one part earns far more marks for its work than another. Even out their marks."
    stem = template.question.source
    if template.system == "us" and not template.scope.us_words and in_us_english(stem) != stem:
        yield "the wording has British words. Add us_words = true to change them in US units."


def _safe_sides(template: Template) -> Iterator[str]:
    for ask in template.asks:
        found = _ASKS_FOR_BOUND.search(ask.prompt.source)
        if found and ask.tolerance and not ask.bound:
            bound = "greatest" if found[1] else "least"
            yield f"'{ask.name}' would pass an unsafe answer. Give it bound = \"{bound}\"."


def _symbols_differ(template: Template) -> Iterator[str]:
    shown = [*template.printed_givens, *(n for n, step in template.steps.items() if not step.quiet)]
    seen: dict[str, str] = {}
    for name in shown:
        symbol = template.scope.symbol(name).plain
        if (other := seen.setdefault(symbol, name)) != name:
            yield f"'{other}' and '{name}' are both printed as {symbol}. Give one another symbol."


def _all_is_printed(template: Template) -> Iterator[str]:
    """A hidden value must be one that the student can know or read from the figure."""
    figure = template.figure
    worded = template.question.names.union(
        *(ask.prompt.names for ask in template.asks),
        *(item.text.names for ask in template.asks for item in ask.items),
    )
    for name in template.printed_givens if template.brief else ():
        if name in template.used and name not in template.brief.prints:
            yield f"the brief wording leaves out '{name}'. Print it there too."
    for name, meaning in template.scope.names.items():
        if meaning.hidden and name in template.used and not (figure and figure.needed):
            if not meaning.field_of:
                yield f"the solution uses '{name}', which is hidden. Print it."
            elif meaning.field_of[0] not in worded:
                yield f"'{name}' is hidden, and the wording never names '{meaning.field_of[0]}'."


def variant_breaches(formatter: VariantFormatter, question: Question) -> Iterator[str]:
    yield from _givens_printed(formatter, question)
    yield from _other_textbooks_pass(formatter)
    yield from _lines_recompute(formatter)
    for part in question.parts:
        if part.value and not _MODERATE[0] <= abs(part.value) < _MODERATE[1]:
            yield f"the answer to '{part.name}' is no moderate number. Ask it in another unit."
        texts = [option.text.plain for option in part.options]
        if rules_for(part.kind).takes_option and len(set(texts)) < len(texts):
            yield f"two options of '{part.name}' read the same."
    if question.figure:
        figures.svg(question.figure, solved=True)


def _givens_printed(formatter: VariantFormatter, question: Question) -> Iterator[str]:
    text = plain.question_text(question)
    for given in question.givens:
        shown = "" if isinstance(given.value, str) else str(formatter.amount(given.name))
        if shown.replace(NO_BREAK, " ") not in text:
            yield f"the question does not print '{given.name}'."


def _other_textbooks_pass(formatter: VariantFormatter) -> Iterator[str]:
    for name, other, part in other_textbooks_miss(
        formatter.template, formatter.drawn, formatter.values
    ):
        yield (
            f"a student who takes {name} = {other:g} misses '{part}'. "
            f"Print {name}, or widen the tolerance."
        )


def _lines_recompute(formatter: VariantFormatter) -> Iterator[str]:
    template = formatter.template

    def as_printed(name: str) -> object:
        if name in template.steps and not template.steps[name].exact:
            return rounded(formatter.values[name], template.steps[name].figures)
        return formatter.values[name]

    for name, step in template.steps.items():
        node = template.formulas[name]
        if step.quiet or step.exact or (isinstance(node, tuple) and node[0] == "root"):
            continue
        try:
            again = compiled_once(node)({each: as_printed(each) for each in names(node)})
        except NO_VALUE:
            again = float("nan")
        if not abs(again - formatter.values[name]) <= _LINE_SLACK * abs(formatter.values[name]):
            yield (
                f"the line for '{name}' does not follow from the numbers printed on it. "
                "Give the steps before it figures = 6."
            )
