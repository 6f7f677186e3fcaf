"""All that a kind of part must supply. Nothing has a default, so mypy lists what a kind lacks."""

from abc import ABC, abstractmethod
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, TypeAlias

from qgen.answers.follow_through import Earlier
from qgen.answers.result import DecimalMark, Result
from qgen.formulas.evaluate import Values
from qgen.model.question import Part
from qgen.model.random_stream import RandomStream
from qgen.model.text import Text
from qgen.parts.json_fields import CausesById
from qgen.parts.writer import PartWriter
from qgen.quantities.units import System
from qgen.storage.fields import Fields
from qgen.template.asks import Ask, AskContext

# Given a draw's values, and the same worked to three figures. It raises `Rejected`.
DrawCheck: TypeAlias = Callable[[Values, Values], None]
# A number; or which option is right, or the right order.
ComparableAnswer: TypeAlias = float | tuple[int, ...]


@dataclass(frozen=True, slots=True)
class MarkingContext:
    """What marking one part needs to know of the question and the student."""

    system: System
    decimal_mark: DecimalMark
    earlier: Earlier


class KindRules(ABC):
    # What it is.

    @property
    @abstractmethod
    def description(self) -> str:
        """For messages: "a number"."""

    @property
    @abstractmethod
    def takes_number(self) -> bool:
        """Whether the student writes a number, which has a unit and a tolerance."""

    @property
    @abstractmethod
    def takes_option(self) -> bool:
        """Whether the student picks one option. Only such a part can have negative marking."""

    @property
    @abstractmethod
    def marked_by_hand(self) -> bool:
        """Whether only a person can mark it. It then gets ruled lines to write on."""

    # In a template.

    @property
    @abstractmethod
    def template_keys(self) -> tuple[str, ...]:
        """The keys of its [[ask]] table. The first one tells it from the other kinds."""

    @abstractmethod
    def read_ask(self, fields: Fields, context: AskContext, usual_name: str) -> Ask:
        """The part that an [[ask]] table describes."""

    @abstractmethod
    def draw_check(self, ask: Ask, strict: bool) -> DrawCheck:
        """A function that rejects a draw which would make this part unfair."""

    @abstractmethod
    def comparable_answer(self, ask: Ask, values: Values) -> ComparableAnswer | None:
        """What one student could copy from another; None for a part that is marked by hand.

        A number is rounded, so that a platform's last digit cannot change who gets which paper.
        """

    @abstractmethod
    def write(self, writer: PartWriter, index: int, ask: Ask) -> Part:
        """The part in one variant, with its key and its known wrong answers."""

    @abstractmethod
    def as_choice(self, part: Part, stream: RandomStream) -> Part:
        """The part as multiple choice, or the same object where it cannot be set so."""

    # Marking.

    @abstractmethod
    def mark(self, part: Part, typed: str, context: MarkingContext) -> Result:
        """The result of an answer that is not blank. It may raise `Unreadable`."""

    # In words.

    @abstractmethod
    def how_to_answer(self, part: Part) -> str:
        """A sentence to follow the prompt where there is no answer box."""

    @abstractmethod
    def key_text(self, part: Part) -> Text:
        """The answer, as a key prints it."""

    @abstractmethod
    def short_key(self, part: Part) -> Text:
        """The answer, as it fits in a table of a whole class's keys."""

    @abstractmethod
    def accepted_text(self, part: Part) -> str:
        """ "2.639 to 2.745 kN"; nothing where only one answer is right."""

    @abstractmethod
    def known_mistakes(self, part: Part) -> list[tuple[str, str]]:
        """Each known wrong answer and its symptom: "A student who wrote X probably Y"."""

    @abstractmethod
    def column_hint(self, part: Part) -> str:
        """What to type under its heading in the answer grid."""

    # On paper.

    @property
    @abstractmethod
    def box_label(self) -> str | None:
        """The words before its answer box; None where it has no box."""

    @abstractmethod
    def working_space(self, part: Part, steps: float) -> float:
        """The height to leave for working, in mm, where the solution has so many steps."""

    # In JSON.

    @abstractmethod
    def to_json(self, part: Part) -> dict[str, Any]:
        """Its own keys, beyond the name, prompt, kind, marks and key that every part has."""

    @abstractmethod
    def from_json(self, part: Part, fields: Fields, causes: CausesById) -> Part:
        """`part`, which has only what every part has, with the rest read from `fields`."""
