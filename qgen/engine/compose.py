"""Write a drawn variant out as a Question."""

from functools import lru_cache

from qgen.engine import statement
from qgen.engine.chance import Chance
from qgen.engine.choices import as_choice
from qgen.engine.codes import FINGERPRINTS, Code
from qgen.engine.draw import Variant
from qgen.engine.find_error import find_the_error
from qgen.engine.lines import solution_lines
from qgen.engine.parts import PartWriter, replay
from qgen.engine.voice import Voice
from qgen.errors import at
from qgen.mechanics.formulas import FORMULAS
from qgen.question import Form, Line, Part, Question, Solution
from qgen.template.template import Template
from qgen.text import Math, Text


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
    voice = Voice(template, variant)
    figure = statement.figure(voice)
    with at(template.header.path):
        written = PartWriter(voice, pairs=pairs or form == "choice").parts()
        form, parts, attempt = _in_form(voice, written, form)
        stem = voice.say(template.question)
        brief = None if attempt else voice.say(template.brief) or None
        conclusion = voice.say(template.conclusion) or _answers(written)
        solution = Solution(voice.say(template.assume), solution_lines(voice), conclusion)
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
        data=statement.data(voice),
        givens=statement.givens(voice),
        parts=parts,
        solution=solution,
        figure=figure,
        table=statement.table(voice),
        attempt=attempt,
        replay=None if attempt else replay(voice),
        formulas=_formulas_used(template),
        brief=brief,
    )


def _in_form(
    voice: Voice, parts: tuple[Part, ...], form: Form
) -> tuple[Form, tuple[Part, ...], tuple[Line, ...]]:
    template = voice.template
    keys = (template.id, template.system, voice.variant.number)
    attempt: tuple[Line, ...] = ()
    taken: Form = "numeric"
    if form == "error" or template.finds_error:
        found = find_the_error(voice, parts, Chance(*keys, "error"))
        if found:
            taken, (attempt, parts) = "error", found
    if form == "choice":
        chosen = tuple([as_choice(part, Chance(*keys, part.name, "choice")) for part in parts])
        if any(new is not old for new, old in zip(chosen, parts, strict=True)):
            return "choice", chosen, attempt
    return taken, parts, attempt


def _answers(parts: tuple[Part, ...]) -> Text:
    answers = [
        Text.of(part.symbol, " = ", part.key) if part.symbol else part.key
        for part in parts
        if part.kind != "text"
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
