"""What the teacher is told when a class has been marked."""

from pathlib import Path

from qgen.display.plain import mark_cell
from qgen.marking.item_analysis import successes
from qgen.marking.marked import MarkedClass
from qgen.marking.marks_table import email_of
from qgen.notice import Notice
from qgen.parts import rules_for
from qgen.rosters.columns import places

_TOLD = 12


def tell_of_marks(marked: MarkedClass, review: Path, notice: Notice) -> None:
    for remark in _some(marked.remarks):
        notice(remark)
    if marked.absent:
        notice(f"Absent, with no mark: {'; '.join(_some([each.name for each in marked.absent]))}.")
    if waiting := marked.waiting:
        waiting.sort(key=lambda pair: rules_for(pair[1].part.kind).marked_by_hand)
        lines = [f"{s.student.name}, {e.name} '{e.typed[:40]}': {e.query}" for s, e in waiting]
        notice("\n  ".join([f"Waiting for your mark ({len(waiting):,}):", *_some(lines)]))
        notice(f"Type those marks in {review}, or correct the cells, and run this again.")
    if missed := [e.name for e in successes(marked) if e.strong_missed and not e.ruling]:
        notice(f"Strong students missed {', '.join(missed)}. See report.html.")
    if marked.rulings:
        notice(f"{rulings_text(marked)} The paper is out of {mark_cell(marked.out_of)}.")
    _tell_of_addresses(marked, notice)
    done = sum(paper.total is not None for paper in marked.papers)
    notice(f"{done:,} of {len(marked.papers):,} students have a total.")


def rulings_text(marked: MarkedClass) -> str:
    names, sentences = places(marked.record.questions), []
    for ruling, words in (("dropped", "Dropped"), ("credited", "Credited to all")):
        if parts := [names[place] for place, each in marked.rulings.items() if each == ruling]:
            sentences.append(f"{words}: {', '.join(parts)}.")
    return " ".join(sentences)


def _tell_of_addresses(marked: MarkedClass, notice: Notice) -> None:
    students = [paper.student for paper in marked.papers]
    numbered = [each for each in students if each.id and "@" not in each.id]
    if 0 < len(numbered) < len(students) and any(map(email_of, students)):
        lacking = "; ".join(_some([each.name for each in students if not email_of(each)]))
        notice(
            "Not every student has an ID number, so in Moodle map marks.csv by Email address."
            + (f" First add an address for, or delete the row of: {lacking}." if lacking else "")
        )


def _some(lines: list[str]) -> list[str]:
    more = len(lines) - _TOLD
    return [*lines[:_TOLD], f"... and {more:,} more, in report.html"] if more > 0 else lines
