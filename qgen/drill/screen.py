"""Standard output, wrapped to the terminal's width and spelled in its character set."""

import os
import shutil
import sys
import textwrap
from typing import Literal

import click

from qgen.display.terminal import spelled
from qgen.quantities.rounding import NO_BREAK

Tone = Literal["plain", "strong", "quiet", "good", "bad", "hint"]

_WIDEST = 100  # longer lines are hard to read
_COLOURS = {"good": "green", "bad": "red", "hint": "cyan"}


class Screen:
    @property
    def width(self) -> int:
        # One short of the edge, where some terminals would break the line a second time.
        return max(20, min(_WIDEST, shutil.get_terminal_size().columns - 1))

    def spell(self, text: str) -> str:
        encoding = sys.stdout.encoding or "utf-8"
        return spelled(text.replace(NO_BREAK, "\0"), encoding).replace("\0", NO_BREAK)

    def fits(self, text: str) -> bool:
        return all(len(line) <= self.width for line in self.spell(text).splitlines())

    def say(self, text: str = "", tone: Tone = "plain", *, lead: str = "") -> None:
        """`lead` starts the first line, and the others hang beneath its end."""
        lead = self.spell(lead)
        hang = " " * len(lead)
        for paragraph in self.spell(text).split("\n"):
            lines = textwrap.wrap(
                paragraph,
                self.width,
                initial_indent=lead,
                subsequent_indent=hang,
                break_on_hyphens=False,
            )
            self.draw("\n".join(lines), tone)
            lead = hang

    def draw(self, text: str, tone: Tone = "plain") -> None:
        """Lines that keep their shape."""
        text = self.spell(text).replace(NO_BREAK, " ")
        if text and tone != "plain" and not os.environ.get("NO_COLOR"):
            bold, dim = tone == "strong" or None, tone == "quiet" or None
            text = click.style(text, _COLOURS.get(tone), bold=bold, dim=dim)
        click.echo(text)

    def heading(self, title: str, aside: str = "") -> None:
        self.say()
        left, right = f"── {title} ", f" {aside} ──" if aside else ""
        if self.fits(left + right):
            self.draw(left + "─" * (self.width - len(self.spell(left + right))) + right, "strong")
        else:
            self.say(", ".join(filter(None, (title, aside))), "strong")
