"""Pins today's built-in templates: python -m tests.golden.pin

printed.txt is written anew. codes.jsonl only grows, since printed keys depend on its codes.
"""

import json
from pathlib import Path

import qgen
from qgen.engine.library import Library
from tests.golden.facts import facts, read

CODES = Path(__file__).with_name("codes.jsonl")
PRINTED = Path(__file__).with_name("printed.txt")
# A sample of every template, unit system and style, made with commit 8ec7304.
FIRST_RELEASE = CODES.parents[1] / "samples" / "codes-format-1.jsonl"


def first_questions(header, styles=("numeric", "choice", "error")):
    for units in header.systems:
        for style in styles:
            try:
                yield from qgen.draw(qgen.Request(header.id, 1, 1, units, style=style))
            except qgen.QgenError:
                if style != "error":  # not every template has an error to find
                    raise


def printed(header):
    question = next(first_questions(header))
    return f"{question.code}\n{qgen.to_json(question)['text']}\n"


def pinned_codes():
    return read(FIRST_RELEASE) + read(CODES)


def pinned_texts():
    blocks = PRINTED.read_text("utf-8").split("\n== ")[1:]
    return dict(block.split("\n", 1) for block in blocks)


if __name__ == "__main__":
    headers, known = Library().headers, {line[0] for line in pinned_codes()}
    with CODES.open("a", encoding="utf-8", newline="\n") as file:
        for question in (each for header in headers for each in first_questions(header)):
            if question.code not in known:
                known.add(question.code)
                print(json.dumps(facts(question)), file=file)
    texts = "".join(f"\n== {header.id}\n{printed(header)}" for header in headers)
    PRINTED.write_text(f"Each template with seed 1.\n{texts}", encoding="utf-8", newline="\n")
