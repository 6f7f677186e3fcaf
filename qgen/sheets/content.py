"""What a worksheet or a key says, and in what order. HTML, Word and LaTeX each only set this.

Every `str` is plain text. Lengths are in mm at the usual type size, and grow with `font_size`.
"""

from dataclasses import dataclass
from typing import TypeAlias

from qgen.model.layout import USUAL_FONT_SIZE, PaperSize
from qgen.model.question import Figure, Student, Table
from qgen.model.text import Math, Text
from qgen.sheets.formatted_text import TextLine
from qgen.sheets.logo import Logo


@dataclass(frozen=True, slots=True)
class PageSetup:
    title: str
    footer: str
    paper: PaperSize
    font_size: float = USUAL_FONT_SIZE

    @property
    def scale(self) -> float:
        return self.font_size / USUAL_FONT_SIZE


@dataclass(frozen=True, slots=True)
class Masthead:
    title: str
    label: str  # "Version 3", in bold before the facts
    facts: str  # "5 questions · 19 marks"
    header: tuple[str, ...] = ()  # lines above the title
    logo: Logo | None = None
    student: Student | None = None  # with lines for name, id and date; an empty name stays blank
    instructions: tuple[TextLine, ...] = ()


@dataclass(frozen=True, slots=True)
class Picture:
    figure: Figure
    solved: bool
    svg: str
    width: float
    height: float
    is_beside: bool  # at the right of the wording, rather than under it


@dataclass(frozen=True, slots=True)
class WorkedLine:
    number: str  # "1." in a faulty working
    why: Text
    terms: tuple[Math, ...]  # with an equals sign between each and the next
    is_why_above: bool  # rather than in a column at the left
    marks: str = ""  # "[0.5]", for reaching this line


@dataclass(frozen=True, slots=True)
class QuestionSetting:
    """All that comes before the parts."""

    wording: Text
    picture: Picture | None
    table: Table | None
    faulty_heading: str
    faulty_lines: tuple[WorkedLine, ...]


@dataclass(frozen=True, slots=True)
class AnswerBox:
    before: Text  # "Pcr = "
    unit: Text


@dataclass(frozen=True, slots=True)
class AskedPart:
    label: str  # "(a)", or nothing where there is one part
    prompt: Text
    note: str  # in brackets after it: "2 marks; within ±5 %"
    marks: float
    options: tuple[Text, ...]  # lettered A, B, ...
    columns: int  # of options
    space: float  # blank, for working
    height: float  # from the top of the part, or for the first of the question, to its box
    box: AnswerBox | None
    ruled_lines: int


@dataclass(frozen=True, slots=True)
class AskedQuestion:
    section: str  # a heading above it
    heading: str  # "Question 1"
    note: str  # "5 marks"
    setting: QuestionSetting
    parts: tuple[AskedPart, ...]
    may_split: bool = False  # between its setting and its first part, whose height is then its own


@dataclass(frozen=True, slots=True)
class ListedAnswer:
    label: str  # "2(b)"
    answer: Text
    accepted: str
    marks: str
    code: str  # for the first part of a question
    is_key: bool = True  # rather than a pointer to the rubric


@dataclass(frozen=True, slots=True)
class WorksheetContent:
    setup: PageSetup
    masthead: Masthead
    masthead_height: float
    questions: tuple[AskedQuestion, ...]
    formulas_heading: str
    formulas: tuple[tuple[str, Math], ...]
    answers_heading: str
    answers: tuple[ListedAnswer, ...]  # of a practice sheet, on a page of their own


@dataclass(frozen=True, slots=True)
class MarkedAnswer:
    label: str  # "Answer (a)"
    answer: Text
    note: str  # in brackets after it: "2 marks; accept 12.1 to 12.5 kN"
    criteria: tuple[tuple[str, Text], ...]  # ("0.5 marks", what earns them)


@dataclass(frozen=True, slots=True)
class MistakeTable:
    """A row for each wrong answer: what was written, and the likely mistake."""

    head: tuple[str, ...]
    rows: tuple[tuple[str, ...], ...]


@dataclass(frozen=True, slots=True)
class SolvedQuestion:
    """A marking scheme has the heading, note and answers alone."""

    heading: str
    note: str
    answers: tuple[MarkedAnswer, ...]
    setting: QuestionSetting | None = None
    prompts: tuple[Text, ...] = ()  # each with its label and options
    notes: tuple[tuple[str, Text], ...] = ()  # ("Given", "d = 20 mm, ...")
    lines: tuple[WorkedLine, ...] = ()
    conclusion: Text | None = None
    mistakes: MistakeTable | None = None


@dataclass(frozen=True, slots=True)
class KeyContent:
    setup: PageSetup
    masthead: Masthead
    answers_heading: str
    answers_head: tuple[str, str, str, str, str]
    answers: tuple[ListedAnswer, ...]
    solutions_heading: str
    solutions: tuple[SolvedQuestion, ...]


@dataclass(frozen=True, slots=True)
class PaperAnswers:
    heading: str
    note: str
    answers: tuple[ListedAnswer, ...]
    rubrics: tuple[MarkedAnswer, ...]  # those that are its own


@dataclass(frozen=True, slots=True)
class ClassNote:
    heading: str
    words: str
    rubrics: tuple[MarkedAnswer, ...] = ()


@dataclass(frozen=True, slots=True)
class ClassKeyContent:
    """A large class has several of these, and only the first has a masthead and notes."""

    setup: PageSetup
    masthead: Masthead | None
    notes: tuple[ClassNote, ...]
    papers: tuple[PaperAnswers, ...]


Content: TypeAlias = WorksheetContent | KeyContent | ClassKeyContent
