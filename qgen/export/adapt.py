"""Fit a question to what a format carries, so that it can still be answered, or leave it out."""

import re
from dataclasses import dataclass, replace

from qgen import figures
from qgen.export.format import EVERY_KIND, Capabilities
from qgen.model.question import LETTERS, Part, Question, part_letter
from qgen.model.random_stream import RandomStream
from qgen.model.text import Text
from qgen.parts import rules_for

_POINTS_AT_FIGURE = re.compile(
    r"\b(shown|figure|diagram|sketch(ed)?|drawn|pictured|plotted)\b", re.I
)
_NAMES_A_PART = re.compile(r"(?<!\w)\([a-j]\)|\bparts? [a-j]\b", re.I)
_FIGURE_IN_WORDS = "the figure was put into words"
_FIGURE_DROPPED = "the figure was left out, since the wording holds all that it shows"
# Rounding a typed answer may move it by a twentieth of the tolerance at most.
_STEPS_A_TOLERANCE = 10


@dataclass(frozen=True, slots=True)
class Adapted:
    question: Question
    letter: str  # "b", where this is one part set by itself
    changes: tuple[str, ...]  # each completes "In 12 questions, ..."
    work: float  # the marks of its parts and of those before them, which must be worked too


def takes_everything(capabilities: Capabilities) -> bool:
    """Whether no question can be refused. An order can always become a choice."""
    every_kind = {*capabilities.kinds, "order"} == {*EVERY_KIND}
    return (
        every_kind
        and capabilities.figures
        and capabilities.decimals is None
        and not capabilities.fits
    )


def adapt(question: Question, capabilities: Capabilities) -> list[Adapted]:
    """One or more questions that stand alone, the most important first; none where none fits."""
    shared: list[str] = []
    if question.figure and not capabilities.figures:
        worded = _without_figure(question)
        if worded is None:
            return []
        if not figures.is_key_only(question.figure):
            in_words = worded.data != question.data
            shared.append(_FIGURE_IN_WORDS if in_words else _FIGURE_DROPPED)
        question = worded
    fitted = [_fit(question, part, capabilities) for part in question.parts]
    kept = {index: part for index, (part, _) in enumerate(fitted) if part}
    shared += [change for part, changes in fitted if not part for change in changes]
    together = [index for index, part in kept.items() if part.kind in capabilities.together]
    # The last part that a machine can mark is what the question was leading to.
    alone = sorted(
        kept.keys() - together,
        key=lambda index: (rules_for(kept[index].kind).marked_by_hand, -index),
    )
    found = []
    for indices in filter(None, [together, *([index] for index in alone)]):
        changes = [*shared, *(change for index in indices for change in fitted[index][1])]
        made, letter = _with_parts(question, {index: kept[index] for index in indices}), ""
        if len(indices) < len(question.parts) and indices is not together:
            letter = part_letter(indices[0])
            changes.append("one part of a longer problem was set by itself")
        if capabilities.fits and made.brief and not capabilities.fits(made):
            made = _in_brief(made, made.brief)
            changes.append("the template's brief wording was used")
        if capabilities.fits is None or capabilities.fits(made):
            work = _work(question, indices)
            found.append(Adapted(made, letter, tuple(dict.fromkeys(changes)), work))
    return found


def _work(question: Question, indices: list[int]) -> float:
    """No later part needs an earlier answer in words to be written out."""
    return sum(
        part.marks
        for index, part in enumerate(question.parts[: max(indices) + 1])
        if index in indices or not rules_for(part.kind).marked_by_hand
    )


def _in_brief(question: Question, brief: Text) -> Question:
    parts = tuple(replace(part, prompt=Text()) for part in question.parts)
    return replace(question, stem=brief, data=Text(), parts=parts)


def _without_figure(question: Question) -> Question | None:
    figure = question.figure
    assert figure is not None
    wording = " ".join([question.stem.plain, *(part.prompt.plain for part in question.parts)])
    if figures.is_key_only(figure) or not (figure.needed or _POINTS_AT_FIGURE.search(wording)):
        return replace(question, figure=None)
    if figure.needed and not figures.words_suffice(figure):
        return None
    words = f"\nThe figure, in words: {figures.describe(figure)}"
    return replace(question, figure=None, data=Text.of(question.data, words))


def _fit(
    question: Question, part: Part, capabilities: Capabilities
) -> tuple[Part | None, list[str]]:
    """The part as the format can carry it, if it can, and what that took."""
    changes = []
    if part.kind not in capabilities.kinds or not _can_be_typed(part, capabilities.decimals):
        what = rules_for(part.kind).description
        if part.kind in capabilities.kinds:
            what = f"a number that needs over {capabilities.decimals} decimals"
        part = rules_for(part.kind).as_choice(
            part, RandomStream(question.code, part.name, "choice")
        )
        if not rules_for(part.kind).takes_option:
            return None, [f"a part that asks for {what} was left out"]
        changes.append(f"{what} became multiple choice")
    if part.penalty and not capabilities.penalties:
        part = replace(part, penalty=0.0)
        changes.append("negative marking was dropped")
    if part.penalty and capabilities.penalty_shares:
        wanted = part.penalty / part.marks
        share = min(capabilities.penalty_shares, key=lambda each: abs(each - wanted))
        part = replace(part, penalty=share * part.marks)
        if abs(share - wanted) > 0.005:
            changes.append("the penalty was rounded to one that the platform allows")
    return part, changes


def _can_be_typed(part: Part, decimals: int | None) -> bool:
    if not rules_for(part.kind).takes_number or decimals is None:
        return True
    low, high = part.accepted
    if low == high:
        others = [round(mistake.value, decimals) for mistake in part.mistakes + part.combined]
        return round(low, decimals) == low and low not in others
    assert part.value is not None
    return min(high - part.value, part.value - low) >= _STEPS_A_TOLERANCE * 10.0**-decimals


def _with_parts(question: Question, kept: dict[int, Part]) -> Question:
    """Only these parts are answered. Wording may depend on those before, so they stay as steps."""
    if len(kept) == len(question.parts):
        same = all(kept[index] is part for index, part in enumerate(question.parts))
        return question if same else replace(question, parts=tuple(kept.values()))
    lettered = any(_NAMES_A_PART.search(part.prompt.plain) for part in question.parts)
    parts, steps = [], []
    for index, original in enumerate(question.parts):
        if index not in kept:
            label = f"({part_letter(index)}) " if lettered else "• "
            steps.append(Text.of("\n", label, _as_step(original)))
            continue
        part = kept[index]
        if steps:
            lead_in = Text.of("On the way (not marked):", *steps, "\nTo answer: ")
            part, steps = replace(part, prompt=Text.of(lead_in, part.prompt)), []
        parts.append(part)
    solution = question.solution
    if not question.faulty_working and max(kept) < len(question.parts) - 1:
        lines = tuple(line for line in solution.lines if line.part <= max(kept))
        solution = replace(solution, lines=lines, conclusion=Text())
    return replace(question, parts=tuple(parts), solution=solution, replay=None)


def _as_step(part: Part) -> Text:
    """Its options stay where they are words, which a later part may speak of."""
    if part.value is not None or not part.options:
        return part.prompt
    options = [option.text for option in part.options]
    if part.order:
        options = [Text.of(f"{LETTERS[index]}: ", text) for index, text in enumerate(options)]
    return Text.of(part.prompt, " (", Text.of("; ").join(options), ")")
