"""What a format module declares, and what it is handed."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import BinaryIO, Generic, Literal, TypeAlias, TypeVar, assert_never, get_args

from qgen import limits
from qgen.model.question import Part, PartKind, Question
from qgen.model.random_stream import hashed

Rendered = TypeVar("Rendered")

EVERY_KIND: tuple[PartKind, ...] = get_args(PartKind)

# The types of question that quiz platforms have.
PlatformKind: TypeAlias = Literal["number", "choice", "text"]
PLATFORM_KINDS: tuple[PlatformKind, ...] = get_args(PlatformKind)


def platform_kind(part: Part) -> PlatformKind:
    """Of a part that `adapt` has fitted to a platform."""
    match part.kind:
        case "number" | "choice" | "text":
            return part.kind
        case "order":
            raise AssertionError("adapt sets a ranking as a choice")
        case _:
            assert_never(part.kind)


@dataclass(frozen=True)
class Capabilities:
    """What a format can hold. `adapt` changes or leaves out the rest before the format sees it."""

    kinds: tuple[PartKind, ...] = EVERY_KIND
    together: tuple[PartKind, ...] = EVERY_KIND  # the kinds that may share one question
    figures: bool = True
    penalties: bool = True
    pairs: bool = False  # the answers that two mistakes give together
    decimals: int | None = None  # a typed answer is rounded to so many
    fits: Callable[[Question], bool] | None = None  # any further rule, such as a length


@dataclass(frozen=True, slots=True)
class ExportItem:
    """What the platform counts as one question: a whole variant, or some of its parts."""

    question: Question
    number: int  # the variant's place in the file, from 1
    serial: int  # and among those of its own template
    letter: str = ""  # "b", where this is one part set by itself

    @property
    def name(self) -> str:
        """Safe for a student to see."""
        return f"Question {self.number}{self.letter}"

    @property
    def code(self) -> str:
        """For the teacher only."""
        return f"{self.question.code} ({self.letter})" if self.letter else self.question.code

    @property
    def id(self) -> str:
        """The same in every export of this item, and tells nothing about it."""
        return f"q{hashed(self.code, 'item'):016x}"


@dataclass(frozen=True)
class Heading:
    """What is known of the whole export before its first item."""

    title: str
    instructions: str
    minutes: int
    seed: int


@dataclass(frozen=True)
class Format(Generic[Rendered]):
    title: str
    suffix: str
    render: Callable[[ExportItem], Rendered]  # runs in a worker process, so a Piece must pickle
    write: Callable[[Iterator[Rendered], Heading, BinaryIO], None]  # into a new, seekable file
    capabilities: Capabilities = Capabilities()
    clicks: str = ""  # how to import the file
    needs: str = "cannot carry them"  # why a template is left out; follows the title
    most: int = limits.QUESTIONS_EXPORTED
    # With neither -n nor --variants: so many variants of each template on the bank's paper, or
    # with 0 the paper itself. `usual_count` widens that to every template that the bank draws on,
    # and gives each fewer variants where there would be more than so many in all.
    usual_variants: int = 0
    usual_count: int = 0
    remarks: Callable[[ExportItem], list[str]] | None = None  # what the format itself had to change
