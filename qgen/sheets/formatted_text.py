"""A teacher's instructions, with their lines, lists, *italics* and **bold**."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from textwrap import dedent

_ITEM = re.compile(r"(\s*)(?:[-*•]|(\(?(?:\d{1,2}|[a-z]|[ivx]{2,4})\)|\d{1,2}\.))\s+(\S.*)")
# Only round whole words, so that E*I*x and P_cr stay as they were typed.
_EMPHASIS = re.compile(r"(?<![\w*])(\*{1,3}|_{1,2})(?![\s*_])(.{1,500}?)(?<!\s)\1(?![\w*])")


@dataclass(frozen=True, slots=True)
class TextRun:
    words: str
    is_bold: bool = False
    is_italic: bool = False


@dataclass(frozen=True, slots=True)
class TextLine:
    runs: tuple[TextRun, ...]
    marker: str = ""  # of a list's item: "•", or its number as it was typed
    level: int = 0  # 1 for an item, and 2 for an item under an item
    starts_paragraph: bool = False

    @property
    def plain(self) -> str:
        return "".join(run.words for run in self.runs)


def formatted_lines(text: str) -> Iterator[TextLine]:
    starts_paragraph, list_indent = True, None
    for line in dedent(text.expandtabs(4)).splitlines():
        if not line.strip():
            starts_paragraph = True
            continue
        if item := _ITEM.fullmatch(line):
            list_indent = len(item[1]) if list_indent is None else list_indent
            level = 2 if len(item[1]) > list_indent else 1
            yield TextLine((*_runs(item[3].rstrip()),), item[2] or "•", level, starts_paragraph)
        else:
            list_indent = None
            yield TextLine((*_runs(line.strip()),), starts_paragraph=starts_paragraph)
        starts_paragraph = False


def _runs(words: str, is_bold: bool = False, is_italic: bool = False) -> Iterator[TextRun]:
    done = 0
    for found in _EMPHASIS.finditer(words):
        if found.start() > done:
            yield TextRun(words[done : found.start()], is_bold, is_italic)
        signs = len(found[1])
        yield from _runs(found[2], is_bold or signs > 1, is_italic or signs != 2)
        done = found.end()
    if done < len(words):
        yield TextRun(words[done:], is_bold, is_italic)
