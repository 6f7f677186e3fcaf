"""Find each student's row in a gradebook, whose ids may not be those of the class list."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import replace

from qgen.model.question import Student
from qgen.rosters.people import PersonColumns
from qgen.rosters.register import Register
from qgen.rosters.table import SheetRow


class RowMatcher:
    """One id column's number may be another student's in the next, so names decide too."""

    def __init__(
        self, students: Sequence[Student], rows: Sequence[SheetRow], people: PersonColumns
    ) -> None:
        self._students = [replace(s, id=s.id.removeprefix(people.id_prefix)) for s in students]
        self._rows = rows
        register = Register(self._students)
        self._named = [register.by_name(people.name(row)) for row in rows]
        self._ids = {
            column: [replace(people, ids=(column,)).id(row) for row in rows]
            for column in people.ids
        }
        self._numbered = {
            column: [register.by_id([id_]) for id_ in ids] for column, ids in self._ids.items()
        }
        self._found: dict[int, int] = {}  # a row's place for each student's place
        self._taken: set[int] = set()

    def match(self) -> dict[int, SheetRow]:
        """The row of each student who has one, by their place in the class."""
        shared = self._by_id_and_name()
        self._by_address()
        self._by_name(shared)
        if self._numbered and not any(self._named):  # the gradebook or the class has no names
            shared = [max(self._numbered, key=lambda c: sum(map(bool, self._numbered[c])))]
        self._by_id(shared)
        return {student: self._rows[row] for student, row in self._found.items()}

    def _take(self, row: int, students: set[int]) -> bool:
        if len(students) != 1 or row in self._taken or min(students) in self._found:
            return False
        self._found[min(students)] = row
        self._taken.add(row)
        return True

    def _by_id_and_name(self) -> list[int]:
        """Gives the columns that hold the same ids as the class list."""
        agreeing = {
            column: [ids & named for ids, named in zip(numbered, self._named, strict=True)]
            for column, numbered in self._numbered.items()
        }
        shared = []
        for column in sorted(agreeing, key=lambda c: -sum(map(bool, agreeing[c]))):
            if sum(self._take(row, students) for row, students in enumerate(agreeing[column])):
                shared.append(column)
        return shared

    def _by_address(self) -> None:
        owners = defaultdict(set)
        for place, student in enumerate(self._students):
            owners[(student.email or student.id).casefold()].add(place)
        for ids in self._ids.values():
            for row, id_ in enumerate(ids):
                students = owners[id_.casefold()]
                if "@" in id_ and (students <= self._named[row] or not self._named[row]):
                    self._take(row, students)

    def _by_name(self, shared: list[int]) -> None:
        """Only a name that is on one free row, and that no id speaks against."""
        free = [row for row in range(len(self._rows)) if row not in self._taken]
        rows_named = Counter(student for row in free for student in self._named[row])
        elsewhere = {s for column in shared for row in free for s in self._numbered[column][row]}
        for row in free:
            for student in self._named[row] - elsewhere:
                if rows_named[student] == 1 and not self._has_other_id(row, student, shared):
                    self._take(row, self._named[row])

    def _has_other_id(self, row: int, student: int, shared: list[int]) -> bool:
        own = self._students[student].id
        ids = [self._ids[column][row] for column in shared]
        return any(own and id_ and ("@" in own) == ("@" in id_) for id_ in ids)

    def _by_id(self, shared: list[int]) -> None:
        """The name may be spelt another way, but must not be another student's."""
        for column in shared:
            for row, students in enumerate(self._numbered[column]):
                if not self._named[row]:
                    self._take(row, students)
