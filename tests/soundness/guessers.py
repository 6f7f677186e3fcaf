"""Students who pick an option without reading the question. Each scores every option.

They are written apart from qgen's own cues, so that they test them.
"""

import math
import random
from collections import defaultdict
from itertools import count

import numpy as np

import qgen

FAMILIAR = [math.log(ratio) for ratio in (2, 4, 8, 16, math.pi, math.pi**2, 1 / 0.49, 3, 10, 12)]


def logs(part):
    return np.log([abs(option.value) or 0.5 for option in part.options])


def gaps(part):
    return logs(part)[None, :] - logs(part)[:, None]


def related(part):
    """How many others each is a familiar multiple of."""
    return (np.abs(np.abs(gaps(part))[:, :, None] - FAMILIAR) < 0.015).any(axis=2).sum(axis=1)


def rank(place):
    return lambda part, _: logs(part).argsort().argsort() == place


def chained(part, others):
    """How many options of other parts stand to their fellows as this one does to its own."""
    own, matches = gaps(part), np.zeros(4)
    for theirs in map(gaps, others):
        alike = np.abs(own[:, None, :, None] - theirs[None, :, None, :]) < 0.015
        matches += alike.sum(axis=(2, 3)).max(axis=1)
    return matches


def figures(option):
    return len(f"{abs(option.value):.3g}".split("e")[0].replace(".", "").strip("0"))


GUESSERS = {
    **{f"size {place + 1} of 4": rank(place) for place in range(4)},
    **{f"letter {letter}": lambda *_, n=n: np.arange(4) == n for n, letter in enumerate("ABCD")},
    "most related": lambda part, _: related(part),
    "least related": lambda part, _: -related(part),
    "nearest the middle": lambda part, _: -np.abs(logs(part) - logs(part).mean()).round(2),
    "least alone": lambda part, _: -np.sort(np.abs(gaps(part)))[:, 1].round(2),
    "roundest": lambda part, _: [-figures(option) for option in part.options],
    "least round": lambda part, _: [figures(option) for option in part.options],
    "longest": lambda part, _: [len(option.text.plain) for option in part.options],
    "shortest": lambda part, _: [-len(option.text.plain) for option in part.options],
    "chained to other parts": chained,
}


def cases(questions):
    """Each part with four numbers as options, with the others of its question."""
    for question in questions:
        parts = [p for p in question.parts if p.value is not None and len(p.options) == 4]
        yield from ((part, [p for p in parts if p is not part]) for part in parts)


def papers_of(bank, parts):
    """The questions of its papers for seeds 0, 1, 2 and so on, until they hold so many parts."""
    questions, seeds = [], count()
    while parts > 0:
        seed = next(seeds)
        paper = qgen.draw(qgen.Request(bank, seed=seed, style="choice"))
        questions += random.Random(seed).sample(paper, len(paper))
        parts -= len([*cases(paper)])
    return questions


def success(scores, parts):
    """The share of keys picked, where a tie is settled by chance."""
    picked = [np.asarray(each, float) == np.max(each) for each in scores]
    return np.mean([top[p.right_option] / top.sum() for top, p in zip(picked, parts, strict=True)])


def plausibility(seen):
    """One who knows the usual size of an answer in each unit."""
    sizes = defaultdict(list)
    for part, _ in seen:
        sizes[part.unit].append(logs(part)[part.right_option])
    usual = {unit: np.median(each) for unit, each in sizes.items()}
    return lambda part, _: -np.abs(logs(part) - usual.get(part.unit, 0))


def fitted(seen):
    """A conditional logit over every other guesser's scores and each familiar ratio."""
    guessers = [*GUESSERS.values(), plausibility(seen)]

    def features(part, others):
        ratios = np.abs(np.abs(gaps(part))[:, :, None] - FAMILIAR) < 0.015
        scores = np.array([guess(part, others) for guess in guessers], float).T
        both = np.hstack([scores, ratios.sum(axis=1)])
        return both - both.mean(axis=0)

    table = np.array([features(*case) for case in seen])
    scale = table.std(axis=(0, 1)) + 1e-9
    table, keys = table / scale, np.eye(4)[[part.right_option for part, _ in seen]]
    weights = np.zeros(table.shape[2])
    for _ in range(200):
        odds = np.exp(table @ weights)
        errors = keys - odds / odds.sum(axis=1, keepdims=True)
        weights += 0.2 * (np.einsum("qo,qof->f", errors, table) / len(seen) - 0.01 * weights)
    return lambda part, others: features(part, others) / scale @ weights


def scores(questions):
    """Each guesser's success. Those who learn see the keys of half, and are tried on the rest."""
    every = list(cases(questions))
    parts = [part for part, _ in every]
    found = {name: success([f(*c) for c in every], parts) for name, f in GUESSERS.items()}
    halves = list(cases(questions[::2])), list(cases(questions[1::2]))
    for name, learn in (("most plausible", plausibility), ("fitted", fitted)):
        tried = [(learn(seen), rest) for seen, rest in (halves, halves[::-1])]
        guessed = [guess(*case) for guess, rest in tried for case in rest]
        found[name] = success(guessed, [part for _, rest in tried for part, _ in rest])
    return found
