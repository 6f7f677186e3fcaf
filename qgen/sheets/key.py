"""What the key to one paper says: its answers, then a marking scheme or worked solutions."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace

from qgen.display import plain
from qgen.display.scheme import marks_by_line
from qgen.model.layout import KeyLength
from qgen.model.question import LETTERS, Criterion, Paper, Part, Question
from qgen.model.text import Text
from qgen.parts import rules_for
from qgen.quantities.rounding import NO_BREAK, digits
from qgen.sheets.content import (
    KeyContent,
    ListedAnswer,
    MarkedAnswer,
    Masthead,
    MistakeTable,
    SolvedQuestion,
)
from qgen.sheets.document import text_area
from qgen.sheets.instructions import penalty_text
from qgen.sheets.running_text import levelled
from qgen.sheets.setting import question_setting, vocabulary, worked_line
from qgen.sheets.sheet import SheetOptions, whose

_FIGURE_SCALE = 0.58


def key(sheet: SheetOptions, paper: Paper, length: KeyLength) -> KeyContent:
    setup, said = sheet.key_setup(whose(paper)), vocabulary(paper.questions)
    marks = said(plain.marks_text(sum(question.marks for question in paper.questions)))
    numbered = list(enumerate(paper.questions, 1))
    if length == "full":
        width = text_area(sheet.paper)[0]
        heading, solutions = "Worked solutions", [_solved(n, q, width, said) for n, q in numbered]
    elif length == "scheme":
        schemes = (_scheme(number, question, said) for number, question in numbered)
        heading = said("Marking scheme")
        solutions = [each for each in schemes if any(part.criteria for part in each.answers)]
    else:
        written = [(n, q) for n, q in numbered if any(map(_is_written, q.parts))]
        heading, solutions = "Written answers", [_scheme(n, q, said) for n, q in written]
    answers = tuple(_answers(paper))
    accept = "Accept" if any(each.accepted for each in answers) else ""
    return KeyContent(
        setup,
        Masthead(setup.title, whose(paper), facts_for_teacher(sheet, marks)),
        "Answers",
        ("No.", "Answer", accept, said("Marks"), "Code"),
        answers,
        heading,
        tuple(solutions),
    )


def facts_for_teacher(sheet: SheetOptions, marks: str) -> str:
    return f"Seed {sheet.seed} · {marks} · Not for students"


def marked_answer(
    label: str, part: Part, criteria: Iterable[Criterion], said: Callable[[str], str]
) -> MarkedAnswer:
    accepted = plain.accepted_text(part)
    notes = (
        said(plain.marks_text(part.marks)),
        accepted and f"accept {accepted}",
        penalty_text(part) if part.penalty else "",
    )
    earned = ((said(plain.marks_text(each.marks)), levelled(each.text)) for each in criteria)
    return MarkedAnswer(label, plain.key_text(part), "; ".join(filter(None, notes)), (*earned,))


def _is_written(part: Part) -> bool:
    return rules_for(part.kind).marked_by_hand


def _answers(paper: Paper) -> Iterator[ListedAnswer]:
    for number, question in enumerate(paper.questions, 1):
        for index, part in enumerate(question.parts):
            pointer = Text.of("Written answer: see its rubric below")
            yield ListedAnswer(
                f"{number}{plain.part_label(question, index)}",
                pointer if _is_written(part) else plain.key_text(part),
                plain.accepted_text(part),
                f"{part.marks:.4g}",
                "" if index else question.code,
                not _is_written(part),
            )


def _scheme(
    number: int,
    question: Question,
    said: Callable[[str], str],
    criteria: Callable[[Question, Part], Iterable[Criterion]] = plain.criteria,
) -> SolvedQuestion:
    answers = (
        marked_answer(f"Answer {label}".strip(), part, criteria(question, part), said)
        for label, part in _labelled(question)
    )
    note = f"{said(plain.marks_text(question.marks))} · {question.difficulty}"
    return SolvedQuestion(f"{number}. {question.title}", note, tuple(answers))


def _solved(
    number: int, question: Question, width: float, said: Callable[[str], str]
) -> SolvedQuestion:
    solution = question.solution
    symbols = Text.of(", ").join([Text.of(part.symbol) for part in question.parts if part.symbol])
    notes = [("Given", question.given), ("Find", symbols)] if solution.lines else []
    restated = replace(question, data=Text()) if notes else question  # "Given" lists the data
    return replace(
        _scheme(number, question, said, lambda _, part: part.rubric),
        setting=question_setting(restated, width, _FIGURE_SCALE, solved=True),
        prompts=tuple(_prompt(label, part) for label, part in _labelled(question)),
        notes=tuple(each for each in (*notes, ("Assume", solution.assumptions)) if each[1]),
        lines=tuple(
            worked_line(line, width, marks=f"[{digits(marks)}]" if marks else "")
            for line, marks in zip(solution.lines, marks_by_line(question), strict=True)
        ),
        conclusion=_conclusion(question),
        mistakes=_mistakes(question),
    )


def _labelled(question: Question) -> list[tuple[str, Part]]:
    return [(plain.part_label(question, n), part) for n, part in enumerate(question.parts)]


def _prompt(label: str, part: Part) -> Text:
    lettered = zip(LETTERS, part.options, strict=False)
    options = (Text.of(f"\u2002 {letter}.{NO_BREAK}", option.text) for letter, option in lettered)
    return Text.of(label and f"{label} ", part.prompt, *options)


def _conclusion(question: Question) -> Text | None:
    """None where it only repeats the answers, which follow it."""
    left = question.solution.conclusion.plain
    for part in question.parts:
        left = left.replace(part.key.plain, "", 1)
        left = left.replace(f"{part.symbol.plain} =", "", 1) if part.symbol else left
    return question.solution.conclusion if left.strip(" ;.") else None


def _mistakes(question: Question) -> MistakeTable | None:
    """Each under the first part that it spoils, and smallest first, to be easy to look up."""
    rows: dict[str, list[str]] = {}
    earlier: set[str] = set()
    for label, part in _labelled(question):
        ascending = tuple(sorted(part.mistakes, key=lambda each: each.value))
        known = plain.known_mistakes(replace(part, mistakes=ascending))
        for written, symptom in known:
            if symptom not in earlier or part.options:
                rows.setdefault(f"{label} {written}".strip(), []).append(symptom)
        earlier.update(symptom for _, symptom in known if not part.options)
    cells = tuple((written, "; or ".join(dict.fromkeys(each))) for written, each in rows.items())
    return MistakeTable(("Wrote", "Likely mistake"), cells) if cells else None
