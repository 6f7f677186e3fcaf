"""A formula as nested tuples, which JSON stores as they are.

A node is a number, a name, or `(operator, *operands)`:

    add sub mul div pow neg           arithmetic
    sqrt cbrt sin cos tan sec asin acos atan exp ln log10 abs floor ceil min max
    lt le gt ge eq ne and or not      conditions
    ("pi",)   ("text", words)         constants
    ("if", condition, then, else)
    ("up", x, *sizes)                 the least of the ascending sizes that is not below x
    ("down", x, *sizes)               the greatest that is not above x, else the least
    ("first", *conditions)            the index of the first that holds
    ("at", index, *items)
    ("root", name, f, low, high)      the value of name between low and high where f is zero
    ("call", formula, *arguments)     a named formula; gone once `inline` has run
"""

from collections.abc import Callable, Iterator, Mapping
from functools import lru_cache
from typing import Any, TypeAlias

Node: TypeAlias = float | str | tuple[Any, ...]
Value: TypeAlias = float | str | bool

PI: Node = ("pi",)
COMPARISONS = ("lt", "le", "gt", "ge", "eq", "ne")

# How many places after the operator hold a label, not a formula.
_LABELS = {"text": 1, "call": 1, "root": 1}


def operands(node: Node) -> tuple[Node, ...]:
    return node[1 + _LABELS.get(node[0], 0) :] if isinstance(node, tuple) else ()


def rebuilt(node: Node, change: Callable[[Node], Node]) -> Node:
    """The node with `change` applied to each operand."""
    if not isinstance(node, tuple):
        return node
    return (*node[: 1 + _LABELS.get(node[0], 0)], *map(change, operands(node)))


def walk(node: Node) -> Iterator[Node]:
    waiting = [node]
    while waiting:
        node = waiting.pop()
        yield node
        waiting.extend(reversed(operands(node)))


@lru_cache(maxsize=4096)
def names(node: Node) -> tuple[str, ...]:
    """The names in a formula, in reading order, each once."""
    return tuple(dict.fromkeys(each for each in walk(node) if isinstance(each, str)))


def substitute(node: Node, replacements: Mapping[str, Node]) -> Node:
    if isinstance(node, str):
        return replacements.get(node, node)
    return rebuilt(node, lambda operand: substitute(operand, replacements))


def from_json(stored: Any) -> Node:
    """A node that qgen itself stored: JSON's lists become tuples again."""
    node: Node = tuple(map(from_json, stored)) if isinstance(stored, list) else stored
    return node
