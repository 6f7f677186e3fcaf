import json
import tomllib
from pathlib import Path

import pytest

CASES = tomllib.loads(Path(__file__).with_name("calculator-cases.toml").read_text("utf-8"))["case"]


@pytest.mark.parametrize("case", CASES, ids=lambda case: case["source"][:40])
def test_the_calculator_meets_the_published_value(run, case):
    results = json.loads(run("solve", *case["solve"].split(), "--json").stdout)
    assert {name: results[name] for name in case["expect"]} == pytest.approx(
        case["expect"], rel=0.005
    )
