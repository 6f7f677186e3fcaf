"""Which templates and variants a format can carry."""

from collections import Counter
from collections.abc import Callable
from typing import Any, TypeAlias

from qgen.engine.sampling import DrawnQuestion, VariantSampler
from qgen.engine.slot import Slot
from qgen.export.adapt import adapt, takes_everything
from qgen.export.format import Format
from qgen.model.question import PartKind

_TRIALS = 12

# For each question that a variant becomes, the kind and marks of its parts. Empty where none fits.
VariantLayout: TypeAlias = tuple[tuple[tuple[PartKind, float], ...], ...]


class FormatFit:
    def __init__(self, chosen: Format[Any]) -> None:
        self._chosen = chosen
        self._choosy = not takes_everything(chosen.capabilities)
        self._usual: dict[tuple[str, str, float], VariantLayout | None] = {}
        self.carried: dict[tuple[str, str], bool] = {}  # by template and style

    @property
    def filter(self) -> Callable[[Slot], bool] | None:
        """For `plan`; None where the format carries every template."""
        return self._carries if self._choosy else None

    def _carries(self, slot: Slot) -> bool:
        """A template with no variant in this style is no fault of the format: dealing tells."""
        fits = self.usual_layout(slot) != ()
        self.carried[slot.header.id, slot.style] = fits
        return fits

    def accepts(self, drawn: DrawnQuestion) -> bool:
        """In a pool, every variant must ask for the same kinds of answer, for the same marks."""
        layout_varies = drawn.form != "numeric" or drawn.template.finds_error
        if not (self._choosy or (self._chosen.pooled and layout_varies)):
            return True
        layout = self._layout(drawn)
        if self._chosen.pooled and (usual := self.usual_layout(drawn.slot)):
            return layout == usual
        return bool(layout)

    def usual_layout(self, slot: Slot) -> VariantLayout | None:
        """None where the template has no variant in this style."""
        key = slot.header.id, slot.style, slot.section.marks
        if key not in self._usual:
            sampler, seen = VariantSampler("trial"), Counter[VariantLayout]()
            for drawn in filter(None, (sampler.deal(slot) for _ in range(_TRIALS))):
                seen[layout := self._layout(drawn)] += 1
                if layout and seen[layout] == 3:
                    break
            self._usual[key] = max(seen, key=lambda each: (bool(each), seen[each]), default=None)
        return self._usual[key]

    def _layout(self, drawn: DrawnQuestion) -> VariantLayout:
        return tuple(
            tuple((part.kind, part.marks) for part in each.question.parts)
            for each in adapt(drawn.question(), self._chosen.capabilities)
        )
