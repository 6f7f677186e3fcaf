import math

import pytest
import sympy
from hypothesis import given, settings
from hypothesis import strategies as st

from qgen.errors import QgenError
from qgen.formulas.cache import rearranged
from qgen.formulas.evaluate import NO_VALUE, TooClose, compiled
from qgen.formulas.parse import parse, parse_equation
from qgen.formulas.printing import Substitution, amount, printed
from qgen.formulas.rearrange import isolate
from qgen.formulas.symbols import spelling, symbol
from qgen.mechanics.formulas import FORMULAS, inline

VALUES = {"a": 1.3, "b": 2.9, "c": 0.7}


def shown(source):
    return printed(inline(parse(source)), lambda name: symbol(spelling(name)))


def _combine(inner):
    return st.one_of(
        st.builds("({}) {} ({})".format, inner, st.sampled_from("+-*/"), inner),
        st.builds("({})^{}".format, inner, st.sampled_from(["2", "3", "(1/2)", "(-1)", "c"])),
        st.builds("{}({})".format, st.sampled_from(["-", "sqrt", "cos"]), inner),
    )


FORMULA = st.recursive(st.sampled_from([*VALUES, "2", "0.5", "pi"]), _combine, max_leaves=7)


def in_python(source):
    names = {**VALUES, "pi": math.pi, "sqrt": math.sqrt, "cos": math.cos}
    return eval(source.replace("^", "**"), names)


@given(FORMULA)
def test_a_formula_means_what_it_means_in_python_and_so_does_its_printed_form(source):
    try:
        value = compiled(parse(source))(VALUES)
    except NO_VALUE:
        return
    assert value == pytest.approx(in_python(source))
    plain = shown(source).plain
    for sign, spelt in {"·": "*", "×": "*", "−": "-", "π": "pi", "²": "^2", "³": "^3"}.items():
        plain = plain.replace(sign, spelt)
    for atom in (*VALUES, "2", "0.5", "pi"):
        plain = plain.replace(f"√{atom}", f"√({atom})")
    assert in_python(plain.replace("√", "sqrt")) == pytest.approx(value)


@settings(max_examples=300)
@given(st.text("ab1e9.+-*/^()<>=, '[]_:\0π", max_size=25))
def test_any_text_is_a_formula_or_a_clear_error(source):
    try:
        html = shown(source).html
        assert html.count("<span") == html.count("</span>")
    except QgenError as error:
        assert str(error).endswith((".", "?"))


@pytest.mark.parametrize("name", FORMULAS)
def test_each_named_formula_compiles_to_what_sympy_makes_of_it(name):
    formula = FORMULAS[name]
    symbols = {each: sympy.Symbol(each) for each in formula.parameters}
    by_sympy = sympy.sympify(formula.source.replace("min(", "Min("), symbols)
    values = {each: 0.3 + 0.07 * index for index, each in enumerate(formula.parameters)}
    values |= {each: 5.0 for each in ("phi", "Phi") if each in values}
    assert compiled(formula.node)(values) == pytest.approx(float(by_sympy.subs(values)))


def test_the_three_printers():
    math = shown("euler_load(E, I, K * L)")
    assert math.plain == "π²·E·I/(K·L)²"
    assert math.latex == r"\frac{{\pi }^{2}\,E\,I}{{\left(K\,L\right)}^{2}}"
    assert 'class="fr"' in math.html


def test_a_number_with_a_unit_is_bracketed_under_a_power_or_a_line():
    filled = Substitution(parse("n^2 * d^4 / L")).fill(
        [amount("3"), amount("20", "mm"), amount("1.5", "m")]
    )
    assert filled.plain == "3² × (20 mm)⁴ / (1.5 m)"


@pytest.mark.parametrize(
    ("name", "plain"),
    [("sigma_cr", "σcr"), ("lam", "λ"), ("L1", "L₁"), ("mass", "mass"), ("P_allow", "P_allow")],
)
def test_symbols(name, plain):
    assert symbol(spelling(name)).plain == plain


@pytest.mark.parametrize(
    "equation",
    [
        "a = pi * x^4 / (64 * b^2)",
        "a = pi * (b^4 - (b - 2 * x)^4) / 64",
        "a * x = b / x^2",
        "c = x / (1 - x / b) + 0 * a",
        "a = sqrt(x / b) + c",
        "a = sec(x * c)",
        "a * x + b * x = c",
        "a = exp(-x) + c",
    ],
)
def test_a_rearranged_equation_balances(equation):
    left, right = parse_equation(equation)
    formula = isolate(left, right, "x")
    if "1 - x" in equation:
        assert formula is None  # x stands twice, so it is left to bisection
        return
    values = VALUES | {"x": compiled(formula)(VALUES)}
    assert compiled(left)(values) == pytest.approx(compiled(right)(values))


def test_a_tower_of_powers_is_not_handed_to_sympy():
    assert isolate(*parse_equation("a = (((((9 * x)^99)^99)^99)^99)^99"), "x") is None


@pytest.mark.parametrize(("a", "close"), [(100, True), (104, True), (96, True), (106, False)])
def test_a_margin_refuses_a_near_thing(a, close):
    decide = compiled(parse("a > 100"), margin=0.05)
    if close:
        with pytest.raises(TooClose):
            decide({"a": a})
    else:
        assert decide({"a": a}) is True


def test_a_size_already_in_stock_is_not_rounded_past():
    assert compiled(("up", "a", 0.2, 0.3, 0.4))({"a": 0.1 + 0.2}) == 0.3


def test_a_damaged_or_unwritable_cache_changes_nothing(tmp_path, monkeypatch):
    def solved(cache):
        monkeypatch.setenv("QGEN_CACHE", str(cache))
        return compiled(rearranged.__wrapped__(*parse_equation("a = x^2 / b"), "x"))(VALUES)

    answers = [solved(tmp_path), solved(tmp_path)]
    (kept,) = tmp_path.iterdir()
    kept.write_text('["pow", ')
    answers += [solved(tmp_path), solved(kept / "no folder")]
    assert answers == [pytest.approx(math.sqrt(1.3 * 2.9))] * 4
