"""Small templates, written on the spot."""

from pathlib import Path

import qgen
from qgen.engine.lookup import one_question

SAMPLES = Path(__file__).parent / "samples" / "templates"

STRUT = """
title = "Strut"
concept = "tests"
difficulty = "easy"
question = "A rod of diameter {{ d }} and length {{ L }} is {{ ends }}."

[given]
ends = { table = "ends", only = ["fixed-free", "fixed-fixed"] }
E = { si = "200 GPa", us = "29000 ksi" }
d = { si = "20..40 by 5 mm", us = "1..2 by 0.25 in" }
L = { si = "2..4 by 0.5 m", us = "6..12 ft" }

[steps]
I = { is = "circle_I(d)", why = "Second moment of area" }
Le = { is = "effective_length(K, L)", why = "Effective length" }
Pcr = { is = "euler_load(E, I, Le)", why = "Euler's load" }

[[ask]]
find = "Pcr"
mistakes = ["ignores-k", "polar-for-i", "drops-pi-squared", "radius-for-diameter", "inverts-k"]
"""


def strut(folder, *edits, name="strut"):
    """Write the strut template with each (old, new) edit made, and give its path."""
    text = STRUT
    for old, new in edits:
        assert old in text
        text = text.replace(old, new, 1)
    path = folder / f"{name}.toml"
    path.write_text(text, encoding="utf-8")
    return path


def pinned(source, units="si", style=None, **pins):
    request = qgen.Request((str(source),), seed=1, units=units, style=style)
    return one_question(request, tuple(pins.items()))
