"""Words and formulas within a paragraph. All of a user's text passes through `escaped`."""

import re
import unicodedata
from html import escape
from typing import assert_never

from qgen.model.text import Math, Text
from qgen.quantities.rounding import NO_BREAK
from qgen.sheets.arranging import without_controls
from qgen.sheets.equation import (
    Atom,
    Barred,
    Fenced,
    MathNode,
    Radical,
    Scripted,
    Stacked,
    Terms,
    equation,
)

BOLD, ITALIC = "<w:b/><w:bCs/>", "<w:i/><w:iCs/>"
TAB = "<w:r><w:tab/></w:r>"

_RTL, _ABOVE, _BELOW = "\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc", "⁰¹²³⁴-⁹⁺⁻", "₀-₉"
_PIECE = re.compile(
    f"(?P<rtl>[{_RTL}]+(?:[ -][{_RTL}]+)*)|(?P<superscript>[{_ABOVE}]+)|(?P<subscript>[{_BELOW}]+)"
    f"|[^{_RTL}{_ABOVE}{_BELOW}]+"
)
_MATH_FONT = '<w:rPr><w:rFonts w:ascii="Cambria Math" w:hAnsi="Cambria Math"/></w:rPr>'
_EQUALS, _THIN = Atom("=", "sign"), Atom("\u2009", "space")


def escaped(words: str) -> str:
    return escape(without_controls(words))


def runs(text: Text | str, look: str = "") -> str:
    """`look` is the runs' properties."""
    return "".join(
        _words(piece, look) if isinstance(piece, str) else _inline(piece, look)
        for piece in Text.of(text).pieces
    )


def displayed(formulas: list[Math], *, continues: bool = False) -> str:
    """A whole paragraph: these with an equals sign between, and before if it `continues`."""
    found = [equation(each) for each in formulas]
    if None in found:
        return runs(("= " if continues else "") + " = ".join(each.plain for each in formulas))
    terms = [term for each in found for term in (_EQUALS, *(each or ()))]
    # LibreOffice shows an error for an equals sign with nothing before it.
    terms = [_THIN, *terms] if continues else terms[1:]
    left = '<m:oMathParaPr><m:jc m:val="left"/></m:oMathParaPr>'
    return f"<m:oMathPara>{left}<m:oMath>{_omml((*terms,))}</m:oMath></m:oMathPara>"


def field(instruction: str) -> str:
    return f'<w:fldSimple w:instr="{instruction}">{runs("1")}</w:fldSimple>'


def _words(words: str, look: str) -> str:
    found = []
    for piece in _PIECE.finditer(words):
        shown, properties = piece[0], look
        if piece.lastgroup == "rtl":
            properties += "<w:rtl/>"
        elif piece.lastgroup and "vertAlign" not in look:  # many fonts lack ⁴, or have a heavy one
            shown = unicodedata.normalize("NFKC", shown)
            properties += _raised(piece.lastgroup)
        lines = (f'<w:t xml:space="preserve">{each}</w:t>' for each in escaped(shown).split("\n"))
        opening = f"<w:r><w:rPr>{properties}</w:rPr>" if properties else "<w:r>"
        found.append(f"{opening}{'<w:br/>'.join(lines)}</w:r>")
    return "".join(found)


def _raised(height: str) -> str:
    return height and f'<w:vertAlign w:val="{height}"/>'


def _inline(math: Math, look: str) -> str:
    """A lone symbol or amount is ordinary text, which is easier to edit and takes its style."""
    terms = equation(math)
    if terms is None:
        return _words(math.plain, look)
    atoms = _level_atoms(terms)
    if atoms is None or sum(atom.role == "variable" for atom, _ in atoms) > 1:
        return f"<m:oMath>{_omml(terms)}</m:oMath>"
    return "".join(_as_text(atom, height, look) for atom, height in atoms)


def _level_atoms(terms: Terms, height: str = "") -> list[tuple[Atom, str]] | None:
    """Each with "subscript", "superscript" or nothing. None where text cannot show them."""
    atoms = []
    for term in terms:
        match term:
            case Atom():
                atoms.append((term, height))
            case Scripted(base, below, above) if not height and not (below and above):
                script = _level_atoms(below or above, "subscript" if below else "superscript")
                if script is None or (level := _level_atoms(base)) is None:
                    return None
                atoms += level + script
            case _:
                return None
    return atoms


def _as_text(atom: Atom, height: str, look: str) -> str:
    words = NO_BREAK if atom.text == "\u2009" else atom.text
    if atom.role == "sign" and words in "=×+<>≤≥≠":
        words = f"{NO_BREAK}{words}{NO_BREAK}"
    italic = ITALIC if atom.role == "variable" else ""
    return _words(words, look + italic + _raised(height))


def _omml(terms: Terms) -> str:
    """Word spaces the factors of a product itself, so a thin space stays only beside a unit."""
    kept = (
        term
        for before, term, after in zip((None, *terms), terms, (*terms[1:], None), strict=False)
        if term != _THIN or before is None or _is_upright(before) or _is_upright(after)
    )
    return "".join(map(_element, kept))


def _is_upright(term: MathNode | None) -> bool:
    if isinstance(term, Scripted):
        return any(map(_is_upright, term.base[:1]))
    return isinstance(term, Atom) and term.role == "upright"


def _element(term: MathNode) -> str:
    match term:
        case Atom(text, role):
            upright = "<m:rPr><m:nor/></m:rPr>" if role in ("upright", "space") else ""
            return (
                f'<m:r>{upright}{_MATH_FONT}<m:t xml:space="preserve">{escaped(text)}</m:t></m:r>'
            )
        case Stacked(over, under):
            return _built("f", num=over, den=under)
        case Radical(degree, inner):
            shown = (Atom(degree, "number"),) if degree else ()
            return _built("rad", "" if degree else '<m:degHide m:val="1"/>', deg=shown, e=inner)
        case Scripted(base, below, above):
            if below and above:
                return _built("sSubSup", e=base, sub=below, sup=above)
            return _built("sSub", e=base, sub=below) if below else _built("sSup", e=base, sup=above)
        case Fenced(left, inner, right):
            return _built("d", f'<m:begChr m:val="{left}"/><m:endChr m:val="{right}"/>', e=inner)
        case Barred(inner):
            return _built("acc", '<m:chr m:val="\u0305"/>', e=inner)
        case _:
            assert_never(term)


def _built(tag: str, properties: str = "", **parts: Terms) -> str:
    inner = "".join(f"<m:{name}>{_omml(terms)}</m:{name}>" for name, terms in parts.items())
    return f"<m:{tag}>{properties and f'<m:{tag}Pr>{properties}</m:{tag}Pr>'}{inner}</m:{tag}>"
