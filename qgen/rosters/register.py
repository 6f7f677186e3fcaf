"""Find a student of a class by id or by name."""

import difflib
import re
from collections import defaultdict
from collections.abc import Sequence

from qgen.model.question import Student
from qgen.rosters.people import folded, id_key, name_key


def name_words(name: str) -> frozenset[str]:
    return frozenset(filter(None, map(folded, name.replace(",", " ").replace("-", " ").split())))


def is_near_name(one: str, other: str) -> bool:
    """Whether the two may be one name, misspelt or with a word left out."""
    if re.findall(r"\d+", one) != re.findall(r"\d+", other):
        return False
    fewer, more = sorted((name_words(one), name_words(other)), key=len)
    if fewer and fewer <= more:
        return True
    first, second = (folded(name_key(name))[:100] for name in (one, other))
    return difflib.SequenceMatcher(None, first, second).ratio() >= 0.85


class Register:
    """Finds students by id or by name, however either is spelt."""

    def __init__(self, students: Sequence[Student]) -> None:
        self._index: dict[tuple[str, object], set[int]] = defaultdict(set)
        for place, student in enumerate(students):
            for key in (*self._id_keys(student.id), *self._name_keys(student.name)):
                self._index[key].add(place)
            if student.email:
                self._index["near id", id_key(student.email)].add(place)

    @staticmethod
    def _id_keys(id_: str) -> list[tuple[str, object]]:
        loose = id_key(id_)
        return [("id", id_), ("near id", loose), ("login", loose.partition("@")[0])] if id_ else []

    @staticmethod
    def _name_keys(name: str) -> list[tuple[str, object]]:
        keys = [("name", name), ("near name", name_key(name)), ("words", name_words(name))]
        return [key for key in keys if key[1]]

    def _first(self, keys: list[tuple[str, object]]) -> set[int]:
        return next((self._index[key] for key in keys if key in self._index), set())

    def by_id(self, ids: Sequence[str]) -> set[int]:
        return self._first([key for id_ in ids for key in self._id_keys(id_)])

    def by_name(self, name: str) -> set[int]:
        return self._first(self._name_keys(name))
