import json
import tomllib
from pathlib import Path

import pytest

from tests.soundness.arithmetic import worked_out
from tests.writing import pinned


def each_case(name):
    cases = tomllib.loads(Path(__file__).with_name(name).read_text("utf-8"))["case"]
    return pytest.mark.parametrize("case", cases, ids=lambda case: case["source"][:40])


@each_case("calculator-cases.toml")
def test_the_calculator_meets_the_published_value(run, case):
    results = json.loads(run("solve", *case["solve"].split(), "--json").stdout)
    found = {name: results[name] for name in case["expect"]}
    assert found == pytest.approx(case["expect"], rel=0.005)


@each_case("template-cases.toml")
def test_a_template_meets_the_published_value(case):
    pins = dict(pin.split("=") for pin in case["set"].split())
    question = pinned(case["template"], case.get("units", "si"), **pins)
    printed = {line.name: line.result.plain for line in question.solution.lines if line.result}
    printed |= {part.name: part.key.plain for part in question.parts}
    for name, published in case["expect"].items():
        found = worked_out(printed[name].rpartition(" = ")[2])
        assert found == pytest.approx(worked_out(published), rel=0.005), name
