"""A drawn question: frozen data, and all that sheets, exports and grading ever see."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal, TypeAlias

from qgen.model.formula_tree import Node, Value
from qgen.model.request import Difficulty
from qgen.model.text import Math, Text
from qgen.quantities.units import System

PartKind: TypeAlias = Literal["number", "choice", "order", "text"]
# How a variant is set: as written, as multiple choice, or as a working with an error to find.
Form: TypeAlias = Literal["numeric", "choice", "error"]

# Whether a number is the least or the greatest that is safe.
Bound: TypeAlias = Literal["", "least", "greatest"]

LETTERS = "ABCDEFGHIJ"
UNSAFE_TOLERANCE = 0.01  # the most by which an answer may pass a bound


def lettered(order: tuple[int, ...]) -> str:
    return ", ".join(LETTERS[index] for index in order)


def part_letter(index: int) -> str:
    return LETTERS[index].lower()


@dataclass(frozen=True, slots=True)
class Misconception:
    id: str
    symptom: str  # completes "A student who wrote X probably ..."
    question: str  # leads the student to see it
    correction: str


@dataclass(frozen=True, slots=True)
class Mistake:
    """The answer that one misconception, or two together, gives in this variant."""

    causes: tuple[Misconception, ...]
    value: float = 0.0  # number parts, in the part's unit
    order: tuple[int, ...] = ()  # order parts

    @property
    def id(self) -> str:
        return "+".join([cause.id for cause in self.causes])

    @property
    def symptom(self) -> str:
        return ", and ".join([cause.symptom for cause in self.causes])

    @property
    def advice(self) -> str:
        return " ".join([f"{cause.question} {cause.correction}" for cause in self.causes])

    @property
    def feedback(self) -> str:
        """For a student who gave just this answer. Two causes together are only a possibility."""
        if len(self.causes) > 1:
            return f"Perhaps you {self.symptom}. {self.advice}"
        (cause,) = self.causes
        return f"You probably {cause.symptom}. {cause.question} {cause.correction}"


@dataclass(frozen=True, slots=True)
class Unconverted:
    """The answer when one given is put into the formulas just as it is printed."""

    given: str  # "E in GPa"
    value: float
    with_mistakes: tuple[tuple[str, float], ...] = ()  # the same, with each mistake as well, by id


@dataclass(frozen=True, slots=True)
class Option:
    """A choice, or one of the items to put in order. Lettered A, B, ... as they stand."""

    text: Text
    correct: bool = False
    value: float | None = None  # as displayed, in the part's unit
    mistake: Mistake | None = None
    remark: str = ""  # the author's own word on this option
    # For follow-through: true where this choice is right; for an item, what ranks it, ascending.
    when: Node | None = None

    @property
    def feedback(self) -> str:
        return self.remark or (self.mistake.feedback if self.mistake else "")


@dataclass(frozen=True, slots=True)
class Criterion:
    """One line of a free-text part's rubric."""

    text: Text
    marks: float


@dataclass(frozen=True, slots=True)
class Part:
    name: str
    kind: PartKind
    prompt: Text  # names no unit, so that it also serves as multiple choice
    marks: float
    key: Text  # the answer as a key prints it; for free text, the model answer
    symbol: Math | None = None  # stands before the answer box
    # A number part, and a choice part made from one.
    value: float | None = None
    unit: str = ""  # as `units.unit` reads it: "kN", "10^6 mm^4", "" for a pure number
    tolerance: float = 0.0  # relative; 0 for counts and stock sizes, which are exact
    mistakes: tuple[Mistake, ...] = ()  # one cause each
    combined: tuple[Mistake, ...] = ()  # two causes each
    options: tuple[Option, ...] = ()
    order: tuple[int, ...] = ()  # the right order, as indices into `options`
    rubric: tuple[Criterion, ...] = ()
    penalty: float = 0.0  # marks lost for a wrong choice, in papers with negative marking
    bound: Bound = ""
    central: str = ""  # the id of the mistake that the part exists to catch
    unconverted: tuple[Unconverted, ...] = ()
    follows_through: bool = True  # whether an answer that follows from an earlier one earns marks
    keeps_order: bool = False  # its options must not be shuffled
    work: tuple[tuple[str, float], ...] = ()  # each step that earns method marks, with its weight

    @property
    def misconceptions(self) -> list[Misconception]:
        """Every one that some answer to this part could show."""
        chosen = (option.mistake for option in self.options if option.mistake)
        mistakes = (*self.mistakes, *self.combined, *chosen)
        return list({cause.id: cause for each in mistakes for cause in each.causes}.values())

    @property
    def right_option(self) -> int:
        """Its index, in a choice."""
        return next(index for index, option in enumerate(self.options) if option.correct)

    @property
    def accepted(self) -> tuple[float, float]:
        """The least and greatest right answers: the one tolerance rule."""
        assert self.value is not None
        return accepted_around(self.value, self.tolerance, self.bound)


def accepted_around(key: float, tolerance: float, bound: Bound) -> tuple[float, float]:
    unsafe = min(tolerance, UNSAFE_TOLERANCE)
    size = abs(key) * (1 + 1e-9)  # so that 1.03 is within 3 % of 1
    below = unsafe if bound == "least" else tolerance
    above = unsafe if bound == "greatest" else tolerance
    return key - size * below, key + size * above


@dataclass(frozen=True, slots=True)
class Given:
    """A value that the question prints. A row of a table has its key as the value."""

    name: str
    value: float | str
    unit: str
    shown: Text  # "d = 20 mm", or the row's name, if it has one


@dataclass(frozen=True, slots=True)
class Line:
    """One line of a working: "why: formula = numbers = result". Any of the three may lack."""

    name: str
    why: Text
    formula: Math | None = None  # "Le = K L": with `why`, a hint that gives no number away
    numbers: Math | None = None
    result: Math | None = None
    is_check: bool = False
    part: int = 0  # index of the first part that needs this line
    symbol: Math | None = None  # of the result, where that does not begin with it

    @property
    def outcome(self) -> Text:
        """The line without its numbers put in: "Le = K·L = 2100 mm"."""
        if self.result is None:
            return self.why
        start = self.symbol and (self.formula or self.symbol)
        return Text.of(start, " = ", self.result) if start else Text.of(self.result)

    @property
    def working(self) -> Text:
        pieces: list[str | Math] = []
        for term in filter(None, (self.formula, self.numbers, self.result)):
            pieces += (" = ", term)
        return Text(tuple(pieces[1:]))

    @property
    def plain(self) -> str:
        return ": ".join(filter(None, (self.why.plain, self.working.plain)))


@dataclass(frozen=True, slots=True)
class Solution:
    assumptions: Text
    lines: tuple[Line, ...]
    conclusion: Text


@dataclass(frozen=True, slots=True)
class Measure:
    """A number in a figure. `shown` is empty where printing it would give the answer away."""

    value: float  # in the system's working units: N, mm, MPa or kip, in, ksi; angles in radians
    symbol: str  # "L", "σ_cr": what follows an underscore is a subscript
    shown: str  # "2.4 m"


Setting: TypeAlias = "Measure | str | float | bool | tuple[Setting, ...]"


@dataclass(frozen=True, slots=True)
class Figure:
    """What to draw. `qgen.figures` turns it into SVG, PNG, a terminal sketch or words."""

    kind: str
    settings: Mapping[str, Setting]
    units: System
    needed: bool = False  # the wording alone does not answer the question


@dataclass(frozen=True, slots=True)
class Table:
    """Rows printed with the question, such as the shapes to choose among."""

    head: tuple[Text, ...]
    rows: tuple[tuple[str, ...], ...]


@dataclass(frozen=True, slots=True)
class Replay:
    """The steps that depend on an earlier part's answer, for follow-through marks.

    Start from `values`, put in a student's earlier answers under their parts' names, and work
    the steps in order, keeping those answers. All is in the system's working units.
    """

    values: Mapping[str, Value]
    steps: tuple[tuple[str, Node], ...]
    carries_absurd: bool = False  # as records of the first release do


@dataclass(frozen=True, slots=True)
class Question:
    code: str
    template: str
    title: str  # may hint at the method, so not for a student's paper
    concept: str
    difficulty: Difficulty
    units: System
    form: Form
    stem: Text
    data: Text  # "Take E = 200 GPa and K = 2.": what is needed and the stem left out
    givens: tuple[Given, ...]
    parts: tuple[Part, ...]
    solution: Solution
    figure: Figure | None = None
    table: Table | None = None
    faulty_working: tuple[Line, ...] = ()  # of a "find the error", numbered from 1
    replay: Replay | None = None
    formulas: tuple[tuple[str, Math], ...] = ()  # (name, formula), for the formula sheet
    brief: Text | None = None  # the whole question in one line, for a platform with little room
    section: str = ""  # the bank's heading over this question
    us_words: bool = False  # its wording is in US English

    @property
    def marks(self) -> float:
        return sum(part.marks for part in self.parts)

    @property
    def misconceptions(self) -> list[Misconception]:
        """Every one that some answer to any part could show."""
        return list({each.id: each for part in self.parts for each in part.misconceptions}.values())

    @property
    def given(self) -> Text:
        """The list that opens a worked solution."""
        return Text.of(", ").join([given.shown for given in self.givens if given.shown])


@dataclass(frozen=True, slots=True)
class Student:
    name: str
    id: str = ""
    # From the class list. Moodle finds a student by it where they have no ID number.
    email: str = field(default="", compare=False)
    # Large print, in pt, and extra time. The questions are the same without them.
    font_size: float = field(default=0, compare=False)
    extra_percent: int = field(default=0, compare=False)
    extra_minutes: int = field(default=0, compare=False)


@dataclass(frozen=True, slots=True)
class Paper:
    label: str  # "" for a single paper; else "1", "2", ... or the student's own label
    questions: tuple[Question, ...]
    student: Student | None = None  # None for a version, and for a spare
    check: str = ""  # five characters that depend on the questions

    @property
    def heading(self) -> str:
        """ "Version 3" or "Paper K7Q2XM"; nothing for a single paper."""
        return self.label and f"{'Version' if self.label.isdigit() else 'Paper'} {self.label}"
