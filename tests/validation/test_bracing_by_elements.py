"""The keys of the bracing templates against beam elements, which know no Euler formula."""

import pytest

import qgen
from qgen.engine.library import Library
from tests.validation.finite_elements import buckling_loads, evenly
from tests.validation.printed import Printed, size
from tests.validation.recomputed.common import rod, tube

PINNED = "pinned-pinned"


def loads(rigidity, length, braces=0, ends=PINNED, spring=0.0):
    """Buckling loads, ascending, on a mesh that has a node at each equally spaced brace."""
    elements = 10 * (braces + 1) if braces else 40
    return buckling_loads(ends, rigidity, length, evenly(braces), spring, elements)


def variants(template, count=4):
    """Each question as printed, with its keys: numbers in SI base units, options as words."""
    for seed, units in enumerate(("si", "us")):
        request = qgen.Request(template, seed=seed, units=units, variants=count)
        for question in map(qgen.to_json, qgen.draw(request)):
            yield Printed(question), {part["name"]: key_of(part) for part in question["parts"]}


def key_of(part):
    if part["kind"] != "number":
        return part["key"]
    return part["answer"]["value"] * size(part["answer"]["unit"])


def close(value):
    return pytest.approx(value, rel=1e-3)


def test_every_bracing_template_has_a_test_here():
    names = {f"test_{header.id.replace('-', '_')}" for header in Library().templates("bracing")}
    assert names
    assert names <= set(globals())


def test_gain_from_braces():
    for q, key in variants("gain-from-braces"):
        before, after = (loads(1, 1, round(braces))[0] for braces in (q.m1, q.m2))
        assert key["gain"] == close(after / before)


def test_higher_mode():
    for q, key in variants("higher-mode"):
        rigidity = q.E * rod(q.d)[1]
        guided = loads(rigidity, q.L, round(q.m))[0]  # a guide at each point of inflection
        assert key["Pn"] == close(guided)
        assert loads(rigidity, q.L)[round(key["n"]) - 1] == close(guided)


def test_braces_needed():
    for q, key in variants("braces-needed"):
        rigidity, braces = q.E * tube(q.d, q.t)[1], round(key["braces"])
        assert loads(rigidity, q.L, braces - 1)[0] < q.fos * q.P < loads(rigidity, q.L, braces)[0]


def test_weak_axis_braced():
    governing = set()
    for q, key in variants("weak-axis-braced", 6):
        load, axis = min(
            (loads(q.E * q.b * q.h**3 / 12, q.L)[0], "strong"),
            (loads(q.E * q.h * q.b**3 / 12, q.L, round(q.n) - 1)[0], "weak"),
        )
        assert key["Pcr"] == close(load)
        assert axis in key["axis"]
        governing.add(axis)
    assert governing == {"strong", "weak"}


def test_brace_stiffness():
    for q, key in variants("brace-stiffness"):
        rigidity = q.E * tube(q.d, q.t)[1]
        rigid = loads(rigidity, q.L, 1)[0]
        assert loads(rigidity, q.L, spring=key["k"])[0] == close(rigid)
        assert loads(rigidity, q.L, spring=0.99 * key["k"])[0] < 0.995 * rigid


def test_characteristic_equation():
    seen = set()
    for q, key in variants("characteristic-equation", 18):
        load = loads(q.EI, q.L, ends=q.ends)[0]
        assert key["Pcr"] == close(load)
        assert loads(q.EI, key["K"] * q.L)[0] == close(load)  # what an effective length means
        seen.add(q.ends)
    assert len(seen) == 6
