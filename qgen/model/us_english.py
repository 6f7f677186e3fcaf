"""British words and their US forms. Old question codes depend on this list: add to it with care."""

import re

_WORDS = {
    "polar second moment of area": "polar moment of inertia",
    "second moments of area": "moments of inertia",
    "second moment of area": "moment of inertia",
    "second moments": "moments of inertia",
    "second moment": "moment of inertia",
    "below the line": "in the denominator",
    "above the line": "in the numerator",
    "above or below the line": "in the numerator or the denominator",
    "aluminium": "aluminum",
    "anticlockwise": "counterclockwise",
    "behaviour": "behavior",
    "centimetre": "centimeter",
    "centred": "centered",
    "centre": "center",
    "fibre": "fiber",
    "labelled": "labeled",
    "metre": "meter",
    "millimetre": "millimeter",
    "neighbouring": "neighboring",
    "per cent": "percent",
    "storey": "story",
    "towards": "toward",
    "downwards": "downward",
    "upwards": "upward",
    "working": "work",
}
# "working" stays where it is an adjective, as in "working load".
_BRITISH = re.compile(
    rf"\b({'|'.join(_WORDS)})(s?)\b(?!(?<=working) (?:load|stress|moment|unit|out))", re.IGNORECASE
)


def in_us_english(words: str) -> str:
    def changed(found: re.Match[str]) -> str:
        word = _WORDS[found[1].lower()] + found[2]
        return word[0].upper() + word[1:] if found[1][0].isupper() else word

    return _BRITISH.sub(changed, words)


def in_us_exam_english(words: str) -> str:
    """For qgen's own sentences on a paper, where a mark is never anything but a point."""
    words = words.replace("marked right", "counted as correct").replace("Marking", "Grading")
    return re.sub(r"\b([Mm])ark(s?)\b", _as_point, in_us_english(words))


def _as_point(found: re.Match[str]) -> str:
    return f"{'P' if found[1] == 'M' else 'p'}oint{found[2]}"
