"""A place on a paper, with the template that fills it."""

from dataclasses import dataclass
from functools import cached_property

from qgen.engine.banks import Section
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

    @cached_property
    def template(self) -> Template:
        return load(self.header.path, self.system, self.notation, self.hide_k)
