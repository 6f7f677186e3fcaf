"""Turn a request into a plan: which template fills each place on the paper."""

import secrets
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from contextlib import nullcontext
from dataclasses import dataclass, replace
from pathlib import Path

from qgen import limits
from qgen.engine.banks import Bank, Section, read_bank
from qgen.engine.giveaways import without_giveaways
from qgen.engine.library import Library, is_file
from qgen.engine.slot import Slot
from qgen.errors import QgenError, at, nearest, option
from qgen.model.random_stream import hashed
from qgen.model.request import DIFFICULTIES, STYLES, Request
from qgen.notice import Notice, silent
from qgen.quantities.units import SYSTEMS, System
from qgen.storage.toml_file import read_toml
from qgen.template.header import Header

DEFAULT_BANK = "default"
_USUAL_COUNT = 6


@dataclass(frozen=True)
class Plan:
    bank: Bank  # the title, instructions and time; several sources make one untimed bank
    seed: int
    units: System
    slots: tuple[Slot, ...]  # in the paper's order
    pool: tuple[Slot, ...]  # every template of every section, to fall back on
    each_template: bool = False  # a count for each template was asked, so none replaces another
    bank_minutes: int = 0  # for `bank.count` questions; `bank.minutes` is scaled to the slots


def plan(
    request: Request,
    notice: Notice = silent,
    *,
    most: int = limits.QUESTIONS_A_PAPER,
    usable: Callable[[Slot], bool] | None = None,
    as_paper: bool = True,
) -> Plan:
    """`usable` leaves out templates that the output cannot carry, and others take their places.

    With `as_paper`, a student sees all the questions together, so none may answer another.
    """
    _check(request, most)
    seed = secrets.randbelow(1_000_000) if request.seed is None else request.seed
    library = Library()
    banks = [_bank(name, library) for name in dict.fromkeys(request.sources or [DEFAULT_BANK])]
    units = request.units or banks[0].units or "si"
    groups = [
        _pools(bank, library, replace(request, units=units), seed, notice, usable) for bank in banks
    ]
    for problem in library.unreadable:
        notice(f"Passed over: {problem}")
    pool = tuple(slot for group in groups for lists in group for each in lists for slot in each)
    in_use = {slot.header.path for slot in pool}.union(bank.path for bank in banks if bank.path)
    for path in sorted(in_use.intersection(library.standing_in)):
        notice(f"{path} is used in place of another file of that name.")
    _check_pool(pool, request, usable is not None)
    if request.variants:
        each = {slot.header.id: slot for slot in reversed(pool)}
        _check_total(request.variants * len(each), most)
        slots = tuple(s for s in pool if each[s.header.id] is s for _ in range(request.variants))
    else:
        whole = sum(bank.count for bank in banks) if request.difficulty else None
        slots = _fill([group for group in groups if group], request.count or whole)
        _check_total(len(slots), most)
    if as_paper:
        slots, pool = without_giveaways(slots, pool, notice)
    minutes = banks[0].minutes if len(banks) == 1 else 0
    return Plan(_heading(banks, slots), seed, units, slots, pool, bool(request.variants), minutes)


def _check(request: Request, most: int) -> None:
    for name, value in (("count", request.count), ("variants", request.variants)):
        if value is not None and not 1 <= value <= most:
            raise QgenError(
                f"{option(name)} must give from 1 to {most:,} questions, not {value:,}."
            )
    if request.count and request.variants:
        raise QgenError(
            f"Give {option('count')} (questions in all) or {option('variants')} "
            "(of each template), not both."
        )
    chosen = ((request.units, SYSTEMS), (request.difficulty, DIFFICULTIES), (request.style, STYLES))
    for word, known in chosen:
        if word is not None and word not in known:
            raise QgenError(f"'{word}' is not known. {nearest(word, known)}")


def _check_total(questions: int, most: int) -> None:
    if questions > most:
        raise QgenError(
            f"That makes {questions:,} questions, and the limit is {most:,}. Ask for fewer."
        )


def _bank(name: str, library: Library) -> Bank:
    if name in library.bank_paths:
        return read_bank(library.bank_paths[name])
    if is_file(Path(name)) and not {"concept", "ask"} & read_toml(Path(name)).keys():
        return read_bank(Path(name).absolute())
    headers = library.templates(name)
    concepts = {header.concept for header in headers}
    topic = concepts.pop().replace("-", " ").capitalize() if len(concepts) == 1 else ""
    return Bank((Section((name,), _USUAL_COUNT),), f"Practice questions: {topic}".rstrip(": "))


def _pools(
    bank: Bank,
    library: Library,
    request: Request,
    seed: int,
    notice: Notice,
    usable: Callable[[Slot], bool] | None,
) -> list[list[list[Slot]]]:
    """For each section that has any, for each of its sources, the slots that it may fill."""
    assert request.units is not None
    pools = []
    for section in bank.sections:
        style = request.style or section.style or bank.style or "numeric"
        lists = []
        for entry in section.sources:
            source = (
                entry if isinstance(entry, str) else _one_of(entry, seed, bank, library, request)
            )
            headers = _headers(source, bank, library)
            if len(headers) > 1:
                headers = [each for each in headers if request.units in each.systems] or headers
            slots = [
                Slot(
                    header,
                    request.units,
                    bank.notation,
                    style,
                    section,
                    source,
                    request.hide_k or bank.hide_k,
                    bank.sort_options,
                )
                for header in sorted(headers, key=lambda header: hashed(seed, header.id))
                if {request.difficulty, section.difficulty} <= {None, header.difficulty}
            ]
            if slots := [slot for slot in slots if usable is None or usable(slot)]:
                lists.append(slots)
                if request.units not in slots[0].header.systems:
                    notice(f"{source} keeps to its own units, {slots[0].header.systems[0]}.")
        if lists:
            pools.append(lists)
    return pools


def _headers(source: str, bank: Bank, library: Library) -> list[Header]:
    with at(bank.path) if bank.path else nullcontext():
        return library.templates(source, bank.path.parent if bank.path else Path())


def _one_of(
    sources: tuple[str, ...], seed: int, bank: Bank, library: Library, request: Request
) -> str:
    """Picked by the seed, from those that suit the request if any do."""

    def rank(source: str) -> tuple[bool, int]:
        suits = any(
            request.units in each.systems and request.difficulty in (None, each.difficulty)
            for each in _headers(source, bank, library)
        )
        return not suits, hashed(seed, source, "one of")

    return min(sources, key=rank)


def _check_pool(pool: tuple[Slot, ...], request: Request, filtered: bool) -> None:
    if not pool:
        sources = ", ".join(request.sources) or "the default bank"
        wanted = [f"is {request.difficulty}"] if request.difficulty else []
        if filtered:
            wanted.append("fits this output")
        raise QgenError(
            f"No template in {sources} {' and '.join(wanted) or 'has the difficulty it asks for'}. "
            "Choose another source or filter; `qgen list` shows what there is."
        )
    paths: dict[str, Path] = {}
    for header in (slot.header for slot in pool):
        if not paths.setdefault(header.id, header.path).samefile(header.path):
            raise QgenError(f"{paths[header.id]} and {header.path} have the same name. Rename one.")


def _fill(groups: list[list[list[list[Slot]]]], count: int | None) -> tuple[Slot, ...]:
    """Sources share the count equally. A bank divides its share among its sections by size."""
    used = Counter[str]()
    slots: list[Slot] = []
    shares = apportion(count, [1] * len(groups)) if count else [0] * len(groups)
    for pools, share in zip(groups, shares, strict=True):
        counts = [lists[0][0].section.count for lists in pools]
        for lists, wanted in zip(pools, apportion(share, counts) if count else counts, strict=True):
            filled = [*_least_used(lists, wanted, used)]
            if any(len(each) > 1 for each in lists):  # a list of templates keeps its author's order
                filled.sort(key=lambda slot: DIFFICULTIES.index(slot.header.difficulty))
            slots += filled
    return tuple(slots)


def _least_used(lists: list[list[Slot]], wanted: int, used: Counter[str]) -> Iterator[Slot]:
    """Sources take turns, starting with those that earlier sections drew on least."""
    turns = sorted(lists, key=lambda candidates: used[candidates[0].source])
    for turn in range(wanted):
        slot = min(turns[turn % len(turns)], key=lambda each: used[each.header.id])
        used.update({slot.header.id, slot.source})
        yield slot


def apportion(total: int, weights: Sequence[float]) -> list[int]:
    """Whole shares in proportion, with what is left over spread evenly from first to last."""
    edges = [round(total * sum(weights[:end]) / sum(weights) + 1e-9) for end in range(len(weights))]
    return [end - start for start, end in zip(edges, [*edges[1:], total], strict=True)]


def _heading(banks: list[Bank], slots: tuple[Slot, ...]) -> Bank:
    if len(banks) > 1:
        titles = {bank.title for bank in banks}
        return Bank((), titles.pop() if len(titles) == 1 else "Practice questions")
    (bank,) = banks
    minutes = max(1, round(bank.minutes * len(slots) / bank.count)) if bank.minutes else 0
    return replace(bank, minutes=minutes)
