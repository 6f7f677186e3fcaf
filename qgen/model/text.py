"""Wording with mathematics in it, ready for a page, a quiz platform or a terminal."""

from dataclasses import dataclass
from html import escape

from qgen.quantities.rounding import NO_BREAK


@dataclass(frozen=True, slots=True)
class Math:
    """One expression from each of the three printers. `html` is already escaped."""

    html: str
    latex: str
    plain: str


@dataclass(frozen=True, slots=True)
class Text:
    """A run of words and mathematics. The words are always text, never markup."""

    pieces: tuple[str | Math, ...] = ()

    @classmethod
    def of(cls, *pieces: "str | Math | Text") -> "Text":
        flat: list[str | Math] = []
        for piece in pieces:
            if isinstance(piece, Text):
                flat.extend(piece.pieces)
            elif piece:
                flat.append(piece)
        return cls(tuple(flat))

    def join(self, items: "list[Text]") -> "Text":
        return Text.of(*[piece for item in items for piece in (self, item)][1:])

    def __bool__(self) -> bool:
        return bool(self.pieces)

    @property
    def plain(self) -> str:
        """Unicode, for the terminal and for places that typeset nothing."""
        words = "".join([p if isinstance(p, str) else p.plain for p in self.pieces])
        return words.replace(NO_BREAK, " ")

    @property
    def html(self) -> str:
        """HTML that needs `formulas/maths.css` and no script."""
        return "".join(
            [
                _words_as_html(p) if isinstance(p, str) else f'<span class="m">{p.html}</span>'
                for p in self.pieces
            ]
        )


def _words_as_html(words: str) -> str:
    return escape(words, False).replace("\n", "<br>")


def counted(amount: float, noun: str) -> str:
    """ "1 question", "2,500 questions"."""
    return f"{amount:,.10g} {noun}{'' if amount == 1 else 's'}"
