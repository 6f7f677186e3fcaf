"""Every key against a plain recomputation, written from the printed questions alone."""

import shutil
from importlib import import_module

import pytest

import qgen
from qgen.engine.library import Library
from qgen.engine.loading import load
from qgen.engine.plan import plan
from qgen.engine.sampling import draw_questions
from qgen.records.question_json import question_json
from tests.validation.printed import Printed, size

SEEDS = 100

NUMERIC = [
    header
    for header in Library().headers
    if any(ask.kind in ("number", "order") for ask in load(header.path, "si").asks)
]


def check(header, source, seeds):
    """A recomputation gives a number in SI base units, an option's words, or an order's letters."""
    module = import_module(f"tests.validation.recomputed.{header.concept.replace('-', '_')}")
    recompute = getattr(module, header.id.replace("-", "_"))
    for units in header.systems:
        request = qgen.Request(source, seed=3, units=units, variants=seeds // len(header.systems))
        for ticket in draw_questions(plan(request)):
            question = question_json(ticket.question(pairs=False))  # no key depends on them
            answers = recompute(Printed(question))
            for part in question["parts"]:
                where = f"qgen show {question['code']}, part {part['name']}"
                if part["kind"] == "number":
                    key = part["answer"]["value"] * size(part["answer"]["unit"])
                    slack = 0.005 if part["tolerance"] else 1e-9
                    assert answers[part["name"]] == pytest.approx(key, rel=slack), where
                elif part["kind"] != "text" and question["form"] != "error":
                    words = answers[part["name"]]
                    options = [option["text"] for option in part.get("options", ())]
                    named = [text for text in options if words in text]
                    assert words == part["key"] or named == [part["key"]], where


@pytest.mark.parametrize("header", NUMERIC, ids=lambda header: header.id)
def test_the_key_agrees_with_a_plain_recomputation(header):
    check(header, header.id, SEEDS)


@pytest.mark.parametrize(
    ("name", "right", "broken"),
    [
        ("round-strut", '"circle_I(d)"', '"circle_I(d) * 1.01"'),
        ("johnson-load", '"johnson_stress(E, ', '"johnson_stress(E / 2, '),
    ],
)
def test_a_formula_broken_on_purpose_is_caught(tmp_path, name, right, broken):
    (header,) = [each for each in NUMERIC if each.id == name]
    copy = shutil.copy(header.path, tmp_path)
    check(header, copy, 4)
    text = header.path.read_text("utf-8")
    assert right in text
    (tmp_path / header.path.name).write_text(text.replace(right, broken, 1), encoding="utf-8")
    with pytest.raises(AssertionError, match="qgen show"):
        check(header, copy, 4)
