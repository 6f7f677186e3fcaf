"""Pins today's built-in templates: python -m tests.golden.pin

printed.txt is written anew. codes.jsonl and the option weights only grow, since codes on printed
keys depend on them.
"""

import argparse
import json
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

import qgen
from qgen.engine import balance
from qgen.engine.library import Library
from qgen.engine.loading import load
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


def keep_weights(header):
    kept = balance.kept_weights(header.id)
    for template in (load(header.path, units) for units in header.systems):
        has_numbers = any(ask.quantity for ask in template.asks)
        if has_numbers and balance.weights_key(template) not in kept:
            kept[balance.weights_key(template)] = balance.learn(template, variants=200, rounds=3)
    if kept:
        text = json.dumps(kept, separators=(",", ":"), sort_keys=True) + "\n"
        balance.KEPT.mkdir(exist_ok=True)
        (balance.KEPT / f"{header.id}.json").write_text(text, encoding="utf-8", newline="\n")


if __name__ == "__main__":
    argparse.ArgumentParser(description=__doc__).parse_args()
    headers, known = Library().headers, {line[0] for line in pinned_codes()}
    with ProcessPoolExecutor() as pool:
        list(pool.map(keep_weights, headers))
    with CODES.open("a", encoding="utf-8", newline="\n") as file:
        for question in (each for header in headers for each in first_questions(header)):
            if question.code not in known:
                known.add(question.code)
                print(json.dumps(facts(question)), file=file)
    texts = "".join(f"\n== {header.id}\n{printed(header)}" for header in headers)
    PRINTED.write_text(f"Each template with seed 1.\n{texts}", encoding="utf-8", newline="\n")
