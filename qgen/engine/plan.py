"""Turn a request into a plan: which template fills each place on the paper."""

import secrets
from collections import Counter
from collections.abc import Callable
from contextlib import nullcontext
from dataclasses import dataclass, replace
from pathlib import Path

from qgen import limits
from qgen.engine.banks import Bank, Section, read_bank
from qgen.engine.coded import is_code, template_of
from qgen.engine.codes import read_code
from qgen.engine.filling import SectionPool, fill
from qgen.engine.giveaways import without_giveaways
from qgen.engine.library import Library, is_file
from qgen.engine.slot import Slot, coded_slot
from qgen.errors import QgenError, at, nearest, option
from qgen.model.random_stream import hashed
from qgen.model.request import DIFFICULTIES, STYLES, Request
from qgen.notice import Notice, silent
from qgen.quantities.units import SYSTEMS, System
from qgen.storage.toml_file import read_toml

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
    library = Library()
    banks = [_bank(name, library) for name in dict.fromkeys(request.sources or [DEFAULT_BANK])]
    seeds = (request.seed, banks[0].seed if as_paper else None, secrets.randbelow(1_000_000))
    seed = next(each for each in seeds if each is not None)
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
        each = {slot.code or slot.header.id: slot for slot in reversed(pool)}
        _check_total(request.variants * len(each), most)
        firsts = (slot for slot in pool if each[slot.code or slot.header.id] is slot)
        slots = tuple(s for s in firsts for _ in range(1 if s.code else request.variants))
    else:
        whole = sum(bank.count for bank in banks) if request.difficulty else None
        slots = fill([group for group in groups if group], request.count or whole)
        _check_codes(slots, request.count)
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


def _check_codes(slots: tuple[Slot, ...], count: int | None) -> None:
    codes = Counter(slot.source for slot in slots if slot.code)
    if twice := next((code for code, times in codes.items() if times > 1), None):
        raise QgenError(f"The code {twice} is named twice. Leave one out.")
    if count and count != len(slots):
        raise QgenError(
            f"A code is one question, so these sources make {len(slots):,}, not {count:,}. "
            f"Leave out {option('count')}, or name a template in place of a code."
        )


def _bank(name: str, library: Library) -> Bank:
    if name in library.bank_paths:
        return read_bank(library.bank_paths[name])
    if is_file(Path(name)) and not {"concept", "ask"} & read_toml(Path(name)).keys():
        return read_bank(Path(name).absolute())
    code = read_code(name) if is_code(name, library) else None
    headers = [template_of(code, library).header] if code else library.templates(name)
    concepts = {header.concept for header in headers}
    topic = concepts.pop().replace("-", " ").capitalize() if len(concepts) == 1 else ""
    section, title = Section((name,), 1 if code else _USUAL_COUNT), f"Practice questions: {topic}"
    return Bank((section,), title.rstrip(": "), units=code.system if code else None)


def _pools(
    bank: Bank,
    library: Library,
    request: Request,
    seed: int,
    notice: Notice,
    usable: Callable[[Slot], bool] | None,
) -> list[SectionPool]:
    """One for each section that has any template to offer."""
    pools = []
    for section in bank.sections:
        lists = []
        for entry in section.sources:
            with at(bank.path) if bank.path else nullcontext():
                source = _one_of(entry, seed, bank, library, request)
                slots = _slots(source, section, bank, library, request)
            slots.sort(key=lambda slot: hashed(seed, slot.header.id))
            if slots := [slot for slot in slots if usable is None or usable(slot)]:
                lists.append(slots)
                if slots[0].system not in slots[0].header.systems:
                    notice(f"{source} keeps to its own units, {slots[0].header.systems[0]}.")
        if lists:
            pools.append(lists)
    return pools


def _slots(
    source: str, section: Section, bank: Bank, library: Library, request: Request
) -> list[Slot]:
    """A code settles its own units and style."""
    assert request.units is not None
    if is_code(source, library, bank.folder):
        code = read_code(source)
        return [coded_slot(code, template_of(code, library, bank.folder), bank.notation, section)]
    headers = library.templates(source, bank.folder)
    headers = [each for each in headers if request.units in each.systems] or headers
    style = request.style or section.style or bank.style or "numeric"
    hide_k = request.hide_k or bank.hide_k
    return [
        Slot(each, request.units, bank.notation, style, section, source, hide_k, bank.sort_options)
        for each in headers
        if {request.difficulty, section.difficulty} <= {None, each.difficulty}
    ]


def _one_of(
    sources: str | tuple[str, ...], seed: int, bank: Bank, library: Library, request: Request
) -> str:
    """Picked by the seed, from those that suit the request if any do."""

    def rank(source: str) -> tuple[bool, int]:
        suits = is_code(source, library, bank.folder) or any(
            request.units in each.systems and request.difficulty in (None, each.difficulty)
            for each in library.templates(source, bank.folder)
        )
        return not suits, hashed(seed, source, "one of")

    return sources if isinstance(sources, str) else min(sources, key=rank)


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
    for header in (slot.header for slot in pool if not slot.code):
        if not paths.setdefault(header.id, header.path).samefile(header.path):
            raise QgenError(f"{paths[header.id]} and {header.path} have the same name. Rename one.")


def _heading(banks: list[Bank], slots: tuple[Slot, ...]) -> Bank:
    if len(banks) > 1:
        titles = {bank.title for bank in banks}
        return Bank((), titles.pop() if len(titles) == 1 else "Practice questions")
    (bank,) = banks
    minutes = max(1, round(bank.minutes * len(slots) / bank.count)) if bank.minutes else 0
    return replace(bank, minutes=minutes)
