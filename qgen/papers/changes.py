"""Change some questions of a recorded set, on every paper, and leave the rest as they are."""

from collections import Counter
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import pairwise

from qgen.engine.codes import RULES, read_code
from qgen.engine.draw import draw
from qgen.engine.giveaways import best_to_join
from qgen.engine.plan import plan
from qgen.engine.sampling import DrawnQuestion, VariantSampler
from qgen.engine.slot import Slot
from qgen.errors import QgenError, at, option
from qgen.model.question import Paper, Question, Student
from qgen.model.random_stream import hashed
from qgen.model.request import Request
from qgen.notice import Notice
from qgen.papers.by_version import VersionPicker, too_few
from qgen.papers.dealing import PaperSet, PaperSource, tell_of_neighbours
from qgen.papers.recipe import model_from, named, place_of
from qgen.papers.variant_pool import Candidate, pools_for
from qgen.records.heading import Neighbours, Recipe
from qgen.records.labels import check_of
from qgen.template.template import Template


@dataclass(frozen=True)
class QuestionChanges:
    """Questions are counted from 1."""

    redraw: Collection[int] = ()
    swap: Mapping[int, str] = field(default_factory=dict)  # the source of each new question

    @property
    def numbers(self) -> list[int]:
        return sorted({*self.redraw, *self.swap})


@dataclass(frozen=True)
class _ChangedPaper:
    source: PaperSource
    place: int
    drawn: DrawnQuestion

    @property
    def student(self) -> Student | None:
        return self.source.student

    def paper(self, *, pairs: bool = True) -> Paper:
        paper = self.source.paper(pairs=pairs)
        questions = [*paper.questions]
        questions[self.place] = self.drawn.question(pairs=pairs)
        return replace(paper, questions=tuple(questions), check=check_of(questions))


def with_changes(
    dealt: PaperSet, changes: QuestionChanges, request: Request, notice: Notice
) -> PaperSet:
    """`request` may give the new questions a seed or a style, and a swapped one much else."""
    count = len(dealt.recipe.places)
    for number in changes.numbers:
        name = option("swap" if number in changes.swap else "redraw")
        if not 1 <= number <= count:
            raise QgenError(f"{name}: there is no question {number}. The paper has 1 to {count}.")
        with at(f"{name} {number}"):
            dealt = _with_change(dealt, number - 1, changes.swap.get(number), request, notice)
    return dealt


def _with_change(
    dealt: PaperSet, place: int, source: str | None, request: Request, notice: Notice
) -> PaperSet:
    slots, recipe = [each.slot for each in model_from(dealt.recipe)], dealt.recipe
    first = dealt.papers[0].paper()
    # From the question that it replaces, so that each redraw gives new numbers again.
    seed = hashed(first.questions[place].code) if request.seed is None else request.seed
    slot = replace(slots[place], code=None, rules=RULES, style=request.style or slots[place].style)
    if source is not None:
        slot = _swapped(source, slot, slots, place, replace(request, seed=seed), notice)
    sampler = VariantSampler(seed)
    sampler.keep_back(_identities(slot.template, first.questions))
    if (model := sampler.deal(slot)) is None:
        raise QgenError(
            f"{slot.header.id} has no other variant that can be set in this way. "
            f"Give another source with {option('swap')}, or another {option('style')}."
        )
    texts = dict(recipe.templates)
    name = recipe.places[place].template if source is None else named(model.template, texts)
    places = (*recipe.places[:place], place_of(model, name), *recipe.places[place + 1 :])
    recipe = Recipe({each.template: texts[each.template] for each in places}, places)
    drawn, shared = _for_class(dealt, model, seed, notice) if first.label else ([model], [])
    papers = [_ChangedPaper(old, place, new) for old, new in zip(dealt.papers, drawn, strict=True)]
    return PaperSet(papers, recipe, _seat_apart(dealt.seat_apart, place + 1, shared, notice))


def _swapped(
    source: str, old: Slot, slots: list[Slot], place: int, request: Request, notice: Notice
) -> Slot:
    """It keeps the old question's section, marks and notation."""
    units = request.units or old.system
    wanted = replace(request, sources=(source,), units=units, style=old.style)
    pool = [
        replace(each, section=old.section, notation=old.notation)
        for each in plan(wanted, notice, as_paper=False).pool
    ]
    pool = [each if each.code else replace(each, sort_options=old.sort_options) for each in pool]
    others = [each for each in pool if each.header.id != old.header.id] or pool
    others.sort(key=lambda each: each.header.difficulty != old.header.difficulty)
    return best_to_join(tuple(others), (*slots[:place], *slots[place + 1 :]), notice)


def _identities(template: Template, questions: Sequence[Question]) -> set[int]:
    own = (read_code(each.code) for each in questions if each.template == template.id)
    return {draw(template, code.number).identity for code in own}


def _for_class(
    dealt: PaperSet, model: DrawnQuestion, seed: int, notice: Notice
) -> tuple[list[DrawnQuestion], list[tuple[str, str]]]:
    """A question for each paper; and the names of neighbours who share a near-equal answer."""
    (pool,), uses, chosen = pools_for(seed, [model]), Counter[int](), list[Candidate]()
    picker = VersionPicker(pool, uses)
    for source in dealt.papers:
        taken = _identities(model.template, source.paper().questions)
        chosen.append(picker.deal(chosen[:-3:-1], taken))
    if max(uses.values()) > 1:
        notice(too_few(pool, len(picker.known)))
    listed = zip((each.student for each in dealt.papers), chosen, strict=True)
    shared = [
        (one.name, other.name)
        for (one, first), (other, second) in pairwise(listed)
        if one and other and picker.varied.intersection(pool.shared(first, second))
    ]
    return [replace(model, variant=each.drawn.variant) for each in chosen], shared


def _seat_apart(
    earlier: Sequence[Neighbours], number: int, shared: list[tuple[str, str]], notice: Notice
) -> tuple[Neighbours, ...]:
    tell_of_neighbours([Neighbours(*pair, (number,)) for pair in shared], notice)
    numbers = {(each.first, each.second): {*each.questions} - {number} for each in earlier}
    for pair in shared:
        numbers.setdefault(pair, set()).add(number)
    return tuple(Neighbours(*pair, tuple(sorted(each))) for pair, each in numbers.items() if each)
