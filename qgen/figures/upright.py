"""An upright column on its supports, which several kinds of figure share."""

from functools import lru_cache
from itertools import zip_longest
from typing import NamedTuple

from qgen.figures import buckling, symbols
from qgen.figures.scene import BUCKLED, HIDDEN, INK, MEMBER, Scene
from qgen.figures.settings import MOST_BRACES, Label, Settings
from qgen.model.question import Measure

HEIGHT = 124
SWAY = 13

_TOP_WORDS = {"guided": "guided (free to sway but not to rotate)"}
_TOP_SKETCH = {
    "fixed": ("▨│█│▨",),
    "pinned": ("▨∘▷○   ",),
    "guided": ("═══════", "∘ ∘", "← ━┳━ →"),
    "free": ("╻",),
}
_BASE_SKETCH = {"fixed": ("┃", "▨▨┻▨▨"), "pinned": ("○", "▨▨△▨▨")}
_AXIS = 5  # the sketch's column of characters that the member stands in


class Braces(NamedTuple):
    number: int = 0
    secret: bool = False  # their number is an answer, so only the key draws them

    def seen(self, solved: bool) -> int:
        return 0 if self.secret and not solved else self.number


def read_braces(settings: Settings, suffix: str = "") -> Braces:
    braces, segments = "braces" + suffix, "segments" + suffix
    settings.at_most_one(braces, segments)
    for name, extra in ((braces, 0), (segments, 1)):
        if name in settings.given:
            value = settings.given[name]
            number = settings.count(name, extra, MOST_BRACES + extra) - extra
            return Braces(number, isinstance(value, Measure) and not value.shown)
    return Braces()


class Upright(NamedTuple):
    """The base stands at y = HEIGHT, however tall the column is drawn."""

    ends: str
    load: Label | None
    braces: int = 0
    mode: int = 0  # of the buckled shape; 0 draws none
    solved: bool = False
    height: float = HEIGHT

    def draw(self, length: Label | None = None, caption: Label | str = "") -> Scene:
        scene = Scene()
        scene.place(_loaded(self))
        if length:
            scene.place(dimension(length, self.ends, self.height))
        scene.write(0, HEIGHT + 26, caption)
        return scene

    def supports(self, scene: Scene) -> float:
        """Draw the ends and the braces. Returns where the load bears."""
        base, top = self.ends.split("-")
        symbols.held_end(scene, symbols.Seat(0, HEIGHT), base)
        for step in range(self.braces):
            symbols.brace(scene, HEIGHT - self.height * (step + 1) / (self.braces + 1))
        return symbols.loaded_end(scene, HEIGHT - self.height, top)

    def buckle(self, scene: Scene, sway: float = SWAY) -> None:
        if not self.mode:
            return
        shape = buckling.mode(self.ends, self.braces, self.mode)
        sway *= min(1, 0.1 * self.height / shape.k)  # short waves are drawn shallower
        points = [(sway * w, HEIGHT - self.height * x) for x, w in shape.points]
        scene.line(BUCKLED, *points)
        if self.ends.endswith("guided"):
            x, y = points[-1]
            scene.rectangle(HIDDEN, x - 10, y - 6, x + 10, y)
        if self.solved and not self.braces:
            for x, w in shape.inflections:
                scene.disc(INK, sway * w, HEIGHT - self.height * x, 2.4)

    def words(self, length: Label | None = None) -> str:
        """Follows "A column" or "Column B"."""
        base, top = self.ends.split("-")
        held = f"{base} at the base and {_TOP_WORDS.get(top, top)} at the top"
        words = f" of length {length} is " if length else " is "
        words += f"{base} at both ends" if base == top else held
        if self.braces == 1:
            words += ", with a lateral brace at mid-height"
        elif self.braces:
            words += f", with {self.braces} equally spaced lateral braces"
        return f"{words}, and {self.shape_words()}" if self.mode else words

    def shape_words(self) -> str:
        bulges = buckling.mode(self.ends, self.braces, self.mode).bulges
        sides = "one side" if bulges == 1 else f"alternate sides, in {bulges} lobes"
        return f"is shown buckled to {sides}"

    def sketch(self, *captions: Label | str | None, beside: str = "", waves: int = 1) -> list[str]:
        """`waves` makes it as tall as a neighbour with so many half-waves."""
        base, top = self.ends.split("-")
        spans = max(self.braces + 1, self.mode, waves)
        count = spans * {1: 6, 2: 4, 3: 3}.get(spans, 2)
        count += -count % (self.braces + 1)
        rows = [_centred(str(self.load)), _centred("↓")] if self.load else []
        rows += [_centred(row).rstrip() for row in _TOP_SKETCH[top]]
        if top == "guided":
            rows[-2] = rows[-2].ljust(_AXIS + 5) + "can sway,"
            rows[-1] += " not turn"
        for step in range(1, count):
            braced = self.braces and step % (count // (self.braces + 1)) == 0
            cells = list(("▨──┨" if braced else "┃").rjust(_AXIS + 1).ljust(_AXIS + 4))
            if self.mode:
                points = buckling.mode(self.ends, self.braces, self.mode).points
                offset = round(3 * points[round((1 - step / count) * (len(points) - 1))][1])
                if offset and not braced:
                    cells[_AXIS + offset] = "·"
            rows.append(f"{''.join(cells)} {beside if step == count // 2 else ''}".rstrip())
        return rows + [_centred(str(row)) for row in (*_BASE_SKETCH[base], *captions) if row]


@lru_cache(maxsize=512)
def _loaded(column: Upright) -> Scene:
    scene = Scene()
    scene.line(MEMBER, (0, HEIGHT - column.height), (0, HEIGHT))
    symbols.load(scene, 0, column.supports(scene), column.load)
    column.buckle(scene)
    return scene


@lru_cache(maxsize=1024)
def dimension(length: Label, ends: str, height: float = HEIGHT) -> Scene:
    scene = Scene()
    base, top = ends.split("-")
    # The extension lines stop short of the supports' symbols.
    above = {"pinned": -22, "guided": -13, "fixed": -17, "free": -5}[top]
    below = {"pinned": -6, "fixed": -19}[base]
    symbols.height(scene, -35, (above, HEIGHT - height), (below, HEIGHT), length)
    return scene


def load_words(load: Label | None, whose: str = "It") -> str:
    return f" {whose} carries an axial load {load} at the top." if load else ""


def side_by_side(sketches: list[list[str]]) -> str:
    """Sketches in a row, level at the bottom."""
    widths = [max(map(len, rows)) + 2 for rows in sketches]
    levels = zip_longest(*[reversed(rows) for rows in sketches], fillvalue="")
    lines = ["".join(map(str.ljust, level, widths)).rstrip() for level in levels]
    return "\n".join(reversed(lines))


def _centred(words: str) -> str:
    return " " * (_AXIS - len(words) // 2) + words
