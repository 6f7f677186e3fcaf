"""Draw an export's variants, and render them on all cores."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import islice
from typing import Any

from qgen.engine.sampling import DrawnQuestion
from qgen.export import formats
from qgen.export.adapt import adapt
from qgen.export.format import ExportItem
from qgen.export.paper import ProblemKey, problem_key
from qgen.export.planning import ExportPlan
from qgen.export.pools import PoolMember, Problem
from qgen.notice import Notice

_BATCH = 25
PARTS_IN_TURN = "parts were taken in turn"

# A question, its problem, its place in the file, and its place among those of its problem.
Numbered = tuple[DrawnQuestion, Problem, int, int]


@dataclass
class Batch:
    variants: int
    pieces: list[tuple[PoolMember, Any]] = field(default_factory=list)
    changes: Counter[str] = field(default_factory=Counter)


def batches(made: ExportPlan, notice: Notice) -> Iterator[list[Numbered]]:
    sections = list(dict.fromkeys(slot.section for slot in made.plan.pool))

    def numbered() -> Iterator[Numbered]:
        problems, serials = dict[ProblemKey, Problem](), Counter[Problem]()
        for number, drawn in enumerate(made.questions(notice), 1):
            if (problem := problems.get(key := problem_key(drawn.slot))) is None:
                section, header = drawn.slot.section, drawn.slot.header
                problem = problems[key] = Problem(
                    sections.index(section),
                    len(problems),
                    made.places.get(key, ()),
                    section.title,
                    header.id,
                    header.title,
                )
            serials[problem] += 1
            yield drawn, problem, number, serials[problem]

    stream = numbered()
    while batch := list(islice(stream, _BATCH)):
        yield batch


def render(numbered: list[Numbered], to: str, *, one_each: bool) -> Batch:
    """With `one_each`, a variant gives one item: a problem's variants take its parts in turn."""
    chosen, batch = formats.named(to), Batch(len(numbered))
    capabilities = chosen.capabilities
    # A number that becomes a choice takes some of its options from pairs of mistakes.
    pairs = (
        capabilities.pairs
        or "number" not in capabilities.kinds
        or capabilities.decimals is not None
    )
    for drawn, problem, number, serial in numbered:
        whole = drawn.question(pairs=pairs)
        found = adapt(whole, capabilities)
        if one_each and len(found) > 1:
            found = [found[(serial - 1) % len(found)]]
            batch.changes[PARTS_IN_TURN] += 1
        for each in sorted(found, key=lambda each: each.letter):
            item = ExportItem(each.question, number, serial, each.letter)
            marks = each.question.marks
            member = PoolMember(problem, each.letter, whole.code, marks, each.work, whole.marks)
            batch.pieces.append((member, chosen.render(item)))
            batch.changes.update([*each.changes, *(chosen.remarks(item) if chosen.remarks else ())])
    return batch
