"""The papers of a format 1 record, which holds each question's code but not its wording."""

from contextlib import suppress
from dataclasses import replace
from functools import cached_property
from itertools import product
from pathlib import Path

from qgen.engine.banks import Bank
from qgen.engine.codes import Code, read_code
from qgen.engine.compose import compose, fingerprint
from qgen.engine.draw import draw
from qgen.engine.library import Library, built_in_revisions
from qgen.engine.loading import load
from qgen.engine.plan import plan
from qgen.errors import QgenError
from qgen.model.question import Paper, Question
from qgen.model.request import Request
from qgen.papers.recipe import drawn_at, marked_like, recipe_of
from qgen.records.heading import Recipe, RecipePlace
from qgen.records.labels import check_of
from qgen.records.record import Record
from qgen.template.template import Template


class CodedSet:
    def __init__(self, record: Record) -> None:
        self.record = record
        self.bank, self._source_paths = Bank(()), list[Path]()
        with suppress(QgenError):  # the sources may have been moved or changed
            request = Request(record.heading.sources, len(record.questions), record.heading.seed)
            planned = plan(request)
            self.bank = planned.bank
            self._source_paths = [slot.header.path for slot in planned.pool]

    def whole(self, paper: Paper) -> Paper:
        return replace(paper, questions=tuple(map(self._question, paper.questions)))

    @cached_property
    def recipe(self) -> Recipe:
        """The first paper serves as the model."""
        questions = self.record.questions
        return recipe_of([drawn_at(self._place(q), self._templates[q.template]) for q in questions])

    @cached_property
    def _templates(self) -> dict[str, Template]:
        return {
            each.template: self._template(read_code(each.code)) for each in self.record.questions
        }

    def _template(self, code: Code) -> Template:
        sources = [path for path in self._source_paths if path.stem == code.template]
        found = Library().template_path(code.template)
        paths = filter(None, (*sources, found, *built_in_revisions(code.template)))
        for path, hide_k in product(paths, (False, True)):
            template = load(path, code.system, self.bank.notation, hide_k)
            if fingerprint(template, code.form) == code.fingerprint:
                return template
        raise QgenError(_lost(code.template))

    def _place(self, recorded: Question) -> RecipePlace:
        code = read_code(recorded.code)
        template = self._templates[recorded.template]
        own = [ask.marks for ask in template.asks]
        marks = 0.0 if own == [part.marks for part in recorded.parts] else recorded.marks
        penalty = max(part.penalty / part.marks for part in recorded.parts)
        return RecipePlace(
            *(code.template, code.number, code.system, code.form, code.pins),
            *(self.bank.notation, recorded.section, marks, penalty),
            hide_k=template.hides_k,
            sort_options=code.sorts_options,
            rules=code.rules,
        )

    def _question(self, recorded: Question) -> Question:
        """Only where it has the record's keys and options. It marks as the record does."""
        code = read_code(recorded.code)
        template = self._templates.get(code.template) or self._template(code)
        variant = draw(template, code.number, code.pins)
        question = compose(
            template, variant, code.form, sort_options=code.sorts_options, rules=code.rules
        )
        if check_of([question]) != check_of([recorded]):
            raise QgenError(_lost(recorded.template))
        question = marked_like(question, recorded)
        parts = (
            replace(part, follows_through=old.follows_through)
            for part, old in zip(question.parts, recorded.parts, strict=True)
        )
        return replace(question, parts=tuple(parts), replay=recorded.replay)


def _lost(template: str) -> str:
    return (
        f"The record is in format 1, which holds no wording, and the template '{template}' is gone "
        "or has changed. Put that file, as it was, in the working folder. The record still marks."
    )
