"""Small questions with round keys, and the table of typed answers that is run against them."""

import tomllib
from dataclasses import replace
from pathlib import Path

from qgen.model.question import (
    Criterion,
    Misconception,
    Mistake,
    Option,
    Part,
    Question,
    Replay,
    Solution,
)
from qgen.model.text import Text


def mistake(ids, value=0.0, order=()):
    causes = [Misconception(i, f"did {i}", f"Why {i}?", f"Mend {i}.") for i in ids.split("+")]
    return Mistake(tuple(causes), value, order)


def number(value, unit, name="x", tolerance=0.02, **more):
    return Part(name, "number", Text.of("Find it."), 2, Text.of(f"{value:g} {unit}"), None,
                value, unit, tolerance, **more)  # fmt: skip


def listed(kind, *options, name="x", **more):
    options = tuple(Option(Text.of(each)) if isinstance(each, str) else each for each in options)
    return Part(name, kind, Text.of("Which?"), 1, Text.of("The key"), options=options, **more)


def right(text, **more):
    return Option(Text.of(text), True, **more)


def as_choice(part, *wrong):
    options = [Option(Text.of(f"{m.value:g} {part.unit}"), False, m.value, m) for m in wrong]
    key = right(part.key.plain, value=part.value)
    return replace(part, kind="choice", options=(options[0], key, *options[1:]), mistakes=wrong)


def question(*parts, units="si", replay=None):
    blank = Solution(Text(), (), Text())
    return Question("code", "template", "Title", "concept", "easy", units, "numeric",
                    Text.of("A column."), Text(), (), parts, blank, replay=replay)  # fmt: skip


LOAD = number(
    1086, "kN",
    mistakes=(mistake("quarter", 271.5), mistake("double", 2172), mistake("nearly-double", 2200)),
    combined=(mistake("quarter+double", 543), mistake("nearly-double+other", 2175)),
)  # fmt: skip

# Le = 2 m. Pcr = 400 kN·m² / Le², the allowable load is half that, and 60 kN is applied.
CHAIN = Replay(
    {"Le": 2000.0, "Pcr": 1e5, "Pa": 5e4},
    (("Pcr", ("div", 4e11, ("pow", "Le", 2.0))), ("Pa", ("div", "Pcr", 2.0))),
)
LENGTH, CRITICAL = number(2, "m", "Le"), number(100, "kN", "Pcr")
SAFE = listed(
    "choice",
    Option(Text.of("Safe"), when=("gt", "Pa", 6e4)),
    right("Not safe", when=("lt", "Pa", 6e4)),
)
RANKED = [Option(Text.of("A load"), when=load) for load in ("Pcr", 1.5e5, 3e5)]

QUESTIONS = {
    "force": question(LOAD),
    "small-force": question(number(2.692, "kN")),
    "kips": question(number(12.5, "kip"), units="us"),
    "pounds": question(number(12, "lbf"), units="us"),
    "second-moment": question(number(2.2, "10^6 mm^4", mistakes=(mistake("double", 4.4),))),
    "area": question(number(20, "mm^2")),
    "stress": question(number(250, "MPa")),
    "moment": question(number(3, "kN*m")),
    "stiffness": question(number(40, "kN/m")),
    "inches": question(number(66, "in"), units="us"),
    "stock-size": question(number(1.25, "in", tolerance=0), units="us"),
    "count": question(number(3, "", tolerance=0, mistakes=(mistake("unrounded", 2.3456),))),
    "ratio": question(number(0.25, "")),
    "factor": question(number(0.7, "")),
    "percentage": question(number(25, "%")),
    "rise": question(number(35, "degC")),
    "expansion": question(number(12, "10^-6 /degC")),
    "angle": question(number(30, "deg")),
    "money": question(number(45, "$")),
    "mass": question(number(28, "lbm"), units="us"),
    "negative": question(number(-40, "MPa")),
    "choice": question(
        listed(
            "choice",
            Option(Text.of("Euler's curve"), mistake=mistake("stocky")),
            right("Johnson's parabola"),
            Option(Text.of("A straight line"), remark="No line is used here."),
            penalty=0.25,
        )
    ),
    "choice-of-factors": question(listed("choice", "2", right("1/4"), "4 times", "0.5")),
    "choice-of-lines": question(listed("choice", "Line 1 (Area)", right("Line 3 (Load)"))),
    "choice-of-orders": question(listed("choice", "A, B, C", "C, A, B", right("B, A, C"))),
    "choice-of-loads": question(as_choice(LOAD, *LOAD.mistakes[:2])),
    "order": question(
        listed("order", *"xyz", order=(1, 0, 2), mistakes=(mistake("reversed", order=(2, 0, 1)),))
    ),
    "words": question(listed("text", rubric=(Criterion(Text.of("Says why"), 1),))),
    "chain": question(
        LENGTH, CRITICAL, number(50, "kN", "Pa", mistakes=(mistake("no-factor", 100),)), SAFE,
        replay=CHAIN,
    ),
    "chain-of-choices": question(
        as_choice(LENGTH, mistake("half", 1), mistake("double", 4)),
        as_choice(CRITICAL, mistake("half", 400), mistake("double", 25)),
        replay=CHAIN,
    ),
    "chain-to-order": question(LENGTH, listed("order", *RANKED, order=(0, 1, 2)), replay=CHAIN),
    "chain-to-stock": question(
        number(42, "mm", "least"),
        number(45, "mm", "side", tolerance=0),
        number(2025, "mm^2", "area"),
        replay=Replay(
            {"least": 42.0, "side": 45.0, "area": 2025.0},
            (("side", ("up", "least", 40.0, 45.0, 50.0)), ("area", ("pow", "side", 2.0))),
        ),
    ),
}  # fmt: skip
QUESTIONS = {name: replace(each, template=name) for name, each in QUESTIONS.items()}

TABLE = tomllib.loads(Path(__file__).with_name("typed_answers.toml").read_text(encoding="utf-8"))


def answers_of(row):
    """Each is one answer a part."""
    typed = [each if isinstance(each, list) else [each] for each in row["typed"]]
    return [[answer * row.get("repeated", 1) for answer in each] for each in typed]


def summary(result):
    """A Result in the form that both graders are compared in."""
    return {
        "verdict": result.verdict,
        "marks": result.marks,
        "reading": result.reading,
        "mistakes": [each.id for each in result.mistakes],
        "feedback": result.feedback,
        "certainty": result.certainty,
        "likely": [each.id for each in result.likely],
    }


def check_row(row, answers, found):
    """`found` is the summary of the last part answered."""
    assert found["verdict"] == row["verdict"], answers
    assert found["mistakes"] == row.get("mistakes", []), answers
    assert row.get("says", "") in found["feedback"], answers
    for key in ("reading", "marks"):
        assert found[key] == row.get(key, found[key]), answers
