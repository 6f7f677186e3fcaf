"""The progress report, laid out for a terminal."""

from collections import Counter
from datetime import datetime

from qgen.drill.progress import Concept, ProgressReport
from qgen.drill.screen import Screen
from qgen.model.text import counted

_LISTED = 5


def show_progress(screen: Screen, report: ProgressReport, now: datetime) -> None:
    if not report.answered:
        screen.say("No questions answered yet. Start with `qgen drill`.")
        return
    right = sum(concept.right for concept in report.concepts)
    screen.say(f"{report.answered:,} answered, {right:,} right first time.", "strong")
    _mastery(screen, report.concepts)
    _habits(screen, report)
    _due(screen, report, now)
    if report.worksheet:
        screen.heading("Weak spots")
        screen.say("Print a practice sheet on them with:")
        screen.draw(f"  {report.worksheet}", "hint")  # unbroken, so that it can be copied


def _mastery(screen: Screen, concepts: list[Concept]) -> None:
    screen.heading("Mastery")
    name = max(len("Concept"), *(len(concept.name) for concept in concepts))
    bar = max(4, min(20, screen.width - name - 23))
    screen.draw(f"  {'Concept':{name + bar + 7}}{'Tried':>6}{'Right':>8}", "quiet")
    for each in concepts:
        full = round(each.mastery * bar)
        right = f"{each.right}/{each.answered}" if each.answered else ""
        screen.draw(
            f"  {each.name:{name}} {'█' * full}{'░' * (bar - full)} {each.mastery:>4.0%} "
            f"{f'{each.tried}/{each.templates}':>6}{right:>8}".rstrip(),
            "plain" if each.answered else "quiet",
        )
    screen.say("Tried counts kinds of question; Right counts answers.", "quiet", lead="  ")


def _habits(screen: Screen, report: ProgressReport) -> None:
    if not report.habits:
        return
    screen.heading("Misconceptions")
    active = [habit for habit in report.habits if habit.active]
    for habit in active[:_LISTED]:
        times = {1: "Once", 2: "Twice"}.get(habit.times, f"{habit.times} times")
        screen.say(f"{times}, you probably {habit.misconception.symptom}.", lead="  • ")
        # A correction often answers its question, and reads oddly alone.
        advice = f"{habit.misconception.question} {habit.misconception.correction}"
        screen.say(advice, "hint", lead="    ")
    if len(active) > _LISTED:
        screen.say(f"And {len(active) - _LISTED} more; --json lists them all.", "quiet", lead="  ")
    if cleared := len(report.habits) - len(active):
        screen.say(f"{cleared} put right since.", "good", lead="  ✓ ")


def _due(screen: Screen, report: ProgressReport, now: datetime) -> None:
    screen.heading("Due")
    titles = Counter(skill.last.title or skill.last.template for skill in report.due)
    for title, cards in [*titles.items()][:_LISTED]:
        screen.say(f"{title} ({cards} cards)" if cards > 1 else title, lead="  • ")
    if titles:
        screen.say(f"{len(report.due)} due now. `qgen drill` starts with them.", lead="  ")
    elif report.next_due:
        wait = _span((report.next_due - now).total_seconds())
        screen.say(f"Nothing now. The next review is in {wait}.", lead="  ")
    else:
        screen.say("Nothing.", lead="  ")


def _span(seconds: float) -> str:
    size, name = next(
        (size, name)
        for size, name in ((86_400, "day"), (3_600, "hour"), (60, "minute"))
        if seconds >= 0.95 * size or size == 60
    )
    return counted(max(1, round(seconds / size)), name)
