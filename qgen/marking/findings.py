"""What a marked class shows: its misconceptions, and what to set next."""

from collections import Counter
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path

from qgen.engine.library import Library
from qgen.engine.plan import plan
from qgen.engine.remedial import practice_command
from qgen.errors import QgenError
from qgen.marking.item_analysis import successes
from qgen.marking.marked import MarkedClass, MarkedPart
from qgen.model.question import Misconception, Question
from qgen.model.request import Request
from qgen.rosters.columns import PartPlace

_REMEDIAL_TEMPLATES = 4


@dataclass
class Finding:
    misconception: Misconception
    # Students, by their place in `MarkedClass.sat`.
    clear: set[int] = field(default_factory=set)  # it is the one likely cause of their answer
    fitting: set[int] = field(default_factory=set)  # those, and where another is as likely
    places: Counter[PartPlace] = field(default_factory=Counter)
    rivals: set[str] = field(default_factory=set)

    @property
    def possible(self) -> set[int]:
        return self.fitting - self.clear


def _stands(marked: MarkedPart) -> bool:
    """Whether qgen's verdict holds: the teacher has not taken the answer as right."""
    return not marked.query and (marked.marks or 0) < marked.part.marks


def findings(marked: MarkedClass) -> list[Finding]:
    """The commonest first. A diagnosis that is only possible is not counted."""
    found: dict[str, Finding] = {}
    for student, paper in enumerate(marked.sat):
        for each in filter(_stands, paper.parts):
            causes = {cause.id: cause for cause in each.result.likely}
            for name, cause in causes.items():
                finding = found.setdefault(name, Finding(cause))
                finding.fitting.add(student)
                finding.places[each.place] += 1
                if len(causes) == 1:
                    finding.clear.add(student)
                else:
                    finding.rivals.update(causes.keys() - {name})
    return sorted(
        found.values(), key=lambda each: (-len(each.clear) - len(each.fitting), -len(each.clear))
    )


def unexplained(marked: MarkedClass) -> int:
    """How many wrong answers have no likely cause."""
    answers = (each for marked_paper in marked.sat for each in marked_paper.parts if _stands(each))
    return sum(each.result.verdict == "wrong" and not each.result.likely for each in answers)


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
        pool = plan(Request(record.heading.sources, None, record.heading.seed)).pool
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
    options = ("--seed", str(record.heading.seed + 1), "-o", str(folder / "remedial"))
    return practice_command(sources, weak[0].units, *options)
