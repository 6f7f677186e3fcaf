"""Choose the variants that a format can carry, and render them on all cores."""

from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field, replace
from itertools import islice
from typing import Any

from qgen import limits
from qgen.engine.plan import Plan, plan
from qgen.engine.sampling import DrawnQuestion, VariantSampler, draw_questions
from qgen.engine.slot import Slot
from qgen.errors import QgenError, option
from qgen.export import formats
from qgen.export.adapt import adapt, takes_everything
from qgen.export.format import Capabilities, ExportItem, Format
from qgen.model.request import Request
from qgen.notice import Notice

_BATCH = 25
_TRIALS = 12
PARTS_IN_TURN = "parts were taken in turn"

# A question, its place in the file, and its place among those of its template.
Numbered = tuple[DrawnQuestion, int, int]


@dataclass
class Batch:
    variants: int
    pieces: list[Any] = field(default_factory=list)
    changes: Counter[str] = field(default_factory=Counter)


def plan_for(request: Request, chosen: Format[Any], notice: Notice) -> Plan:
    """A plan with only the templates that the format can carry."""
    check_limit(request.count or 0, chosen)
    choosy, fit = not takes_everything(chosen.capabilities), dict[tuple[str, str], bool]()

    def usable(slot: Slot) -> bool:
        if (key := (slot.header.id, slot.style)) not in fit:
            fit[key] = _can_be_carried(slot, chosen.capabilities)
        return fit[key]

    try:
        made = plan(
            request, notice, most=limits.QUESTIONS_EXPORTED, usable=usable if choosy else None
        )
    except QgenError as error:
        if fit and not any(fit.values()):
            raise QgenError(f"{error} {chosen.title} {chosen.needs}.") from None
        raise
    if unfit := sorted({name for (name, _), fits in fit.items() if not fits}):
        listed = ", ".join(unfit[:8]) + (f" and {len(unfit) - 8} more" if unfit[8:] else "")
        notice(f"Left out, since {chosen.title} {chosen.needs}: {listed}.")
    if request.count is None and request.variants is None and chosen.usual_variants:
        made = _with_usual_variants(made, chosen)
    check_limit(len(made.slots), chosen)
    # Compiled now, a faulty template stops the run at once, and forked workers inherit the rest.
    for slot in {id(slot): slot for slot in made.slots}.values():
        _ = slot.template
    return made


def _can_be_carried(slot: Slot, capabilities: Capabilities) -> bool:
    sampler = VariantSampler("trial")
    trials = filter(None, (sampler.deal(slot) for _ in range(_TRIALS)))
    # A template with no variant in this style is no fault of the format: dealing reports it.
    return any(adapt(drawn.question(), capabilities) for drawn in trials) or not sampler.dealt


def _with_usual_variants(made: Plan, chosen: Format[Any]) -> Plan:
    templates: dict[str, Slot] = {}
    for slot in made.pool if chosen.usual_count else made.slots:
        templates.setdefault(slot.header.id, slot)
    each = chosen.usual_variants
    if chosen.usual_count:
        each = max(1, min(each, chosen.usual_count // len(templates)))
    slots = tuple(slot for slot in templates.values() for _ in range(each))
    return replace(made, slots=slots, each_template=True)


def check_limit(count: int, chosen: Format[Any]) -> None:
    if count > chosen.most:
        raise QgenError(
            f"One {chosen.title} file holds {chosen.most:,} questions at most. "
            f"Ask for {option('count', chosen.most)} or fewer, "
            f"and export again with another {option('seed')} for more."
        )


def _acceptor(chosen: Format[Any]) -> Callable[[DrawnQuestion], bool] | None:
    if takes_everything(chosen.capabilities):
        return None
    return lambda drawn: bool(adapt(drawn.question(), chosen.capabilities))


def batches(made: Plan, chosen: Format[Any], notice: Notice) -> Iterator[list[Numbered]]:
    def numbered() -> Iterator[Numbered]:
        serials = Counter[str]()
        for number, drawn in enumerate(draw_questions(made, notice, _acceptor(chosen)), 1):
            serials[drawn.template.id] += 1
            yield drawn, number, serials[drawn.template.id]

    stream = numbered()
    while batch := list(islice(stream, _BATCH)):
        yield batch


def render(numbered: list[Numbered], to: str, *, one_each: bool) -> Batch:
    """With `one_each`, a variant gives one item: a template's variants take its parts in turn."""
    chosen, batch = formats.named(to), Batch(len(numbered))
    capabilities = chosen.capabilities
    # A number that becomes a choice takes some of its options from pairs of mistakes.
    pairs = (
        capabilities.pairs
        or "number" not in capabilities.kinds
        or capabilities.decimals is not None
    )
    for drawn, number, serial in numbered:
        found = adapt(drawn.question(pairs=pairs), capabilities)
        if one_each and len(found) > 1:
            found = [found[(serial - 1) % len(found)]]
            batch.changes[PARTS_IN_TURN] += 1
        for each in sorted(found, key=lambda each: each.letter):
            item = ExportItem(each.question, number, serial, each.letter)
            batch.pieces.append(chosen.render(item))
            batch.changes.update([*each.changes, *(chosen.remarks(item) if chosen.remarks else ())])
    return batch
