"""Word's own numbering, so that questions, parts, options and items renumber when one is moved."""

import re
from collections.abc import Iterator, Sequence

from qgen.sheets.formatted_text import TextLine
from qgen.sheets.word.runs import BOLD, escaped
from qgen.sheets.word.styles import INDENT, LIST_LEVELS, numbered, style_id, twips

_MARKER = re.compile(r"(\(?)(\w+)([.)])")
_ROMAN = [
    tens + ones
    for tens in ("", "x", "xx", "xxx")
    for ones in ("", "i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix")
]


class WordLists:
    def __init__(self) -> None:
        self._designs: dict[str, int] = {}
        self._lists: list[str] = []

    def questions(self, first_heading: str, scale: float, suffix: str) -> int:
        """A new list of questions, their parts and their options."""
        question, part, option = (style_id(name, suffix) for name in LIST_LEVELS)
        step = INDENT * scale
        return self._start(
            _level(0, "decimal", first_heading.replace("1", "%1"), 0, 0, question)
            + _level(1, "lowerLetter", "(%2)", step, step, part)
            + _level(2, "upperLetter", "%3", 0.8 * step, 0.8 * step, option, BOLD)
        )

    def items(self, lines: Sequence[TextLine], scale: float) -> Iterator[str]:
        """The numbering of each line, which shows the marker that was typed."""
        running: dict[int, tuple[str, int, int]] = {}  # by level: design, last number, list
        for line in lines:
            running = {level: each for level, each in running.items() if level <= line.level}
            if not line.marker:
                yield ""
                continue
            earlier, last, list_id = running.get(line.level, ("", 0, 0))
            form, pattern, number = _counting(line.marker, last if "Letter" in earlier else 0)
            design = _level(0, form, pattern, INDENT * line.level * scale, INDENT * scale)
            if design != earlier or (form != "bullet" and number != last + 1):
                list_id = self._start(design, number)
            running[line.level] = design, number, list_id
            yield numbered(list_id)

    def xml(self) -> str:
        designs = (
            f'<w:abstractNum w:abstractNumId="{number}">'
            f'<w:multiLevelType w:val="multilevel"/>{levels}</w:abstractNum>'
            for levels, number in self._designs.items()
        )
        return "".join([*designs, *self._lists])

    def _start(self, levels: str, first: int = 1) -> int:
        design = self._designs.setdefault(levels, len(self._designs))
        self._lists.append(
            f'<w:num w:numId="{len(self._lists) + 1}"><w:abstractNumId w:val="{design}"/>'
            f'<w:lvlOverride w:ilvl="0"><w:startOverride w:val="{first}"/></w:lvlOverride></w:num>'
        )
        return len(self._lists)


def _counting(marker: str, last_letter: int) -> tuple[str, str, int]:
    """Word's name for how it counts, its pattern, and its number. (i) is a letter after (h)."""
    if found := _MARKER.fullmatch(marker):
        count, pattern = found[2], f"{found[1]}%1{found[3]}"
        letter = ord(count) - ord("a") + 1 if len(count) == 1 else 0
        if count.isascii() and count.isdigit() and count == str(int(count)):
            return "decimal", pattern, int(count)
        if count in _ROMAN and not (last_letter and letter == last_letter + 1):
            return "lowerRoman", pattern, _ROMAN.index(count)
        if 1 <= letter <= 26:
            return "lowerLetter", pattern, letter
    return "bullet", marker, 1


def _level(
    level: int, form: str, pattern: str, left: float, hang: float, style: str = "", look: str = ""
) -> str:
    return (
        f'<w:lvl w:ilvl="{level}"><w:start w:val="1"/><w:numFmt w:val="{form}"/>'
        + (style and f'<w:pStyle w:val="{style}"/>')
        + f'<w:suff w:val="{"tab" if hang else "space"}"/><w:lvlText w:val="{escaped(pattern)}"/>'
        f'<w:lvlJc w:val="left"/><w:pPr><w:ind w:left="{twips(left)}" w:hanging="{twips(hang)}"/>'
        f"</w:pPr><w:rPr>{look}</w:rPr></w:lvl>"
    )
