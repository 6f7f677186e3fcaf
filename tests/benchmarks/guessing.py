"""How well options can be guessed unread, bank by bank: python -m tests.benchmarks.guessing"""

from qgen.engine.library import Library
from tests.soundness.guessers import papers_of, scores

PARTS = 1200

if __name__ == "__main__":
    print("| Bank | Best simple rule | Its score | Fitted logit |\n|---|---|---|---|")
    for bank in Library().bank_paths:
        found = scores(papers_of(bank, PARTS))
        fitted = found.pop("fitted")
        best = max(found, key=found.get)
        print(f"| {bank} | {best} | {found[best]:.0%} | {fitted:.0%} |", flush=True)
