"""Write a drawn variant out as a Question."""

from functools import lru_cache

from qgen.engine import statement
from qgen.engine.codes import FINGERPRINTS, Code
from qgen.engine.find_error import find_the_error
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
    template: Template, variant: Variant, form: Form = "numeric", *, pairs: bool = True
) -> Question:
    """A variant that cannot take the form asked for stays as written, and `form` says so.

    Without `pairs`, a typed number's `combined` mistakes are left out, which halves the work.
    """
    formatter = VariantFormatter(template, variant)
    figure = statement.figure(formatter)
    with at(template.header.path):
        writer = PartWriter(formatter, pairs=pairs or form == "choice")
        written = tuple(
            [rules_for(ask.kind).write(writer, n, ask) for n, ask in enumerate(template.asks)]
        )
        form, parts, faulty_working = _in_form(formatter, written, form)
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
    )


def _in_form(
    formatter: VariantFormatter, parts: tuple[Part, ...], form: Form
) -> tuple[Form, tuple[Part, ...], tuple[Line, ...]]:
    template = formatter.template
    keys = (template.id, template.system, formatter.variant.number)
    faulty_working: tuple[Line, ...] = ()
    taken: Form = "numeric"
    if form == "error" or template.finds_error:
        found = find_the_error(formatter, parts, RandomStream(*keys, "error"))
        if found:
            taken, (faulty_working, parts) = "error", found
    if form == "choice":
        chosen = tuple(
            [
                rules_for(part.kind).as_choice(part, RandomStream(*keys, part.name, "choice"))
                for part in parts
            ]
        )
        if any(new is not old for new, old in zip(chosen, parts, strict=True)):
            return "choice", chosen, faulty_working
    return taken, parts, faulty_working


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
