"""Learn what would give away a template's options, by trying them on many of its variants."""

import math
from functools import cache, lru_cache
from pathlib import Path

from qgen.engine.draw import draw
from qgen.model.random_stream import RandomStream
from qgen.parts import option_cues, rules_for, wrong_options
from qgen.parts.option_cues import CueWeights
from qgen.parts.writer import PartWriter
from qgen.parts.wrong_options import OptionBalance, choose_options
from qgen.storage.cache import cached
from qgen.template.formatter import VariantFormatter
from qgen.template.template import Template

_VARIANTS, _ROUNDS = 80, 2
_STEP = 0.6


@cache
def _source() -> bytes:
    files = (__file__, option_cues.__file__, wrong_options.__file__)
    return b"".join(Path(str(each)).read_bytes() for each in files)


@lru_cache(maxsize=512)
def option_balance(template: Template) -> OptionBalance:
    arithmetic = [name for name, rule in template.mistakes.named.items() if rule.is_arithmetic]
    units = [ask.unit and ask.unit.name for ask in template.asks]
    about = (template.id, template.system, template.mistakes_fingerprint, arithmetic, units)
    weights = cached(_source() + repr(about).encode(), lambda: _learn(template, arithmetic))
    return OptionBalance(weights, arithmetic)


def _learn(template: Template, arithmetic: list[str]) -> dict[str, CueWeights]:
    """Each cue's weight rises when the key has it, and falls when a wrong option does.

    This is gradient descent with AdaGrad steps. The result is the mean over the last round.
    """
    asks = [(index, ask) for index, ask in enumerate(template.asks) if ask.quantity]
    samples = []
    for number in range(_VARIANTS):
        writer = PartWriter(
            VariantFormatter(template, draw(template, number)), pairs=True, slips=False
        )
        samples.append([rules_for(ask.kind).write(writer, index, ask) for index, ask in asks])
    weights, squares, mean = ({ask.name: CueWeights() for _, ask in asks} for _ in range(3))
    stream, balance = RandomStream(template.id, "balance"), OptionBalance(weights, arithmetic)
    for turn, parts in enumerate(samples * _ROUNDS):
        for part, chosen in zip(parts, choose_options(parts, stream, balance), strict=True):
            own, seen, total = weights[part.name], squares[part.name], mean[part.name]
            for cue, amount in chosen.cues.items():
                seen[cue] = seen.get(cue, 1) + amount * amount
                own[cue] = own.get(cue, 0) + _STEP * amount / math.sqrt(seen[cue])
            if turn >= (_ROUNDS - 1) * _VARIANTS:
                total.update(
                    {cue: total.get(cue, 0) + each / _VARIANTS for cue, each in own.items()}
                )
    return {name: {cue: round(w, 3) for cue, w in each.items()} for name, each in mean.items()}
