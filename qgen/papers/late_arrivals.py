"""Compare a class list with the students who already have a paper."""

from collections.abc import Sequence
from dataclasses import asdict, replace

from qgen.model.question import Student
from qgen.notice import Notice
from qgen.rosters.people import id_key, name_key
from qgen.rosters.register import is_near_name

_NAMED = 8


def updated_class(
    earlier: Sequence[Student], listed: Sequence[Student], notice: Notice
) -> tuple[list[Student], list[Student]]:
    """The earlier students, as the list now spells them; and those who are new."""
    now: dict[int, Student] = {}
    new = list(listed)
    for identity in (_id_and_name, _id, _name_without_id):
        waiting: dict[object, list[int]] = {}
        for place, student in enumerate(earlier):
            if place not in now and identity(student):
                waiting.setdefault(identity(student), []).append(place)
        unmatched = []
        for student in new:
            if places := waiting.get(identity(student)):
                now[places.pop(0)] = student
            else:
                unmatched.append(student)
        new = unmatched
    new = _without_corrections(earlier, now, new)
    _tell(earlier, now, new, notice)
    if not new:
        notice("Nobody on the list is new, so no student's paper is added.")
    kept = [_merged(student, now.get(place, student)) for place, student in enumerate(earlier)]
    return kept, new


def _id(student: Student) -> str:
    return id_key(student.id)


def _id_and_name(student: Student) -> tuple[str, str]:
    return _id(student), name_key(student.name)


def _name_without_id(student: Student) -> frozenset[str] | None:
    return None if student.id else frozenset(name_key(student.name).split())


def _without_corrections(
    earlier: Sequence[Student], now: dict[int, Student], new: list[Student]
) -> list[Student]:
    """A student who has left the list while a near namesake has joined it is the same one."""
    gone = [place for place in range(len(earlier)) if place not in now]
    # A list of the late arrivals alone lacks everybody, which then shows nothing.
    is_whole_class = len(now) >= len(gone) or len(now) + len(new) >= len(earlier)

    def is_corrected(old: Student, student: Student) -> bool:
        same_name = name_key(old.name) == name_key(student.name)
        if old.id and student.id:
            return is_whole_class and same_name
        return same_name or (is_whole_class and is_near_name(old.name, student.name))

    left = []
    for student in new:
        fitting = [place for place in gone if is_corrected(earlier[place], student)]
        if len(fitting) == 1:
            gone.remove(fitting[0])
            now[fitting[0]] = student
        else:
            left.append(student)
    return left


def _merged(old: Student, listed: Student) -> Student:
    """A list that has no e-mail, large print or extra time takes none away."""
    return replace(old, **{name: value for name, value in asdict(listed).items() if value})


def _tell(
    earlier: Sequence[Student], now: dict[int, Student], new: list[Student], notice: Notice
) -> None:
    def who(student: Student) -> str:
        return f"{student.name} {student.id}".strip()

    changed = [
        f"{who(earlier[place])} is now {who(_merged(earlier[place], student))}"
        for place, student in sorted(now.items())
        if _merged(earlier[place], student) != earlier[place]
    ]
    gone = [who(student) for place, student in enumerate(earlier) if place not in now]
    for words, names in (
        ("New papers, printed after the others", [*map(who, new)]),
        ("The same paper under a corrected name or id", changed),
        ("Not on this list, but their papers are kept", gone),
    ):
        if names:
            more = f"; and {len(names) - _NAMED:,} more" if len(names) > _NAMED else ""
            notice(f"{words}: {'; '.join(names[:_NAMED])}{more}.")
