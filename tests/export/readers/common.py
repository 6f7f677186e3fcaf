"""What every reader gives back: a file's questions as its platform would show and grade them.

The readers share no code with the exporters.
"""

from collections.abc import Callable
from dataclasses import dataclass, field
from html.parser import HTMLParser


@dataclass
class Box:
    """One thing to answer. `grade` takes a number, or an option's index, and gives a share of 1."""

    kind: str  # "number", "choice" or "text"
    grade: Callable[[float], float] | None = None
    options: list[str] = field(default_factory=list)
    feedback: Callable[[float], str] | None = None
    marks: float | None = None
    key: float | None = None  # the number that is shown as the right answer
    shuffled: bool = False
    unit: str = ""  # shown after it


@dataclass
class Read:
    text: str
    boxes: list[Box]
    group: str = ""
    name: str = ""  # where students may see it
    solution: str = ""
    images: dict[str, bytes] = field(default_factory=dict)  # those of the question, by name
    alt: str = ""


@dataclass
class Settings:
    """The quiz that one student gets."""

    minutes: float
    instructions: str
    slots: list[tuple[str, float, str]]  # pool, marks, section
    once: bool  # it is handed in once, as a whole
    tells: bool  # solutions are shown while others may still be sitting it


def squeezed(text):
    return " ".join(text.split())


class Page(HTMLParser):
    """What a browser shows of some HTML."""

    def __init__(self, html):
        super().__init__()
        self.runs, self.images, self.tags = [], {}, set()
        self.feed(html)
        self.close()
        self.text = squeezed("".join(self.runs)).replace("\\(\\displaystyle ", "\\(")

    def handle_data(self, data):
        self.runs.append(data)

    def handle_starttag(self, tag, attrs):
        self.tags.add(tag)
        if tag == "img":
            self.images[dict(attrs)["src"]] = dict(attrs)["alt"]
        if tag not in ("span", "b"):
            self.runs.append(" ")


def shown(html):
    return Page(html or "").text


def first_match(answers, key=None):
    """Grading and feedback from (low, high, share, feedback) rows, of which the first fit wins."""

    def row(typed):
        return next((each for each in answers if each[0] <= typed <= each[1]), (0, 0, 0, ""))

    return Box("number", lambda typed: row(typed)[2], feedback=lambda typed: row(typed)[3], key=key)


def one_of(options):
    """From (text, share, feedback) rows."""
    texts, shares, feedback = zip(*options, strict=True)
    return Box("choice", shares.__getitem__, list(texts), feedback.__getitem__)
