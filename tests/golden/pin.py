"""Pins the seeds of templates not yet in seeds.jsonl: python -m tests.golden.pin

A line that is there is never rewritten, since codes printed on keys depend on it.
"""

import json
from pathlib import Path

import qgen
from qgen.engine.library import Library

PINNED = Path(__file__).with_name("seeds.jsonl")


def facts(template, units, style):
    """What must never change about the question: all but its wording."""
    request = qgen.Request(template, count=1, seed=1, units=units, style=style)
    question = qgen.to_json(*qgen.draw(request))
    givens = [
        each["value"] if isinstance(each, dict) else each for each in question["givens"].values()
    ]
    parts = []
    for part in question["parts"]:
        options = part.get("options", ())
        key = [float(f"{part['answer']['value']:.8g}")] if "answer" in part else []
        right = ["ABCDEFGHIJ"[n] for n, option in enumerate(options) if option["correct"]]
        values = [option["value"] for option in options if "value" in option]
        parts.append([*key, *right, *values, *part.get("order", ())])
    return [template, units, style, question["code"], givens, parts]


def pinned():
    return [json.loads(line) for line in PINNED.read_text("utf-8").splitlines()]


if __name__ == "__main__":
    PINNED.touch()
    known = {line[0] for line in pinned()}
    with PINNED.open("a", encoding="utf-8", newline="\n") as file:
        for header in (each for each in Library().headers if each.id not in known):
            for units in header.systems:
                for style in ("numeric", "choice"):
                    print(json.dumps(facts(header.id, units, style)), file=file)
