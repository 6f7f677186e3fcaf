"""Write a drawn variant out as a Question."""

from dataclasses import replace
from functools import lru_cache

from qgen.engine import statement
from qgen.engine.codes import FINGERPRINTS, FIRST_RULES, RULES, Code
from qgen.engine.lines import solution_lines
from qgen.engine.replay import replay
from qgen.errors import at
from qgen.mechanics.formulas import FORMULAS
from qgen.model.question import Form, Line, Part, Question, Solution
from qgen.model.random_stream import RandomStream
from qgen.model.text import Math, Text
from qgen.parts import rules_for
from qgen.parts.writer import PartWriter
from qgen.template.formatter import VariantFormatter
from qgen.template.template import Template
from qgen.template.variant import Variant


def fingerprint(template: Template, form: Form) -> int:
    return (
        template.fingerprint if form == "numeric" else template.mistakes_fingerprint
    ) % FINGERPRINTS


def compose(
    template: Template,
    variant: Variant,
    form: Form = "numeric",
    *,
    pairs: bool = True,
    sort_options: bool = False,
    rules: int = RULES,
) -> Question:
    """A variant that cannot take the form asked for stays as written, and `form` says so.

    Without `pairs`, a typed number lists only single mistakes, which saves most of the work.
    """
    formatter = VariantFormatter(template, variant)
    figure = statement.figure(formatter)
    with at(template.header.path):
        written = written_parts(formatter, pairs=pairs or form == "choice")
        form, parts, faulty_working = _in_form(formatter, written, form, rules)
        sort_options &= form == "choice"
        if sort_options:
            parts = tuple(map(_ascending, parts))
        stem = formatter.fill(template.question)
        brief = None if faulty_working else formatter.fill(template.brief) or None
        conclusion = formatter.fill(template.conclusion) or _answers(written)
        solution = Solution(formatter.fill(template.assume), solution_lines(formatter), conclusion)
    header = template.header
    code = Code(
        template.id,
        variant.number,
        template.system,
        form,
        fingerprint(template, form),
        variant.pins,
        FIRST_RULES if form == "numeric" else rules,
        sort_options,
    )
    return Question(
        code=str(code),
        template=template.id,
        title=header.title,
        concept=header.concept,
        difficulty=header.difficulty,
        units=template.system,
        form=form,
        stem=stem,
        data=statement.data(formatter),
        givens=statement.givens(formatter),
        parts=parts,
        solution=solution,
        figure=figure,
        table=statement.table(formatter),
        faulty_working=faulty_working,
        replay=None if faulty_working else replay(formatter),
        formulas=_formulas_used(template),
        brief=brief,
        us_words=template.scope.us_words,
    )


def written_parts(formatter: VariantFormatter, *, pairs: bool) -> tuple[Part, ...]:
    """As the template asks them."""
    writer = PartWriter(formatter, pairs=pairs, slips=pairs)
    asks = enumerate(formatter.template.asks)
    return tuple([rules_for(ask.kind).write(writer, index, ask) for index, ask in asks])


def _in_form(
    formatter: VariantFormatter, parts: tuple[Part, ...], form: Form, rules: int
) -> tuple[Form, tuple[Part, ...], tuple[Line, ...]]:
    template = formatter.template
    keys = (template.id, template.system, formatter.variant.number)
    faulty_working: tuple[Line, ...] = ()
    taken: Form = "numeric"
    if form == "error" or template.finds_error:
        from qgen.engine import find_error
        from qgen.engine.first_rules import find_error as first

        find = first.find_the_error if rules == FIRST_RULES else find_error.find_the_error
        if found := find(formatter, parts, RandomStream(*keys, "error")):
            taken, (faulty_working, parts) = "error", found
    if form == "choice":
        chosen = _as_choices(template, parts, keys, rules)
        if any(new is not old for new, old in zip(chosen, parts, strict=True)):
            return "choice", chosen, faulty_working
    return taken, parts, faulty_working


def _as_choices(
    template: Template, parts: tuple[Part, ...], keys: tuple[object, ...], rules: int
) -> tuple[Part, ...]:
    from qgen.engine.balance import option_balance
    from qgen.engine.first_rules import options as first_options
    from qgen.parts.wrong_options import numbers_as_choices

    def stream(part: Part) -> RandomStream:
        return RandomStream(*keys, part.name, "choice")

    if rules == FIRST_RULES:
        return tuple([first_options.as_choice(part, stream(part)) for part in parts])
    together: dict[str, Part] = {}
    if numbers := [part for part in parts if rules_for(part.kind).takes_number]:
        chosen = numbers_as_choices(numbers, stream(numbers[0]), option_balance(template))
        together = {part.name: part for part in chosen}
    return tuple(
        together.get(part.name) or rules_for(part.kind).as_choice(part, stream(part))
        for part in parts
    )


def _ascending(part: Part) -> Part:
    if part.value is None or not part.options:
        return part
    options = sorted(part.options, key=lambda option: option.value or 0)
    return replace(part, options=tuple(options), keeps_order=True)


def _answers(parts: tuple[Part, ...]) -> Text:
    answers = [
        Text.of(part.symbol, " = ", part.key) if part.symbol else part.key
        for part in parts
        if not rules_for(part.kind).marked_by_hand
    ]
    joined = Text.of("; ").join(answers)
    return Text.of(joined, "." if joined and not joined.plain.endswith(".") else "")


@lru_cache(maxsize=512)
def _formulas_used(template: Template) -> tuple[tuple[str, Math], ...]:
    called = {name for step in template.steps.values() if not step.quiet for name in step.calls}
    return tuple(
        (formula.title, template.scope.in_general(("eq", formula.gives, formula.node)))
        for name, formula in FORMULAS.items()
        if name in called
    )
