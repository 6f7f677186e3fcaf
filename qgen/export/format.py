"""What a format module declares, and what it is handed."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from itertools import islice
from typing import BinaryIO, Generic, Literal, TypeAlias, TypeVar, assert_never, get_args

from qgen import limits
from qgen.export.pools import QuestionPool, Quiz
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
    penalty_shares: tuple[float, ...] = ()  # of a part's marks, where only these are allowed
    pairs: bool = False  # the answers that two mistakes give together
    decimals: int | None = None  # a typed answer is rounded to so many
    fits: Callable[[Question], bool] | None = None  # any further rule, such as a length


@dataclass(frozen=True, slots=True)
class ExportItem:
    """What the platform counts as one question: a whole variant, or some of its parts."""

    question: Question
    number: int  # the variant's place in the file, from 1
    serial: int  # and among those of its own problem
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
    """What is known of the whole export before its first item is written."""

    name: str  # the bank's, or the source's
    title: str
    instructions: str
    seed: int
    exam: bool
    bank_minutes: int
    bank_count: int  # the questions that those minutes are for
    quiz: Quiz = field(default_factory=Quiz)  # of a pooled format

    @property
    def minutes(self) -> int:
        """The time limit for what one student gets; 0 for none."""
        if not (self.bank_minutes and self.quiz.pools):
            return 0
        share = self.quiz.problems / self.bank_count * self.quiz.workload
        return max(1, round(self.bank_minutes * share))

    @property
    def label(self) -> str:
        """For the teacher only. No other export has the same."""
        return f"{self.name[:100]} {self.quiz.tag} (seed {self.seed})"

    def by_pool(
        self, pieces: Iterator[Rendered]
    ) -> Iterator[tuple[QuestionPool, Iterator[Rendered]]]:
        """Each pool's pieces must be read before the next pool's."""
        return ((pool, islice(pieces, pool.size)) for pool in self.quiz.pools)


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
    # With neither -n nor --variants: so many variants of each question on the bank's paper, or
    # with 0 the paper itself. Each gets fewer where there would be over `usual_count` in all.
    # In a format with no pools, `usual_count` also takes in every template that the bank draws on.
    usual_variants: int = 0
    usual_count: int = 0
    remarks: Callable[[ExportItem], list[str]] | None = None  # what the format itself had to change
    as_paper: bool = True  # a student sees its questions together, so none may answer another
    pooled: bool = False  # `write` gets the pieces pool by pool, and the pools in `Heading.quiz`
    keeps_to_paper: bool = False  # -n and --variants add variants, but never other templates
    timing: Literal["in the file", "by hand", "none"] = "none"  # how a quiz gets its time limit
    shows_instructions: bool = True
    advice: Callable[[Heading], list[str]] | None = None  # what else to tell of this very file
