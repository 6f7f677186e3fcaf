"""One column: plain, braced, bowed, loaded off its axis, bent by end moments, or heated."""

import math
from typing import ClassVar

from qgen.figures import buckling, symbols
from qgen.figures.cross_section import SECTION_SETTINGS, read_section, section_words
from qgen.figures.kind import FigureKind
from qgen.figures.scene import BUCKLED, CENTRE_LINE, LINE, MEMBER, THIN, Scene
from qgen.figures.section_drawing import draw_section
from qgen.figures.settings import ENDS, MOST_MODES, Label, Settings
from qgen.figures.upright import HEIGHT, SWAY, Upright, dimension, load_words, read_braces

_PINNED, _CANTILEVER = "pinned-pinned", "fixed-free"
# Each extra, the ends that it can be drawn with, and how it is told.
_EXTRAS = {
    "spring": ((_PINNED,), " A lateral spring {} holds it at mid-height."),
    "eccentricity": ((_PINNED, _CANTILEVER), ""),
    "bow": ((_PINNED,), " It has an initial bow of {} at mid-height."),
    "moment": ((_PINNED,), " Equal and opposite end moments {} bend it in single curvature."),
    "heat": (("fixed-fixed", "fixed-pinned", _PINNED), ""),
}
# Each failure that may come before the column buckles as a whole, and its caption in the key.
_RIVALS = {"local": "Walls buckle first", "crushing": "Crushes first"}
_RIPPLES = 6
_ARM = 24  # of an eccentric load
_BOW = 8
_BETWEEN_WALLS = 160


class Column(FigureKind):
    settings = (
        "ends",
        "length",
        "load",
        *SECTION_SETTINGS,
        "braces",
        "segments",
        "mode",
        "buckled",
        *_EXTRAS,
        *_RIVALS,
    )
    usual: ClassVar = {"ends": "ends", "length": "L", "load": "P"}

    def __init__(self, settings: Settings) -> None:
        self.ends = settings.choice("ends", ENDS)
        self.length = settings.label("length")
        self.load = settings.label("load", "P")
        self.section = read_section(settings)
        self.braces = read_braces(settings)
        self.buckled = settings.flag("buckled")
        self.extra, self.extra_label = "", Label("")
        for name, (suitable, _) in _EXTRAS.items():
            if name in settings.given:
                settings.at_most_one(*_EXTRAS, "braces", "segments")
                if self.ends not in suitable:
                    raise settings.fault(name, f"needs {' or '.join(suitable)} ends.")
                self.extra = name
                self.extra_label = settings.as_label(name, settings.given[name], zero=True)
        self.mode = 2 if self.extra == "spring" else 1
        if "mode" in settings.given and not self.braces.number:
            self.mode = settings.count("mode", 1, MOST_MODES)
        self.rival = _read_rival(settings)
        numbered = "mode" in settings.given and not self.braces.number
        caption = f"{Label(settings.symbol_of('mode', 'n'))} = {self.mode}" if numbered else ""
        self.key_caption = _RIVALS.get(self.rival, caption)

    def _upright(self, solved: bool) -> Upright:
        mode = self.mode if (solved or self.buckled) and not self.rival else 0
        return Upright(self.ends, self.load, self.braces.seen(solved), mode, solved)

    def draw(self, solved: bool) -> Scene:
        column = self._upright(solved)
        if self.extra == "heat":
            scene = self._heated(column.mode)
        elif self.extra:
            scene = self._with_extra(column)
        else:
            scene = column.draw(self.length, self.key_caption if solved else "")
        rippled = solved and self.rival == "local"
        if rippled:
            _ripple(scene)
        if self.section:
            section = draw_section(self.section, solved, rippled=rippled)
            if self.extra == "eccentricity":  # it fits between the two loads' labels
                scene.place(section, _ARM + 14 - section.left, HEIGHT / 2 + 4)
            else:
                scene.place_beside(section, 0 if self.extra == "heat" else HEIGHT / 2)
        return scene

    def _with_extra(self, column: Upright) -> Scene:
        scene, label, middle = Scene(), self.extra_label, HEIGHT / 2
        bow = _BOW if self.extra == "bow" else 0
        steps = [step / 16 for step in range(17)] if bow else [0, 1]
        scene.line(MEMBER, *[(bow * math.sin(math.pi * x), HEIGHT * x) for x in steps])
        seat = column.supports(scene)
        if self.extra == "eccentricity":
            self._eccentric(scene)
            # A pinned column bows away from the line of its load; a free top leans towards it.
            column.buckle(scene, -SWAY if self.ends == _PINNED else SWAY)
        else:
            symbols.load(scene, 0, seat, self.load)
            column.buckle(scene, {"moment": -SWAY, "bow": SWAY + _BOW}.get(self.extra, SWAY))
        if self.extra == "spring":
            symbols.spring(scene, 0, middle, label)
        elif self.extra == "bow":
            scene.line(CENTRE_LINE, (0, 0), (0, HEIGHT))
            symbols.arrow(scene, (-11, middle), (0, middle), THIN, 5)
            symbols.leader(scene, (bow + 1.5, middle), 30, middle, label)
        elif self.extra == "moment":
            for y, start, end in ((0, 62, -62), (HEIGHT, -25, 72)):
                *path, _, _, tip = points = symbols.arc(0, y, 18, 18, start, end)
                scene.line(LINE, *points[:-1])
                symbols.arrowhead(scene, path[-1], tip, 8)
                scene.write(23, y - 3, label, "start")
        if self.length:
            scene.place(dimension(self.length, self.ends))
        return scene

    def _eccentric(self, scene: Scene) -> None:
        scene.line(MEMBER, (-1.5, 0), (_ARM + 3, 0))
        if self.load:
            symbols.arrow(scene, (_ARM, -34), (_ARM, -1.5))
            scene.write(_ARM, -42, self.load)
        symbols.width(scene, -20, (0, -5), (_ARM, -5), None)
        scene.write(-5, -22, self.extra_label, "end")
        if self.ends == _PINNED:
            scene.line(MEMBER, (0, HEIGHT), (_ARM + 3, HEIGHT))
            if self.load:
                symbols.arrow(scene, (_ARM, HEIGHT + 25), (_ARM, HEIGHT + 1.5))
                scene.write(_ARM + 5, HEIGHT + 20, self.load, "start")

    def _heated(self, mode: int) -> Scene:
        scene, span = Scene(), _BETWEEN_WALLS
        scene.line(MEMBER, (0, 0), (span, 0))
        left, right = self.ends.split("-")
        symbols.held_end(scene, symbols.Seat(0, 0, symbols.LEFT), left)
        symbols.held_end(scene, symbols.Seat(span, 0, symbols.RIGHT), right)
        scene.write(span / 2, -22 if mode else -12, self.extra_label)
        if mode:
            points = buckling.mode(self.ends, 0, mode).points
            scene.line(BUCKLED, *[(span * x, -11 * w) for x, w in points])
        if self.length:
            symbols.width(scene, 28, (0, 19), (span, 19), self.length)
        return scene

    def words(self) -> str:
        label = self.extra_label
        if self.extra == "heat":
            left, right = self.ends.split("-")
            length = f" of length {self.length}" if self.length else ""
            words = (
                f"A bar{length} lies between two rigid walls, {left} at the left and {right} at "
                f"the right. It carries no load, and its temperature rises by {label}."
            )
        else:
            words = f"A column{self._upright(False).words(self.length)}."
            if self.extra == "eccentricity":
                where = "both ends, on the same side" if self.ends == _PINNED else "the top"
                load = f" {self.load}" if self.load else ""
                words += f" A compressive load{load} acts {label} from its axis, at {where}."
            else:
                words += load_words(self.load)
                words += _EXTRAS[self.extra][1].format(label) if self.extra else ""
        return words + section_words(self.section)

    def sketch(self, solved: bool) -> str:
        if self.extra == "heat":
            left, right = self.ends.split("-")
            bar = {"fixed": "▨┣", "pinned": "▨○"}[left] + "━" * 22
            bar += {"fixed": "┫▨", "pinned": "○▨"}[right]
            rows = [str(self.extra_label), bar, str(self.length or "")]
            return "\n".join([row.center(len(bar)).rstrip() for row in rows if row])
        extra = f"{self.extra} {self.extra_label}" if self.extra else ""
        beside = ", ".join(filter(None, (str(self.length or ""), extra)))
        rows = self._upright(solved).sketch(self.key_caption if solved else "", beside=beside)
        if solved and self.rival == "local":
            rows = [row.replace(" ┃ ", "≀┃≀") for row in [f"{row} " for row in rows]]
        return "\n".join([row.rstrip() for row in rows])


def _read_rival(settings: Settings) -> str:
    """The failure that comes before overall buckling, or "" if none does."""
    shares = {"": 1.0}
    for name in _RIVALS:
        if name in settings.given:
            settings.at_most_one(name, *_EXTRAS)
            if settings.flag("buckled"):
                settings.at_most_one(name, "buckled")
            own, overall = settings.pair(name, "its load or stress, then that of overall buckling")
            shares[name] = own / overall
    return min(shares, key=shares.__getitem__)


def _ripple(scene: Scene) -> None:
    """Short waves in the walls, on both sides of an axis that stays straight."""
    shares = [step / (12 * _RIPPLES) for step in range(12 * _RIPPLES + 1)]
    for side in (-1, 1):
        bulges = [(6 + 2.5 * math.sin(2 * math.pi * _RIPPLES * x), x) for x in shares]
        scene.line(BUCKLED, *[(side * out, 9 + (HEIGHT - 14) * x) for out, x in bulges])
