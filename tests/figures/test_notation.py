"""A figure uses the symbols that its question's wording uses."""

import qgen
from qgen import figures
from tests.figures.test_figures import labels

TEMPLATE = """
title = "Two columns"
concept = "euler-load"
difficulty = "easy"
question = "A column is {{ L }} long, and one beside it has `y` = {{ y }} times that length."
given = { L = "2..5 m", y = "2, 3", P = { range = "1..9 kN", symbol = "N", hide = true } }
steps = { H = "y * L" }
ask = [{ find = "H", prompt = "Find its length.", unit = "m" }]

[figure]
kind = "columns"
ends = "fixed-free"
length = ["2L", "L/2"]
section = "i"
axes = { si = ["y", "z"], us = ["x", "y"] }
"""


def drawn(tmp_path, source, notation):
    bank = tmp_path / "bank.toml"
    bank.write_text(
        f'title = "Mock"\nnotation = {notation}\n[[section]]\nfrom = ["{source}"]\n', "utf-8"
    )
    return qgen.draw(qgen.Request((str(bank),), 1, 1))[0].figure


def test_multiples_and_the_usual_load_follow_the_notation(tmp_path):
    (tmp_path / "two.toml").write_text(TEMPLATE, "utf-8")
    figure = drawn(tmp_path, "two.toml", '{ L = "ℓ" }')
    assert set(labels(figure)) == {"2ℓ", "ℓ/2", "N", "A", "B", "y", "z"}
    assert "2ℓ" in figures.describe(figure) and "2ℓ" in figures.sketch(figure)


def test_captions_follow_the_notation(tmp_path):
    assert "m = 1" in labels(drawn(tmp_path, "higher-mode", '{ n = "m", m = "j" }'), True)
    assert "Slenderness S" in labels(drawn(tmp_path, "critical-stress", '{ lam = "S" }'))
