"""The short names printed on a paper: its label, and the check of its questions."""

from collections.abc import Container, Sequence

from qgen.model.question import Question
from qgen.model.random_stream import hashed

# With no vowels, a name spells no word. With no E and a letter first, it is never a number.
_LETTERS = "BCDFGHJKMNPQRSTVWXZ"
_SIGNS = _LETTERS + "23456789"


def label_for(seed: int, key: str, used: Container[str]) -> str:
    """Six characters, or more where those are in use."""
    return _spelled(hashed(seed, key, "label"), 6, used)


def check_of(questions: Sequence[Question]) -> str:
    """Made only from what a record of any format holds, so that all give the same check."""
    facts = [
        (question.code, part.key.plain, *(option.text.plain for option in part.options))
        for question in questions
        for part in question.parts
    ]
    return _spelled(hashed(*("\t".join(each) for each in facts)), 5)


def looks_like_check(text: str) -> bool:
    return len(text) == 5 and text[0].upper() in _LETTERS and set(text.upper()) <= set(_SIGNS)


def _spelled(bits: int, length: int, used: Container[str] = ()) -> str:
    bits, first = divmod(bits, len(_LETTERS))
    name = _LETTERS[first]
    while len(name) < length or name in used:
        bits, sign = divmod(bits, len(_SIGNS))
        name += _SIGNS[sign]
    return name
