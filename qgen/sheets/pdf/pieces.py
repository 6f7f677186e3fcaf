"""Cut a long document's HTML at its top-level sections, to lay it out a piece at a time."""

import re
from collections.abc import Sequence

# Layout takes memory in proportion to the number of tags: this many take about 70 MB.
TAGS_A_PIECE = 9_000

_BLOCK_TAG = re.compile(r"<(/?)(section|div|table|header|ul|ol)\b")


def sections(body: str) -> list[str]:
    """Each top-level section with what follows it, after what comes before the first."""
    starts, depth = [0], 0
    for tag in _BLOCK_TAG.finditer(body):
        if depth == 0 and tag[0] == "<section" and tag.start():
            starts.append(tag.start())
        depth += -1 if tag[1] else 1
    return [body[start:end] for start, end in zip(starts, [*starts[1:], None], strict=True)]


def is_long(body: str) -> bool:
    return body.count("<") > TAGS_A_PIECE


def fitting(left: Sequence[str]) -> int:
    """How many of these sections make the next piece: at least one."""
    tags = 0
    for count, section in enumerate(left):
        tags += section.count("<")
        if count and tags > TAGS_A_PIECE:
            return count
    return len(left)


def anchor(index: int) -> str:
    return f"section-{index}"


def anchored(some: Sequence[str]) -> str:
    """The sections as one body, in which each but the first can be found by its `anchor`."""
    rest = (
        section.replace("<section", f'<section id="{anchor(index)}"', 1)
        for index, section in enumerate(some[1:], 1)
    )
    return some[0] + "".join(rest)
