"""A question of an earlier revision is asked as it was, but diagnosed as the latest one is."""

import math
from dataclasses import replace

from qgen.engine.compose import written_parts
from qgen.engine.draw import with_same_givens
from qgen.engine.library import built_in_revisions
from qgen.engine.loading import load
from qgen.model.question import Part, Question
from qgen.parts import rules_for
from qgen.storage.paths import REVISIONS
from qgen.template.formatter import VariantFormatter
from qgen.template.template import Template
from qgen.template.variant import Variant


def with_latest_feedback(question: Question, template: Template, variant: Variant) -> Question:
    """A part is changed only where the latest revision gives it the same answer."""
    if not template.header.path.is_relative_to(REVISIONS):
        return question
    latest = load(built_in_revisions(template.id)[0], template.system)
    same = with_same_givens(latest, variant)
    if same is None:
        return question
    parts = {part.name: part for part in written_parts(VariantFormatter(latest, same), pairs=True)}
    return replace(
        question, parts=tuple(_updated(old, parts.get(old.name)) for old in question.parts)
    )


def _updated(old: Part, new: Part | None) -> Part:
    if new is None:
        return old
    if old.value is not None and new.value is not None:
        if old.unit != new.unit or not math.isclose(old.value, new.value):
            return old
        known = {each.id for each in new.mistakes}
        mistakes = (*new.mistakes, *(each for each in old.mistakes if each.id not in known))
        return replace(old, mistakes=mistakes, combined=new.combined, bound=new.bound)
    if not rules_for(old.kind).takes_option or old.key.plain != new.key.plain:
        return old
    by_text = {option.text.plain: option for option in new.options}
    options = [
        replace(each, mistake=now.mistake, remark=now.remark)
        if (now := by_text.get(each.text.plain))
        else each
        for each in old.options
    ]
    return replace(old, options=tuple(options))
