"""The wrong answers that known mistakes give to a number part."""

import math
from dataclasses import replace

from qgen.model.question import Mistake, Part, Unconverted
from qgen.parts.ask_fields import central_in
from qgen.parts.writer import PartWriter
from qgen.quantities.rounding import rounded

_LARGEST = 1e15
_SLIP_FIGURES = 5


def with_wrong_values(part: Part, writer: PartWriter, index: int, scale: float) -> Part:
    """`scale` is the size of the part's unit in working units."""
    assert part.value is not None
    key, (low, high) = part.value, part.accepted
    # Nearer than two tolerances, a pair of mistakes is less likely than plain rounding.
    near = 2 * part.tolerance + 1e-9
    alone: dict[str, float] = {}
    single, combined = [], []

    def is_wrong(value: float) -> bool:
        return abs(value) < _LARGEST and not (low <= value <= high or math.isclose(value, key))

    for causes, values in writer.mistaken(index, pairs=writer.wants_pairs):
        value = values[part.name] / scale
        if len(causes) == 1:
            alone[causes[0].id] = value
            if is_wrong(value):
                single.append(Mistake(causes, rounded(value, 12)))
        elif is_wrong(value):
            others = (key, *[alone[each.id] for each in causes])
            if not any(math.isclose(value, other, rel_tol=near) for other in others):
                combined.append(Mistake(causes, rounded(value, 12)))
    unconverted = []
    for words, values, with_mistakes in writer.unconverted:
        if is_wrong(value := values[part.name] / scale):
            both = ((each.id, with_mistakes[each.id][part.name] / scale) for each in single)
            kept = [(name, rounded(each, _SLIP_FIGURES)) for name, each in both if is_wrong(each)]
            unconverted.append(Unconverted(words, rounded(value, _SLIP_FIGURES), tuple(kept)))
    central = central_in(writer.template.asks[index], single)
    return replace(
        part,
        central=central,
        mistakes=tuple(single),
        combined=tuple(combined),
        unconverted=tuple(unconverted),
    )
