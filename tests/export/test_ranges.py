"""The numbers that a platform accepts, the key that it shows, and whose feedback it gives."""

import re
from pathlib import Path

import pytest

from qgen.model.request import Request
from tests.export.platforms import exported, of, source

TWO_SIDED = ("canvas", "csv", "gift", "moodle", "moodle-quiz", "qti21")


def length(read):
    return float(re.search(r"is ([\d.]+) m long", read.text)[1])


def least(name, folder):
    """The template, with every answer a least size: 1 % below passes, or 2 % above."""
    text = Path(source(name)).read_text("utf-8").replace("[[ask]]", "[[ask]]\nbound = 'least'")
    (path := folder / f"{name}.toml").write_text(text, encoding="utf-8")
    return Request(path, seed=1, variants=1)


@pytest.mark.parametrize("name", ["doubling", "three-parts"])
@pytest.mark.parametrize("to", TWO_SIDED)
def test_a_lopsided_range_is_kept_and_the_key_is_not_its_middle(to, name, tmp_path):
    read = exported(to, least(name, tmp_path))[0][0]
    box, key = read.boxes[0], 2 * length(read)
    assert box.key == key
    assert [box.grade(key * each) for each in (0.9899, 0.9901, 1.0199, 1.0201)] == [0, 1, 1, 0]
    assert to == "csv" or "within 1 % below or 2 % above" in read.text


def test_blackboard_keeps_to_the_narrower_side_and_says_so(tmp_path):
    (read,), told = exported("blackboard", least("doubling", tmp_path))
    box, key = read.boxes[0], 2 * length(read)
    assert box.key == key
    assert [box.grade(key * each) for each in (0.9899, 0.9901, 1.0099, 1.0101)] == [0, 1, 1, 0]
    assert "within ±1 % are" in read.text and "narrower side" in told


@pytest.mark.parametrize("to", ["gift", "moodle", "moodle-quiz", "qti21"])
def test_a_number_gets_the_feedback_of_the_nearest_mistake(to, tmp_path):
    text = Path(source("doubling")).read_text("utf-8")
    text = text.replace("L / 2", "1.015 * L").replace("3 * L", "1.045 * L")
    (path := tmp_path / "close.toml").write_text(text, encoding="utf-8")
    (read,), _ = exported(to, Request(path, 1, seed=1))
    named = [
        re.findall(r"took (\w+)", read.boxes[0].feedback(factor * length(read)))
        for factor in (0.97, 0.985, 1.006, 1.009, 1.028, 1.032, 1.06, 1.07)
    ]
    assert named == [[], ["same"], ["same"], ["half"], ["half"], ["triple"], ["triple"], []]


@pytest.mark.parametrize("to", ["moodle", "moodle-quiz"])
def test_moodle_has_the_unit_to_show_with_the_right_answer(to):
    assert of(to, "doubling", 1)[0][0].boxes[0].unit == "m"
    gap = of(to, "three-parts", 1)[0][0].boxes[0]
    assert all(gap.feedback(typed).endswith("(Unit: m)") for typed in (gap.key, gap.key / 2, -1))
