"""A place on a paper, with the template that fills it."""

from dataclasses import dataclass
from functools import cached_property

from qgen.engine.banks import Section
from qgen.engine.codes import RULES, Code
from qgen.engine.loading import load
from qgen.model.request import Style
from qgen.quantities.units import System
from qgen.template.header import Header
from qgen.template.template import Notation, Template


@dataclass(frozen=True)
class Slot:
    """A place for one question."""

    header: Header
    system: System
    notation: Notation
    style: Style
    section: Section
    source: str  # the concept or template, as the section names it
    hide_k: bool = False
    sort_options: bool = False
    rules: int = RULES
    code: Code | None = None  # where the source names this very question
    loaded: Template | None = None  # from a record, so that no file is needed

    @cached_property
    def template(self) -> Template:
        return self.loaded or load(self.header.path, self.system, self.notation, self.hide_k)


def coded_slot(code: Code, template: Template, notation: Notation, section: Section) -> Slot:
    return Slot(
        *(template.header, code.system, notation, code.form, section, str(code)),
        *(template.hides_k, code.sorts_options, code.rules, code),
    )
