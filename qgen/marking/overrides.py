"""The teacher's last word: marks typed beside the answers, and parts dropped or credited."""

import re
import unicodedata
from collections.abc import Collection, Sequence
from dataclasses import replace

from qgen.display.plain import mark_cell
from qgen.errors import QgenError, nearest, option
from qgen.marking.marked import MarkedPart, Ruling
from qgen.model.question import Question
from qgen.rosters.columns import PartPlace, places, target_of

_MARK = re.compile(r"(-?\d{0,4}[.,]?\d{1,4})(?: ?/ ?([\d.,]+))?(?: marks?)?", re.ASCII)
_COMMENTED = re.compile(r"(.{1,20}?)(?: ?[:;] ?| [-–—] )(?=[^\W\d])(.*)|(.{1,20}?) ?\((\D.*)\)")


def read_mark(typed: str, most: float, penalty: float = 0) -> float | None:
    """A teacher's "1.5", "1,5" or "1.5/2"; None where it is no mark that can be earned."""
    found = _MARK.fullmatch(unicodedata.normalize("NFKC", typed))
    if not found or (found[2] and found[2].replace(",", ".") != f"{most:g}"):
        return None
    mark = float(found[1].replace(",", "."))
    return min(mark, most) if -penalty - 0.005 <= mark <= most + 0.005 else None


def mark_and_comment(cell: str, most: float, penalty: float = 0) -> tuple[float | None, str]:
    """From "1" or "1: right method"."""
    if found := _COMMENTED.fullmatch(cell):
        return read_mark(found[1] or found[3], most, penalty), found[2] or found[4]
    return read_mark(cell, most, penalty), ""


def with_part_mark(marked: MarkedPart, cell: str) -> MarkedPart:
    mark, comment = mark_and_comment(cell, marked.part.marks, marked.part.penalty)
    if mark is None:
        return _queried(marked, cell, marked.part.marks)
    return commented(replace(marked, marks=mark, query="", by_teacher=True), comment)


def with_question_mark(parts: Sequence[MarkedPart], cell: str, name: str) -> list[MarkedPart]:
    """One mark for all the parts that count. Theirs are moved as little as will add up to it."""
    most = sum(each.part.marks for each in parts if each.ruling != "dropped")
    mark, comment = mark_and_comment(cell, most)
    free = [each for each in parts if not (each.by_teacher or each.ruling)]
    fixed = sum(each.awarded or 0 for each in parts if each not in free)
    room = sum(each.part.marks for each in free)
    if mark is None or not -0.005 <= mark - fixed <= room + 0.005:
        return [_queried(each, cell, most, name) for each in parts]
    given = {each.place: max(each.marks or 0, 0) for each in free}
    left = mark - fixed - sum(given.values())
    for each in free if left > 0 else reversed(free):
        moved = min(max(given[each.place] + left, 0), each.part.marks)
        left, given[each.place] = left - moved + given[each.place], moved
    *others, last = [
        replace(each, marks=given[each.place], query="", by_teacher=True) if each in free else each
        for each in parts
    ]
    whole = f"{name} as a whole gets {mark_cell(mark)} out of {mark_cell(most)}."
    return [*others, commented(last, f"{whole} {comment}".strip())]


def commented(marked: MarkedPart, comment: str) -> MarkedPart:
    return replace(marked, comment=f"{marked.comment} {comment}".strip()) if comment else marked


def _queried(marked: MarkedPart, cell: str, most: float, question: str = "") -> MarkedPart:
    why = f"'{cell[:30]}' is no mark out of {mark_cell(most)}"
    why += f" for {question}, or disagrees with its parts' marks." if question else "."
    return replace(marked, marks=None, query=why, by_teacher=False)


def rulings_for(
    questions: Sequence[Question], drop: Collection[str], credit: Collection[str]
) -> dict[PartPlace, Ruling]:
    dropped, credited = _named(questions, drop, "drop"), _named(questions, credit, "credit")
    names = places(questions)
    if both := sorted(dropped & credited):
        raise QgenError(
            f"{names[both[0]]} is under both {option('drop')} and {option('credit')}. Choose one."
        )
    if len(dropped) == len(names):
        raise QgenError(f"{option('drop')} leaves nothing to mark. Keep at least one part.")
    return {
        place: "dropped" if place in dropped else "credited" for place in sorted(dropped | credited)
    }


def _named(questions: Sequence[Question], typed: Collection[str], argument: str) -> set[PartPlace]:
    names, found = places(questions), set[PartPlace]()
    words = ",".join([typed] if isinstance(typed, str) else map(str, typed)).split(",")
    for word in filter(None, map(str.strip, words)):
        target = target_of(word, questions)
        if target is None:
            known = nearest(word, names.values())
            raise QgenError(f"{option(argument)}: this paper has no part '{word}'. {known}")
        found.update((q, p) for q, p in names if target in ((q, p), (q, None)))
    return found
