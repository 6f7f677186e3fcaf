"""Turn a request into the variants that an export holds."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from typing import Any

from qgen import limits
from qgen.engine.plan import Plan, plan
from qgen.engine.sampling import DrawnQuestion, draw_questions
from qgen.engine.slot import Slot
from qgen.errors import QgenError, option
from qgen.export import paper as papers
from qgen.export.fitting import FormatFit
from qgen.export.format import Format
from qgen.export.paper import ProblemKey
from qgen.model.request import Request
from qgen.notice import Notice, silent


@dataclass(frozen=True)
class ExportPlan:
    plan: Plan
    fit: FormatFit
    places: Mapping[ProblemKey, tuple[int, ...]] = field(default_factory=dict)

    def questions(self, notice: Notice) -> Iterator[DrawnQuestion]:
        """A stand-in goes back to its own pool, where it would add a question to the paper."""
        known = set(map(papers.problem_key, self.plan.pool))
        homes = {(slot.header.id, slot.style): slot for slot in self.plan.pool}
        for drawn in draw_questions(self.plan, notice, self.fit.accepts):
            if self.places and papers.problem_key(drawn.slot) not in known:
                home = homes.get((drawn.slot.header.id, drawn.slot.style), drawn.slot)
                drawn = replace(drawn, slot=home)
            yield drawn


def plan_export(
    request: Request, chosen: Format[Any], per_student: int | None, notice: Notice
) -> ExportPlan:
    check_limit(request.count or 0, chosen)
    _check_per_student(per_student, chosen)
    planner = _Planner(request, chosen, per_student)
    made, paper = planner.whole(), list[Slot]()
    if chosen.pooled:
        made, paper = planner.in_pools(made)
    elif chosen.usual_variants and not (request.count or request.variants):
        made = _with_usual_variants(made, chosen)
    for line in planner.notices():
        notice(line)
    check_limit(len(made.slots), chosen)
    # Compiled now, a faulty template stops the run at once, and forked workers inherit the rest.
    for slot in papers.distinct(made.slots):
        _ = slot.template
    return ExportPlan(made, planner.fit, papers.places(paper))


def check_limit(count: int, chosen: Format[Any]) -> None:
    if count > chosen.most:
        raise QgenError(
            f"One {chosen.title} file holds {chosen.most:,} questions at most. "
            f"Ask for {option('count', chosen.most)} or fewer, "
            f"and export again with another {option('seed')} for more."
        )


def _check_per_student(per_student: int | None, chosen: Format[Any]) -> None:
    if per_student is None:
        return
    if not chosen.pooled:
        raise QgenError(
            f"A {chosen.title} file has no paper for each student. "
            f"Use {option('count')} in place of {option('per_student')}."
        )
    if not 1 <= per_student <= limits.QUESTIONS_A_PAPER:
        raise QgenError(
            f"{option('per_student')} must be from 1 to {limits.QUESTIONS_A_PAPER}, "
            f"not {per_student:,}."
        )


def _with_usual_variants(made: Plan, chosen: Format[Any]) -> Plan:
    templates: dict[str, Slot] = {}
    for slot in made.pool if chosen.usual_count else made.slots:
        templates.setdefault(slot.header.id, slot)
    slots = [slot for slot in templates.values() for _ in range(_usual(chosen, len(templates)))]
    return replace(made, slots=tuple(slots), each_template=True)


def _usual(chosen: Format[Any], questions: int) -> int:
    """Variants of each of so many questions."""
    return max(1, min(chosen.usual_variants, (chosen.usual_count or chosen.most) // questions))


class _Planner:
    def __init__(self, request: Request, chosen: Format[Any], per_student: int | None) -> None:
        self.request, self.chosen, self.per_student = request, chosen, per_student
        self.fit = FormatFit(chosen)
        self._told: list[str] = []  # of the plan whose templates the file holds

    def whole(self) -> Plan:
        """With only the templates that the format can carry."""
        try:
            return self._plan(self.request, self._told.append)
        except QgenError as error:
            if self.fit.carried and not any(self.fit.carried.values()):
                raise QgenError(f"{error} {self.chosen.title} {self.chosen.needs}.") from None
            raise

    def notices(self) -> Iterator[str]:
        yield from self._told
        if unfit := sorted({name for (name, _), fits in self.fit.carried.items() if not fits}):
            listed = ", ".join(unfit[:8]) + (f" and {len(unfit) - 8} more" if unfit[8:] else "")
            yield f"Left out, since {self.chosen.title} {self.chosen.needs}: {listed}."

    def in_pools(self, made: Plan) -> tuple[Plan, list[Slot]]:
        """The plan of the file, and one student's paper."""
        is_timed_quiz = made.bank_minutes and self.chosen.timing == "in the file"
        if self.per_student or self.chosen.keeps_to_paper or is_timed_quiz:
            return self._only_paper(made, has_length=True)
        if not (self.request.count or self.request.variants):
            return self._only_paper(made, has_length=made.bank.path is not None)
        return self._beyond_paper(made)

    def _only_paper(self, made: Plan, *, has_length: bool) -> tuple[Plan, list[Slot]]:
        """Without `has_length`, no bank says how often a template comes, so each comes once."""
        count = self.request.count
        if self.per_student or count or self.request.variants:
            self._told.clear()
            made = self._paper(made.seed, self.per_student, self._told.append)
        if count and count < len(made.slots):
            self._told.clear()
            made = self._paper(made.seed, count, self._told.append)
        made, _ = papers.unmixed(made, made)
        paper = papers.distinct(made.slots)
        if has_length:  # drawn, so that a template that cannot be set has its stand-in
            drawn = draw_questions(made, self._told.append, self.fit.accepts)
            paper = [each.slot for each in drawn]
        slots = self._variants(paper)
        return replace(made, slots=slots, pool=tuple(paper), each_template=not count), paper

    def _beyond_paper(self, made: Plan) -> tuple[Plan, list[Slot]]:
        """A question bank, which may hold more templates than the paper."""
        request = self.request
        if not (made.bank.path or request.style == "mixed" or request.sources[1:]):
            return made, []  # each template is one question, which needs no second plan
        planned, made = papers.unmixed(self._paper(made.seed, None, silent), made)
        paper = list(planned.slots) if made.bank.path else papers.distinct(planned.slots)
        if request.variants:
            slots = papers.with_missing(made.slots, paper, request.variants)
            made = replace(made, slots=tuple(slots))
        return made, paper

    def _variants(self, paper: list[Slot]) -> tuple[Slot, ...]:
        if variants := self.request.variants:
            check_limit(variants * len(papers.distinct(paper)), self.chosen)
            return papers.of_each(paper, variants)
        if self.request.count:
            return papers.in_turn(paper, self.request.count)
        questions = sum(len(self.fit.usual_layout(slot) or ()) or 1 for slot in paper)
        return papers.in_turn(paper, len(paper) * _usual(self.chosen, questions))

    def _paper(self, seed: int, length: int | None, notice: Notice) -> Plan:
        return self._plan(replace(self.request, seed=seed, count=length, variants=None), notice)

    def _plan(self, request: Request, notice: Notice) -> Plan:
        most, as_paper = limits.QUESTIONS_EXPORTED, self.chosen.as_paper
        return plan(request, notice, most=most, usable=self.fit.filter, as_paper=as_paper)
