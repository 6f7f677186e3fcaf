"""What a student is shown once an exam is handed in."""

from qgen.drill import display
from qgen.drill.desk import Desk
from qgen.drill.screen import Screen
from qgen.drill.script import RIGHT, Script
from qgen.plain import marks_text, part_label
from qgen.rounding import number


def show_feedback(desk: Desk, index: int, script: Script) -> None:
    screen = desk.screen
    question, earned = script.question, sum(script.marks.values())
    screen.heading(f"Question {index + 1}", f"{number(earned, 3)} of {marks_text(question.marks)}")
    screen.say(f"Code: {question.code}", "quiet")
    flawed = not script.full_marks
    if flawed:
        display.show_setting(screen, question)
    for at, (part, result) in enumerate(zip(question.parts, script.results(), strict=True)):
        if flawed:
            display.show_part(screen, question, at)
        label = "" if flawed else part_label(question, at)
        answered = result.reading or script.typed[at]
        said = f"You answered {answered}" if script.typed[at] else "Not answered."
        screen.say(f"{label} {said}".strip(), lead="  ")
        if result.verdict in (*RIGHT, "wrong") and part.kind != "text":
            desk.show_verdict(result)
        if result.verdict != "correct":
            desk.show_key(part)
    if flawed:
        display.show_solution(screen, question)


def show_result(screen: Screen, scripts: list[Script], seconds: float) -> None:
    out_of = sum(script.question.marks for script in scripts)
    marks = [each for script in scripts for each in script.marks.values()]
    screen.heading("Result")
    screen.say(
        f"{number(round(sum(marks), 2), 5)} of {marks_text(out_of)} "
        f"({number(round(100 * sum(marks) / out_of))} %) in {clock(seconds)}.",
        "strong",
    )
    short = [str(n) for n, script in enumerate(scripts, 1) if not script.full_marks]
    if 0 < len(short) < len(scripts):
        screen.say(f"Questions to look at again: {', '.join(short)}.")
    if lost := -sum(each for each in marks if each < 0):
        screen.say(f"Wrong choices cost {marks_text(round(lost, 2))}.")
    unmarked = sum(
        part.marks
        for script in scripts
        for index, part in enumerate(script.question.parts)
        if script.typed[index] and index not in script.marks
    )
    if unmarked:
        screen.say(f"Written answers worth {marks_text(unmarked)} were left unmarked.")
    screen.say("The solutions are above. `qgen progress` shows what to work on.", "quiet")


def clock(seconds: float) -> str:
    minutes, seconds = divmod(max(0, round(seconds)), 60)
    return f"{minutes}:{seconds:02}"
