import math

import pytest

import qgen
from qgen.mechanics.formulas import FORMULAS, Formula
from qgen.mechanics.tables import table
from tests.validation.finite_elements import buckling_loads, evenly

ENDS = list(table("ends"))


def euler(**inputs):
    return qgen.solve(E="200GPa", I="2e6mm^4", L="4m", **inputs)["Pcr"]


def elements(ends, **holding):
    return buckling_loads(ends, EI=200e9 * 2e-6, L=4, **holding)


def test_the_solver_finds_the_known_factor_for_a_brace_at_a_third():
    load = buckling_loads("pinned-pinned", braces=[1 / 3])[0]
    assert math.pi / math.sqrt(load) == pytest.approx(0.543, abs=0.001)


@pytest.mark.parametrize("ends", ENDS)
def test_each_end_condition(ends):
    assert euler(ends=ends) == pytest.approx(elements(ends)[0], rel=0.003)  # 0.7 is rounded


@pytest.mark.parametrize("ends", ENDS)
def test_each_derived_characteristic_equation(ends):
    root = float(table("characteristic")[ends]["kL"])
    assert root**2 == pytest.approx(buckling_loads(ends)[0], rel=1e-4)


@pytest.mark.parametrize("segments", range(1, 7))
def test_equal_braces_force_that_mode(segments):
    braced = elements("pinned-pinned", braces=evenly(segments - 1))[0]
    assert euler(K=f"1/{segments}") == pytest.approx(braced, rel=1e-4)
    assert braced == pytest.approx(elements("pinned-pinned")[segments - 1], rel=1e-4)


def test_a_formula_broken_on_purpose_is_caught(monkeypatch):
    right = FORMULAS["euler_load"]
    broken = Formula(right.title, right.gives, right.parameters, "pi^2 * E * I / (1.01 * Le)^2")
    monkeypatch.setitem(FORMULAS, "euler_load", broken)
    with pytest.raises(AssertionError):
        test_each_end_condition("pinned-pinned")
