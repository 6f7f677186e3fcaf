import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from qgen.errors import QgenError
from qgen.quantities import units
from qgen.quantities.amounts import read_amount, read_range
from qgen.quantities.rounding import accepted_range, digits, number
from tests.validation.printed import REGISTRY

PINT_NAMES = {"lb": "lbf", "lbm": "lb", "degC": "delta_degC", "degF": "delta_degF"}


def test_the_unit_table_agrees_with_pint():
    for name, (size, _) in units.KNOWN.items():
        if name != "$":
            base = REGISTRY.Quantity(1, PINT_NAMES.get(name, name)).to_base_units()
            assert size == pytest.approx(base.magnitude, rel=1e-9), name


@pytest.mark.parametrize(
    ("spelt", "size", "dimension"),
    [
        ("N/mm²", 1e6, units.STRESS),
        ("10^6 mm^4", 1e-6, units.SECOND_MOMENT),
        ("mm4", 1e-12, units.SECOND_MOMENT),
        ("kgf/cm^2", 98066.5, units.STRESS),
        ("tonne", 1000, units.MASS),
    ],
)
def test_compound_and_uncommon_units(spelt, size, dimension):
    assert units.unit(spelt).size == pytest.approx(size)
    assert units.unit(spelt).dimension == dimension


def test_a_range_holds_its_round_numbers_exactly():
    assert [each.value for each in read_range("0.1..0.5 by 0.1 m")] == [0.1, 0.2, 0.3, 0.4, 0.5]
    assert [(each.value, each.unit) for each in read_range("1.5, 2 m")] == [(1.5, "m"), (2, "m")]
    assert read_amount("1/1600").written == "1/1600"


@pytest.mark.parametrize(
    "source",
    [
        "1,5 m",
        "1,000 mm",
        "5..1",
        "1..5 by 0",
        "0.5..2 m",
        "1..1e9",
        "1 m, 2 kN",
        "",
        "1/0",
        "2 qq",
    ],
)
def test_a_doubtful_range_is_refused(source):
    with pytest.raises(QgenError):
        read_range(source)


@settings(max_examples=300)
@given(st.lists(st.sampled_from([*"0159.,-/^ e", "..", " by ", "mm", "10^", "kN"]), max_size=12))
def test_any_text_is_a_range_or_a_clear_error(pieces):
    try:
        amounts = read_range("".join(pieces))
    except QgenError:
        return
    assert amounts
    assert all(abs(each.working("us")) < float("inf") for each in amounts)


@given(st.floats(1e-3, 1e5), st.sampled_from([0.001, 0.02, 0.05]))
def test_both_printed_ends_of_a_range_are_accepted(key, tolerance):
    low, high = key * (1 - tolerance), key * (1 + tolerance)
    ends = [
        read_amount(end.replace("\u00a0", " ")) for end in accepted_range(low, high).split(" to ")
    ]
    first, last = (end.working("si") for end in ends)
    assert low * (1 - 1e-12) <= first < key < last <= high * (1 + 1e-12)


def test_numbers_print_as_engineers_write_them():
    assert [digits(12345.6, 3), digits(2.5, 3, zeros=True), digits(0.0000123, 2)] == [
        "12300",
        "2.50",
        "0.000012",
    ]
    assert number(16881152).replace("\u00a0", " ") == "16.88 × 10⁶"
