"""The soundness rules that a draw does not already enforce. Each yields its breaches."""

from collections.abc import Iterator

from qgen import figures
from qgen.display import plain
from qgen.engine.statement import printed_givens
from qgen.formulas.evaluate import NO_VALUE, compiled_once
from qgen.model.formula_tree import names
from qgen.model.question import Question
from qgen.parts import rules_for
from qgen.quantities.rounding import NO_BREAK, rounded
from qgen.template.formatter import VariantFormatter
from qgen.template.template import Template
from qgen.template.working import Rework

_MODERATE = (0.01, 1e5)
_LINE_SLACK = 0.005


def template_breaches(template: Template) -> Iterator[str]:
    """A hidden value must be one that the student can know or read from the figure."""
    figure = template.figure
    worded = template.question.names.union(
        *(ask.prompt.names for ask in template.asks),
        *(item.text.names for ask in template.asks for item in ask.items),
    )
    for name in printed_givens(template) if template.brief else ():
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
    template = formatter.template
    for name, meaning in template.scope.names.items():
        row = formatter.row(meaning.field_of[0]) if meaning.hidden and meaning.field_of else None
        if not (row and meaning.field_of and name in template.used):
            continue
        for other in row.also.get(meaning.field_of[1], ()):
            values = Rework({name: other}, template.formulas, template.wanted)(formatter.values)
            for ask in template.asks:
                if ask.quantity:
                    key = formatter.values[ask.name]
                    # Half a per cent is kept back for writing the answer to three figures.
                    if not abs(values[ask.name] - key) <= max(ask.tolerance - 0.005, 0) * abs(key):
                        yield (
                            f"a student who takes {name} = {other:g} misses '{ask.name}'. "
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
