"""Figures of every kind, over the extremes of realistic values."""

import math

from qgen.figures.settings import ENDS
from qgen.model.question import Figure, Measure


def given(symbol, value, unit="mm"):
    size = {"m": 1e3, "kN": 1e3, "GPa": 1e3, "°": math.pi / 180}.get(unit, 1)
    gap = "" if unit == "°" else "\u00a0"
    return Measure(value * size, symbol, f"{value:g}{gap}{unit}".strip())


def hidden(symbol, value):
    return Measure(value, symbol, "")


def figure(kind, **settings):
    return Figure(kind, settings, "si")


def section(shape, **sizes):
    return (shape, *[given(symbol, value) for symbol, value in sizes.items()])


L, P = given("L", 12.25, "m"), given("P", 1250, "kN")
STEEL = {"E": given("E", 200, "GPa"), "fy": given("f_y", 250, "MPa")}
PINNED = {"ends": "pinned-pinned", "length": L, "load": P}

SECTIONS = [
    section("circle", d=40),
    section("tube", d=168.3, t=1.5),
    section("tube", d=20, t=8),
    section("hollow", d_o=100, d_i=80),
    section("hollow", d_o=100, d_i=10),
    section("square", a=75),
    section("rect", b=5, h=100),
    section("rect", b=200, h=10),
    section("box", b=50, h=150, t=4),
    section("box", b=200, h=60, t=12.5),
    section("square-box", b=100, t=5),
    section("i", h=600, b=150, t_w=9.4, t_f=14.6),
    section("i", h=150, b=300, t_w=20, t_f=40),
    section("tee", h=200, b=80, t_w=10, t_f=10),
    section("tee", h=80, b=200, t_w=6, t_f=25),
    section("plates", t=10, h=200, s=150),
    section("plates", t=25, h=100, s=5),
    section("channels", h=300, b=90, t_w=9, t_f=15, s=200),
    section("channels", h=200, b=75, t_w=6, t_f=12, s=0),
    section("covered-i", h=300, b=150, t_w=7, t_f=11, b_p=250, t_p=12),
    section("covered-i", h=200, b=200, t_w=9, t_f=15, b_p=150, t_p=20),
    ("i",),
    ("rect", "b", "2b"),
]


def _angles(kind, name, values, **settings):
    return [figure(kind, **{name: given("θ", each, "°")}, load=P, **settings) for each in values]


SAMPLES = [
    *[
        figure("column", ends=ends, length=L, section=s)
        for ends, s in zip(ENDS, SECTIONS[::2], strict=False)
    ],
    figure("column", **PINNED, braces=1.0),
    figure("column", **PINNED, braces=9.0),
    figure("column", ends="fixed-free", length="L", braces=2.0, load=hidden("P_cr", 9)),
    figure("column", **PINNED, mode=3.0, buckled=True),
    figure("column", **PINNED, spring=given("k", 1250, "kN/m")),
    figure("column", **PINNED, eccentricity=given("e", 12.5), section=SECTIONS[1]),
    figure("column", ends="fixed-free", length=L, load=P, eccentricity=given("e", 125)),
    figure("column", **PINNED, bow=given("δ_0", 2.5)),
    figure("column", **PINNED, moment=given("M", 12.5, "kN·m")),
    figure("column", ends="fixed-pinned", length=L, heat=hidden("ΔT", 40), section=SECTIONS[0]),
    figure("columns", ends=ENDS[:4], length=tuple(given("L", x, "m") for x in (1.25, 12, 5, 3))),
    figure("columns", ends=ENDS[3:], length=("L", "1.5L", "L/2"), section=SECTIONS[5]),
    figure(
        "planes",
        ends_x="fixed-free",
        ends_y="fixed-pinned",
        braces_y=2.0,
        length=L,
        section=SECTIONS[11],
    ),
    figure("planes", **PINNED, braces_y=1.0, critical=(2.0, 1.0), axes=("y", "z"), section="i"),
    figure("column", **PINNED, local=(1.0, 2.0), section=SECTIONS[10]),
    figure("column", **PINNED, crushing=(1.0, 2.0)),
    figure("column", **PINNED, section=SECTIONS[14], centroid=False),
    figure("modes", ends="pinned-pinned", modes=(1.0, 2.0, 3.0, 10.0), length=L),
    figure("modes", ends="fixed-fixed", modes=(1.0, 2.0), names=("A", "B")),
    *[figure("section", section=each) for each in SECTIONS],
    figure("section", section=SECTIONS[0], other=SECTIONS[1], names=("Solid", "Hollow")),
    figure("curve", **STEEL, slenderness=hidden("λ", 130)),
    figure("curve", **STEEL, curves=("euler", "johnson", "rankine", "perry"), slenderness=60.0),
    Figure(
        "curve", {"E": 10400.0, "fy": 73.0, "curves": ("aisc", "ec3"), "slenderness": 210.0}, "us"
    ),
    *_angles("truss", "angle", (15, 30, 45, 60, 75), span=given("s", 12.5, "m")),
    *_angles("truss", "left_angle", (20, 80), right_angle=given("β", 60, "°"), length=L),
    figure("truss", span=given("s", 6, "m"), height=given("h", 4, "m"), length=hidden("L", 5)),
    *_angles("bracket", "angle", (15, 35, 70), span=given("a", 2.5, "m"), length=L),
    *_angles("bracket", "angle", (20, 60), strut="horizontal", length=L),
    figure("bracket", strut="horizontal", span=given("a", 4, "m"), height=given("h", 3, "m")),
    figure("spring-bar", spring="rotational", stiffness=given("k_θ", 12, "kN·m/rad"), length=L),
    figure("spring-bar", spring="lateral", stiffness=given("k", 12, "kN/m"), length=L, load=P),
    figure("plate", width=given("b", 300), thickness=given("t", 2.5)),
    figure(
        "plate",
        edges="one-free",
        width=given("b", 300),
        length=given("a", 300),
        stress=hidden("σ_cr", 9),
    ),
    figure("cylinder", radius=given("R", 1250), thickness=given("t", 2.5), length=L, load=P),
    figure("cylinder", diameter=given("D", 12, "m"), length=given("L", 2, "m")),
    figure("beam", supports="simple", length=L, load=P, section=SECTIONS[8]),
    figure("beam", supports="simple", length=L, uniform_load=given("w", 12, "kN/m")),
    figure("beam", supports="cantilever", length=L, load=P),
    figure("beam", supports="cantilever", length=L, uniform_load="w"),
]
