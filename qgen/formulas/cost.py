"""What a formula costs to work out, so that no file can make qgen hang."""

from collections.abc import Iterable
from functools import lru_cache

from qgen import limits
from qgen.errors import QgenError
from qgen.model.formula_tree import Node, operands


@lru_cache(maxsize=4096)
def operations(node: Node) -> int:
    """Roughly what one evaluation costs."""
    repeats = 50 if isinstance(node, tuple) and node[0] == "root" else 1
    return 1 + repeats * sum(map(operations, operands(node)))


def within_budget(nodes: Iterable[Node]) -> int:
    cost = sum(map(operations, nodes))
    if cost > limits.OPERATIONS_A_SOLUTION:
        raise QgenError(
            f"the solution takes over {limits.OPERATIONS_A_SOLUTION:,} operations. "
            "Shorten it, or split the template."
        )
    return cost
