"""Give a student a variant without looking at who else is in the class.

A template's range of answers is cut into bands that lie well apart, and every band is as likely
as any other, however seldom the draws fall on it. Ids in sequence take different bands.
"""

import re
from collections import Counter
from collections.abc import Iterator
from itertools import islice
from math import isqrt

from qgen.model.random_stream import RandomStream, hashed
from qgen.papers.variant_pool import APART, Candidate, VariantPool, near

_DRAWS = 900
_SEQUENCE_LENGTH = 600
_TRIED_A_BAND = 12
_FEW_ANSWERS = 6  # with so few possible answers, students must share them
_IDS_A_RUN = 10_000  # ids are a sequence while they differ only in their last four digits


class StudentPicker:
    def __init__(self, pool: VariantPool) -> None:
        self.pool = pool
        self.candidates = [each for each in islice(pool.draws(), _DRAWS) if each]
        self.variants = len({each.identity for each in self.candidates})
        cuts = [self._bands(part) for part in range(len(pool.tolerances))]
        self.varied = {part for part, cut in enumerate(cuts) if len(cut) > _FEW_ANSWERS}
        # The part with the most bands is used. Of two alike the later wins, as it has more marks.
        bands = max(reversed(cuts), key=len, default=[self.candidates])
        bands = [band for band in bands if any(map(pool.fits, band[:_TRIED_A_BAND]))]
        bands = RandomStream(pool.seed, pool.name, "rungs").shuffled(bands) or [self.candidates[:1]]
        # With a prime number of bands, ids that step by 2 or 10 still reach them all.
        while len(bands) > 12 and any(len(bands) % n == 0 for n in range(2, isqrt(len(bands)) + 1)):
            bands.pop()
        self.bands = bands
        self.sequence = self._sequence([band.copy() for band in bands])

    def _bands(self, part: int) -> list[list[Candidate]]:
        tolerance = self.pool.tolerances[part]
        bands: list[list[Candidate]] = []
        for each in sorted(self.candidates, key=lambda each: each.answers[part]):
            answer = each.answers[part]
            if bands and near(answer, bands[-1][0].answers[part], tolerance):
                bands[-1].append(each)
            elif not bands or not near(answer, bands[-1][-1].answers[part], APART * tolerance):
                bands.append([each])
        return bands

    def _sequence(self, bands: list[list[Candidate]]) -> list[Candidate]:
        """A variant from each band in turn, many times over. Neighbours differ in every part."""
        sequence: list[Candidate] = []
        uses = Counter[int]()

        def faults(each: Candidate) -> tuple[int, int]:
            return len(self.pool.shared(each, sequence[-1])) if sequence else 0, uses[each.identity]

        for _ in range(max(1, _SEQUENCE_LENGTH // len(bands))):
            for band in bands:
                best = min(band[:_TRIED_A_BAND], key=faults)
                band.append(band.pop(next(i for i, each in enumerate(band) if each is best)))
                uses[best.identity] += 1
                sequence.append(best)
        return sequence

    def deal(self, student: str, place: int, taken: set[int]) -> Candidate:
        """The variant for this place on this student's paper, which already holds `taken`."""
        numbered = re.fullmatch(r"(.*?)([0-9]{1,30})([^0-9]*)", student)
        before, digits, after = numbered.groups() if numbered else (student, "0", "")
        block, number = divmod(int(digits), _IDS_A_RUN)
        start = hashed(self.pool.seed, place, before.rstrip("0"), block, after) + number
        # Shift each question by its own amount. Otherwise two ids that differ by the number of
        # bands would get near answers in every question.
        start += number // len(self.bands) * (place % max(1, len(self.bands) // 4))
        fallback = self.candidates[0]
        for each in self._from(start):
            if self.pool.fits(each):
                if each.identity not in taken:
                    return each
                fallback = each
        return fallback

    def _from(self, start: int) -> Iterator[Candidate]:
        """The variant at `start`; in case that is unfit, the rest of its band, then far bands."""
        yield self.sequence[start % len(self.sequence)]
        count = len(self.bands)
        for step in (0, *range(count // 2, count // 2 + count)):
            band = self.bands[(start + step) % count]
            turn = start // count % len(band)
            yield from band[turn:] + band[:turn]
        yield from self.candidates
