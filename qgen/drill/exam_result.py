"""What a student is shown once an exam is handed in."""

from qgen.display.plain import marks_text, part_label
from qgen.drill import display
from qgen.drill.attempt import RIGHT, Attempt
from qgen.drill.dialogue import Dialogue
from qgen.drill.screen import Screen
from qgen.parts import rules_for
from qgen.quantities.rounding import number


def show_feedback(dialogue: Dialogue, index: int, attempt: Attempt) -> None:
    screen = dialogue.screen
    question, earned = attempt.question, sum(attempt.marks.values())
    screen.heading(f"Question {index + 1}", f"{number(earned, 3)} of {marks_text(question.marks)}")
    screen.say(f"Code: {question.code}", "quiet")
    flawed = not attempt.full_marks
    if flawed:
        display.show_setting(screen, question)
    for at, (part, result) in enumerate(zip(question.parts, attempt.results(), strict=True)):
        if flawed:
            display.show_part(screen, question, at)
        label = "" if flawed else part_label(question, at)
        answered = result.reading or attempt.typed[at]
        said = f"You answered {answered}" if attempt.typed[at] else "Not answered."
        screen.say(f"{label} {said}".strip(), lead="  ")
        if result.verdict in (*RIGHT, "wrong") and not rules_for(part.kind).marked_by_hand:
            dialogue.show_verdict(result)
        if result.verdict != "correct":
            dialogue.show_key(part)
    if flawed:
        display.show_solution(screen, question)


def show_result(screen: Screen, attempts: list[Attempt], seconds: float) -> None:
    out_of = sum(attempt.question.marks for attempt in attempts)
    marks = [each for attempt in attempts for each in attempt.marks.values()]
    screen.heading("Result")
    screen.say(
        f"{number(round(sum(marks), 2), 5)} of {marks_text(out_of)} "
        f"({number(round(100 * sum(marks) / out_of))} %) in {clock(seconds)}.",
        "strong",
    )
    short = [str(n) for n, attempt in enumerate(attempts, 1) if not attempt.full_marks]
    if 0 < len(short) < len(attempts):
        screen.say(f"Questions to look at again: {', '.join(short)}.")
    if lost := -sum(each for each in marks if each < 0):
        screen.say(f"Wrong choices cost {marks_text(round(lost, 2))}.")
    unmarked = sum(
        part.marks
        for attempt in attempts
        for index, part in enumerate(attempt.question.parts)
        if attempt.typed[index] and index not in attempt.marks
    )
    if unmarked:
        screen.say(f"Written answers worth {marks_text(unmarked)} were left unmarked.")
    screen.say("The solutions are above. `qgen progress` shows what to work on.", "quiet")


def clock(seconds: float) -> str:
    minutes, seconds = divmod(max(0, round(seconds)), 60)
    return f"{minutes}:{seconds:02}"
