"""The papers of a format 1 record, which holds each question's code but not its wording."""

from contextlib import suppress
from dataclasses import replace
from functools import cached_property
from pathlib import Path

from qgen.engine.banks import Bank
from qgen.engine.codes import Code, read_code
from qgen.engine.compose import fingerprint
from qgen.engine.library import Library, built_in_revisions
from qgen.engine.loading import load
from qgen.engine.lookup import from_code
from qgen.engine.plan import plan
from qgen.errors import QgenError
from qgen.model.question import Paper, Question
from qgen.model.request import Request
from qgen.papers.recipe import drawn_at, recipe_of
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
        for path in filter(None, (*sources, found, *built_in_revisions(code.template))):
            template = load(path, code.system, self.bank.notation)
            if fingerprint(template, code.form) == code.fingerprint:
                return template
        raise QgenError(_lost(code.template))

    def _place(self, recorded: Question) -> RecipePlace:
        code = read_code(recorded.code)
        own = [ask.marks for ask in self._templates[recorded.template].asks]
        marks = 0.0 if own == [part.marks for part in recorded.parts] else recorded.marks
        penalty = max(part.penalty / part.marks for part in recorded.parts)
        return RecipePlace(
            *(code.template, code.number, code.system, code.form, code.pins),
            *(self.bank.notation, recorded.section, marks, penalty),
        )

    def _question(self, recorded: Question) -> Question:
        """With the record's own marks, and only where it has the record's keys and options."""
        question = None
        if recorded.template in self._templates:
            question = drawn_at(
                self._place(recorded), self._templates[recorded.template]
            ).question()
        if question is None or check_of([question]) != check_of([recorded]):
            question = from_code(recorded.code)
        if check_of([question]) != check_of([recorded]):
            raise QgenError(_lost(recorded.template))
        parts = (
            replace(part, marks=old.marks, penalty=old.penalty, tolerance=old.tolerance)
            for part, old in zip(question.parts, recorded.parts, strict=True)
        )
        return replace(question, parts=tuple(parts), section=recorded.section)


def _lost(template: str) -> str:
    return (
        f"The record is in format 1, which holds no wording, and the template '{template}' is gone "
        "or has changed. Put that file, as it was, in the working folder. The record still marks."
    )
