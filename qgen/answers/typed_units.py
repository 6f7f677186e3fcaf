"""The unit after a typed number. What is asked decides a word's meaning: kn is kN."""

import re
from itertools import product

from qgen.answers.spellings import EXACT, MEANINGS
from qgen.answers.typed import FLAGS, Unreadable
from qgen.errors import QgenError
from qgen.quantities.units import NUMBER, Unit, dimension_name, superscript, unit

# Phrases, each brought to the form that FACTOR reads.
PHRASES = [
    (re.compile(pattern, FLAGS), instead)
    for pattern, instead in (
        (r"[()\[\]{}]", ""),
        (r"(?:°|\bdeg(?:rees?)?\.?) ?(c|f|k|celsius|centigrade|fahrenheit|kelvin)\b", r"\1"),
        (r"\b([cf])°", r"\1"),
        (r"\bper cent\b", "%"),
        (r"\b(kilo|mega|giga|milli|centi)[ -](?=[a-z]{4})", r"\1"),
        (r"\b(?:pound|lb)s?[ _-](force|mass)\b", r"pound\1"),
        (r" squared\b", "^2"),
        (r"\b(?:square |sq\.? ?)([a-z]+)", r"\1^2"),
        (r"\b(?:cubic|cu\.?) ([a-z]+)", r"\1^3"),
        (r" cubed\b", "^3"),
        (r"\bper ", "/"),
        (r"''", '"'),
        (r"^1 ?/", "/"),
        (r"\.(?=[ /^]|$)", ""),
    )
]
FACTOR = re.compile(r""" ?([*/·.-]?) ?([a-zμ_]+|[°%$#"'])(?:(?: ?\^ ?)?(-?\d))?""", FLAGS)
MOST_FACTORS = 4
ANGLES = ("deg", "rad", "mrad")

Factors = tuple[tuple[str, int], ...]


def what_is_asked(asked: Unit) -> str:
    if asked.name in ANGLES:
        return "An angle is asked. Give it in degrees or radians."
    if asked.dimension == NUMBER:
        return "A pure number is asked, with no unit."
    name, label = dimension_name(asked.dimension), asked.label.replace("× ", "")
    return f"{name[0].upper()}{name[1:]} is asked. Give it in {label}, or a unit of that kind."


def read_unit(text: str, asked: Unit) -> tuple[float, str]:
    """Its size in N, m, s and K, and its label."""
    for pattern, instead in PHRASES:
        text = pattern.sub(instead, text)
    text, choices = text.strip(), list[list[Factors]]()
    while text:
        found = FACTOR.match(text)
        if not found or len(choices) == MOST_FACTORS:
            raise Unreadable(what_is_asked(asked))
        choices.append(_senses(found[2], -1 if found[1] == "/" else 1, int(found[3] or 1), asked))
        text = text[found.end() :]
    for senses in product(*choices):
        factors = tuple(factor for sense in senses for factor in sense)
        if factors and (size := _size_if_fit(factors, asked)):
            return size, _label(factors)
    raise Unreadable(what_is_asked(asked))


def _senses(word: str, sign: int, power: int, asked: Unit) -> list[Factors]:
    """What one word may mean: a unit, or two run together as in kNm."""
    if names := _names(word, asked):
        return [((name, sign * power),) for name in names]
    senses: list[Factors] = []
    for cut in range(1, len(word)):
        for first, second in product(_names(word[:cut], asked), _names(word[cut:], asked)):
            senses.append(((first, sign), (second, sign * power)))
    if len(word) > 1:
        senses.append(((word, sign * power),))  # left to Pint
    return senses


def _names(word: str, asked: Unit) -> list[str]:
    if word in EXACT:
        return [EXACT[word]]
    lower = word.lower()
    singular = lower.removesuffix("s") if len(word) > 2 else lower
    names = MEANINGS.get(lower) or MEANINGS.get(singular, [])
    if asked.name in ("degC", "degF") and "deg" in names:
        return [asked.name]
    if lower == "k" and "kip" in asked.name:
        return ["kip"]
    return names


def _size_if_fit(factors: Factors, asked: Unit) -> float:
    """Zero where they do not make the kind of quantity asked."""
    size, dimension = 1.0, NUMBER
    for name, power in factors:
        try:
            each = unit(name)
        except QgenError:
            return 0
        if each.dimension == NUMBER and not _suits(name, asked):
            return 0
        size *= each.size**power
        dimension = tuple(a + b * power for a, b in zip(dimension, each.dimension, strict=True))
    return size if dimension == asked.dimension else 0


def _suits(name: str, asked: Unit) -> bool:
    """Angles and percentages both have no dimension, but one cannot be given as the other."""
    if name == "%":
        return asked.dimension == NUMBER and asked.name not in ANGLES
    if name == "rad":
        return asked.name != "%"
    return name in ANGLES and bool(re.search(r"deg\b|rad", asked.name))


def _label(factors: Factors) -> str:
    label = ""
    for name, power in factors:
        label += "/" if power < 0 else "·" if label else ""
        label += unit(name).label + (superscript(abs(power)) if abs(power) != 1 else "")
    return label
