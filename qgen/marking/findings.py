"""What a marked class shows: success by part, misconceptions, and what to set next."""

from collections import Counter
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path

from qgen.answers.diagnosis import in_general
from qgen.engine.library import Library
from qgen.engine.plan import plan
from qgen.engine.remedial import practice_command
from qgen.errors import QgenError
from qgen.marking.marks import MarkedClass, MarkedPart
from qgen.model.question import Misconception, Part, Question
from qgen.model.request import Request
from qgen.parts import rules_for
from qgen.rosters.columns import PartPlace, places

OUTCOMES = ("right", "followed through", "part marks", "wrong", "blank", "to review")
_REMEDIAL_TEMPLATES = 4
_ENOUGH_TO_DOUBT = 6  # numbers read


@dataclass(frozen=True)
class Success:
    name: str
    question: Question
    part: Part
    outcomes: Counter[str]
    share: float | None  # of the marks, among the answers that have one


@dataclass
class Finding:
    misconception: Misconception
    # Students, by their place in `MarkedClass.sat`.
    clear: set[int] = field(default_factory=set)  # no other known mistake gives their answer
    fitting: set[int] = field(default_factory=set)  # those, and where others fit as well
    places: Counter[PartPlace] = field(default_factory=Counter)
    rivals: set[str] = field(default_factory=set)

    @property
    def possible(self) -> set[int]:
        return self.fitting - self.clear


def outcome(marked: MarkedPart) -> str:
    if marked.marks is None:
        return "to review"
    if not marked.query:
        verdict = marked.result.verdict
        return {"correct": "right", "carried": "followed through"}.get(verdict, verdict)
    if marked.marks >= marked.part.marks:
        return "right"
    return "part marks" if marked.marks > 0 else "wrong"


def successes(marked: MarkedClass) -> list[Success]:
    found, sat = [], marked.sat
    for index, ((q, p), name) in enumerate(places(marked.record.questions).items()):
        question, answers = (
            marked.record.questions[q],
            [marked_paper.parts[index] for marked_paper in sat],
        )
        marks = [max(each.marks, 0) for each in answers if each.marks is not None]
        share = sum(marks) / len(marks) / question.parts[p].marks if marks else None
        found.append(
            Success(name, question, question.parts[p], Counter(map(outcome, answers)), share)
        )
    return found


def findings(marked: MarkedClass) -> list[Finding]:
    """The commonest first. Two mistakes together are counted only where no one alone fits."""
    found: dict[str, Finding] = {}
    for student, marked_paper in enumerate(marked.sat):
        for each in marked_paper.parts:
            mistakes = () if each.query else each.result.mistakes
            fewest = min((len(mistake.causes) for mistake in mistakes), default=0)
            fits = [{c.id: c for c in m.causes} for m in mistakes if len(m.causes) == fewest]
            for name, cause in {name: c for fit in fits for name, c in fit.items()}.items():
                finding = found.setdefault(name, Finding(in_general(cause)))
                finding.fitting.add(student)
                finding.places[each.place] += 1
                if all(name in fit for fit in fits):
                    finding.clear.add(student)
                else:
                    finding.rivals.update(other for fit in fits if name not in fit for other in fit)
    return sorted(
        found.values(), key=lambda each: (-len(each.clear) - len(each.fitting), -len(each.clear))
    )


def unexplained(marked: MarkedClass) -> int:
    """How many wrong answers no known mistake gives."""
    answers = (each for marked_paper in marked.sat for each in marked_paper.parts if not each.query)
    return sum(each.result.verdict == "wrong" and not each.result.mistakes for each in answers)


def seems_another_set(marked: MarkedClass) -> bool:
    """Versions are numbered alike in every set, so only the answers can show a wrong record."""
    answers = (
        each
        for marked_paper in marked.sat
        for each in marked_paper.parts
        if rules_for(each.part.kind).takes_number
    )
    read = [each.result for each in answers if each.result.verdict not in ("blank", "unreadable")]
    right = sum(result.verdict == "correct" for result in read)
    strange = sum(result.verdict == "wrong" and not result.mistakes for result in read)
    return len(read) >= _ENOUGH_TO_DOUBT and right < len(read) / 4 and strange > len(read) / 2


def remedial_command(marked: MarkedClass, folder: Path) -> str:
    """Fresh variants of the questions that showed the commonest mistakes, then the hardest."""
    record = marked.record
    weak = [record.questions[each.places.most_common(1)[0][0][0]] for each in findings(marked)]
    missed = [each for each in successes(marked) if each.share is not None and each.share < 1]
    weak += [each.question for each in sorted(missed, key=lambda each: each.share or 0)]
    if not weak:
        return ""
    library, paths = Library(), {}
    with suppress(QgenError):  # the teacher's own templates may have been moved or changed
        pool = plan(Request(record.sources, 1, record.seed)).pool
        paths = {slot.header.id: slot.header.path for slot in pool}
    listed = {header.id: header.path for header in library.headers}

    def source(question: Question) -> str:
        name = question.template
        if name in listed and paths.get(name, listed[name]) == listed[name]:
            return name
        if name in paths:
            return str(paths[name])
        return question.concept if question.concept in library.concepts else ""

    sources = [*filter(None, dict.fromkeys(map(source, weak)))][:_REMEDIAL_TEMPLATES]
    options = ("--seed", str(record.seed + 1), "-o", str(folder / "remedial"))
    return practice_command(sources, weak[0].units, *options)
