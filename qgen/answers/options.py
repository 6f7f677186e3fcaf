"""Read which option was chosen, or in what order the items were put."""

import re
from contextlib import suppress

from qgen.answers.quantities import read_quantity
from qgen.answers.result import DecimalMark
from qgen.answers.typed import FLAGS, Unreadable, folded, tidy
from qgen.model.question import LETTERS, Part, lettered

LETTER = re.compile(
    r"(?:(?:option|choice|answer|ans)\b ?(?:is |[:=] ?)?)?"
    r"""[(\["']?([a-j])(?:[)\]"'.:,;!]+ ?|$| - | )(.*)""",
    FLAGS,
)
BETWEEN_LETTERS = re.compile(r"\b(?:then|and)\b|[-\s,;.<>→/|()\[\]]", FLAGS)
_WORD = re.compile(r"(?<![^\W_])-(?=[0-9])|[0-9]+(?:\.[0-9]+)?|[^\W\d_]+|[<>≤≥=/+^√%]")
PURE_NUMBER = re.compile(r"[-\d./ %]+(?: times)?", FLAGS)
NEAR = 0.005  # how near a typed number must be to an option's, where the part has no tolerance


def read_choice(typed: str, part: Part, mark: DecimalMark = ".") -> int:
    """The option's index: by its letter, its words, or its number."""
    count = len(part.options)
    for index, option in enumerate(part.options):  # as printed, however long
        printed = (option.text.plain, part.key.plain) if option.correct else (option.text.plain,)
        if len(typed) > 3 and typed.removeprefix(f"{LETTERS[index]}. ") in printed:
            return index
    text = tidy(typed)
    lead = LETTER.fullmatch(text)
    letter = LETTERS.index(lead[1].upper()) if lead else count
    if lead and letter < count and not lead[2]:
        return letter
    if len(named := _named(text, part, mark)) == 1:
        return named[0]
    if lead and letter in _named(lead[2], part, mark):
        return letter
    raise Unreadable(f"Type the letter of one option, A to {LETTERS[count - 1]}.")


def read_order(typed: str, count: int) -> tuple[int, ...]:
    letters = BETWEEN_LETTERS.sub("", tidy(typed)).upper()
    if sorted(letters) != list(LETTERS[:count]):
        raise Unreadable(f"Type each of the letters A to {LETTERS[count - 1]} once, in order.")
    return tuple(map(LETTERS.index, letters))


def _words(text: str) -> list[str]:
    return _WORD.findall(folded(text).lower())


def _named(text: str, part: Part, mark: DecimalMark) -> list[int]:
    """The options that the text may name, by the strictest test that any passes."""
    texts = [option.text.plain for option in part.options]
    said, worded = _words(text), [_words(each) for each in texts]
    if not said:
        return []
    if same := [index for index, each in enumerate(texts) if folded(each) == text]:
        return same
    if part.value is not None:
        return _by_value(text, part, [option.value for option in part.options], mark)
    if same := [index for index, words in enumerate(worded) if words == said]:
        return same
    with suppress(Unreadable):
        order = lettered(read_order(text, min(len(worded[0]), len(LETTERS))))
        if order in texts:
            return [texts.index(order)]
    return _by_value(text, part, [_pure_number(each) for each in texts], mark) or [
        index
        for index, words in enumerate(worded)
        if (words[: len(said)] == said and len("".join(said)) > 1) or words[:2] == ["line", *said]
    ]


def _pure_number(text: str) -> float | None:
    if not PURE_NUMBER.fullmatch(folded(text)):
        return None
    try:
        return read_quantity(text, "")[0].value
    except Unreadable:
        return None


def _by_value(text: str, part: Part, values: list[float | None], mark: DecimalMark) -> list[int]:
    if all(value is None for value in values):
        return []
    try:
        readings = read_quantity(text, part.unit, mark)
    except Unreadable:
        return []
    for reading in readings:
        near = [
            (abs(reading.value - value), index)
            for index, value in enumerate(values)
            if value is not None
            and abs(reading.value - value) <= (part.tolerance or NEAR) * abs(value)
        ]
        if near:
            return [min(near)[1]]
    return []
