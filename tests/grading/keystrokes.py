"""Strategies for what might be typed."""

from hypothesis import strategies as st

PIECES = [
    *"0123456789.,.,  -+/:=^*'\"()%$°×·√π½²⁴⁻−≈eExXk\u200b\u00a0\n\0",
    *("10", "10^", "086", "1086", "000", "1/", "e-", "sqrt", "pi", "**", " or ", "P = ", "per "),
    *("kN", "mm", "m", "N", "in", "ft", "lb", "MPa", "deg", "C", "sq ", "times", "line ", "b", "A"),
]
near_misses = st.lists(st.sampled_from(PIECES), max_size=10).map("".join)
anything = near_misses | st.text(max_size=30)
