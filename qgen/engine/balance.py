"""Learn what would give away a template's options, by trying them on many of its variants."""

import json
import math
from functools import cache, lru_cache
from pathlib import Path

from qgen.engine.draw import draw
from qgen.engine.library import is_file
from qgen.model.random_stream import RandomStream
from qgen.parts import option_cues, rules_for, wrong_options
from qgen.parts.option_cues import CueWeights
from qgen.parts.writer import PartWriter
from qgen.parts.wrong_options import OptionBalance, choose_options
from qgen.storage.cache import cached
from qgen.template.formatter import VariantFormatter
from qgen.template.template import Template

KEPT = Path(__file__).with_name("option_weights")

_VARIANTS, _ROUNDS = 80, 2
_STEP = 0.6
_SLIGHT = 0.04


@cache
def _source() -> bytes:
    files = (__file__, option_cues.__file__, wrong_options.__file__)
    return b"".join(Path(str(each)).read_bytes() for each in files)


@lru_cache(maxsize=512)
def option_balance(template: Template) -> OptionBalance:
    """A built-in template's weights were learnt at length beforehand, and are kept in a file."""
    template = template.original
    weights = kept_weights(template.id).get(weights_key(template))
    if weights is None:
        units = [ask.unit and ask.unit.name for ask in template.asks]
        about = repr((template.id, weights_key(template), _arithmetic(template), units))
        weights = cached(_source() + about.encode(), lambda: learn(template, _VARIANTS, _ROUNDS))
    return OptionBalance(weights, _arithmetic(template))


def weights_key(template: Template) -> str:
    return f"{template.system} {template.mistakes_fingerprint}"


def kept_weights(template_id: str) -> dict[str, dict[str, CueWeights]]:
    """For each revision and unit system, by `weights_key`."""
    path = KEPT / f"{template_id}.json"
    return json.loads(path.read_bytes()) if is_file(path) else {}


def _arithmetic(template: Template) -> list[str]:
    return [name for name, rule in template.mistakes.named.items() if rule.is_arithmetic]


def learn(template: Template, variants: int, rounds: int) -> dict[str, CueWeights]:
    """Each cue's weight rises when the key has it, and falls when a wrong option does.

    This is gradient descent with AdaGrad steps. The result is the mean over the last round.
    """
    asks = [(index, ask) for index, ask in enumerate(template.asks) if ask.quantity]
    samples = []
    for number in range(variants):
        writer = PartWriter(
            VariantFormatter(template, draw(template, number)), pairs=True, slips=False
        )
        samples.append([rules_for(ask.kind).write(writer, index, ask) for index, ask in asks])
    weights, squares, mean = ({ask.name: CueWeights() for _, ask in asks} for _ in range(3))
    stream = RandomStream(template.id, "balance")
    balance = OptionBalance(weights, _arithmetic(template))
    for turn, parts in enumerate(samples * rounds):
        for part, chosen in zip(parts, choose_options(parts, stream, balance), strict=True):
            own, seen, total = weights[part.name], squares[part.name], mean[part.name]
            for cue, amount in chosen.cues.items():
                seen[cue] = seen.get(cue, 1) + amount * amount
                own[cue] = own.get(cue, 0) + _STEP * amount / math.sqrt(seen[cue])
            if turn >= (rounds - 1) * variants:
                total.update(
                    {cue: total.get(cue, 0) + each / variants for cue, each in own.items()}
                )
    return {
        name: {cue: round(weight, 2) for cue, weight in each.items() if abs(weight) > _SLIGHT}
        for name, each in mean.items()
    }
