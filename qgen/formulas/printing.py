"""One formula, three printers: HTML with CSS, LaTeX and plain Unicode.

Terms keep the order in which their author wrote them.
"""

import re
from collections.abc import Callable, Sequence
from functools import lru_cache
from typing import NamedTuple

from qgen.formulas.symbols import words
from qgen.model.formula_tree import Node, names
from qgen.model.text import Math
from qgen.quantities.rounding import NO_BREAK, number, with_unit
from qgen.quantities.units import level_powers, superscript, unit

UNBROKEN_EQUALS = f"{NO_BREAK}={NO_BREAK}"

# How tightly a term holds together.
_CONDITION, _SUM, _QUOTIENT, _PRODUCT, _POWER, _ATOM = range(6)

_INFIX = {
    "add": (" + ", " + ", _SUM),
    "sub": (" − ", " - ", _SUM),
    "lt": (" < ", " \\lt ", _CONDITION),
    "le": (" ≤ ", " \\le ", _CONDITION),
    "gt": (" > ", " \\gt ", _CONDITION),
    "ge": (" ≥ ", " \\ge ", _CONDITION),
    "eq": (" = ", " = ", _CONDITION),
    "ne": (" ≠ ", " \\ne ", _CONDITION),
    "and": (" and ", "\\text{ and }", _CONDITION),
    "or": (" or ", "\\text{ or }", _CONDITION),
}
_PLAIN_SIGNS = {":\u2002": ": ", UNBROKEN_EQUALS: " = "}
_LATEX_SIGNS = {
    " ≥ ": " \\ge ",
    " ≤ ": " \\le ",
    ":\u2002": "\\colon\\quad ",
    UNBROKEN_EQUALS: " = ",
}
_WORD_AT_JOIN = re.compile(r"[A-Za-z]{3}\0|\0[A-Za-z]{3,}(?![A-Za-z(]|<span)")
_HALF = "<span>((?:(?!</?span).)*)</span>"
_SIMPLE_FRACTION = re.compile(f'<span class="fr">{_HALF}{_HALF}</span>')
_ROOTS = {2: "√", 3: "∛", 4: "∜"}
_FENCES = {
    "abs": ("|", "|", "\\left|", "\\right|"),
    "ceil": ("⌈", "⌉", "\\left\\lceil ", "\\right\\rceil "),
    "floor": ("⌊", "⌋", "\\left\\lfloor ", "\\right\\rfloor "),
}
_FUNCTION_NAMES = {"asin": "arcsin", "acos": "arccos", "atan": "arctan", "log10": "log"}


class _Term(NamedTuple):
    html: str
    latex: str
    plain: str
    binds: int = _ATOM
    guarded: "_Term | None" = None  # a number to come, in brackets if it has a unit


def printed(node: Node, symbol_of: Callable[[str], Math]) -> Math:
    """The formula in symbols."""

    def leaf(name: str) -> _Term:
        symbol = symbol_of(name)
        return _Term(symbol.html, symbol.latex, symbol.plain, _POWER if " " in name else _ATOM)

    return Math(*_Printer(leaf, in_numbers=False).term(node)[:3])


class Substitution:
    """The formula with numbers in place of its names: laid out once, filled for each variant."""

    def __init__(self, node: Node) -> None:
        self.names = names(node)

        def leaf(name: str) -> _Term:
            place = 2 * self.names.index(name)
            bare, guarded = (f"\ue000{index}\ue001" for index in (place, place + 1))
            return _Term(bare, bare, bare, _ATOM, _Term(guarded, guarded, guarded))

        self._html, self._latex, self._plain = (
            each.replace("{", "{{").replace("}", "}}").replace("\ue000", "{").replace("\ue001", "}")
            for each in _Printer(leaf, in_numbers=True).term(node)[:3]
        )

    def fill(self, amounts: Sequence[Math]) -> Math:
        html: list[str] = []
        latex: list[str] = []
        plain: list[str] = []
        for each in amounts:
            bare = each.plain.replace(".", "").isdecimal()
            html += each.html, each.html if bare else f"({each.html})"
            latex += each.latex, each.latex if bare else f"({each.latex})"
            plain += each.plain, each.plain if bare else f"({each.plain})"
        return Math(
            self._html.format(*html), self._latex.format(*latex), self._plain.format(*plain)
        )


def amount(shown: str, unit_name: str = "") -> Math:
    """A number, as `rounding.number` prints it, with its unit."""
    plain = with_unit(shown, unit_name)
    latex = shown if shown.isascii() else _latex_run(shown)
    before, after = _latex_unit(unit_name)
    return Math(plain, before + latex + after, plain.replace(NO_BREAK, " "))


def joined(sign: str, *terms: Math) -> Math:
    """Terms with the same plain sign, such as " = ", between them."""
    return Math(
        sign.join([term.html for term in terms]),
        _LATEX_SIGNS.get(sign, sign).join([term.latex for term in terms]),
        _PLAIN_SIGNS.get(sign, sign).join([term.plain for term in terms]),
    )


@lru_cache(maxsize=256)
def _latex_unit(unit_name: str) -> tuple[str, str]:
    label = unit(unit_name).label
    if label.startswith("$"):
        return "\\$", _latex_run(label[1:])
    return "", ("\\," if label not in ("", "°") else "") + _latex_run(label)


def _latex_run(run: str) -> str:
    run = re.sub(r"[^\W\d]+", lambda m: f"\\mathrm{{{m[0]}}}", level_powers(run, "^{%s}"))
    signs = {"−": "-", "×": "\\times", "·": "{\\cdot}", "°": "{}^\\circ", "%": "\\%", "$": "\\$"}
    return run.translate(str.maketrans(signs | {NO_BREAK: " "})).replace(" \\mathrm", "\\,\\mathrm")


def is_tall(html: str) -> bool:
    """Whether it holds a stacked fraction."""
    return 'class="fr' in html


def with_slashes(formula: Math) -> Math:
    """On one line, if its plain form shows that this takes no brackets; else as it is."""
    if "(" in formula.plain or not is_tall(formula.html):
        return formula
    html = _SIMPLE_FRACTION.sub(r"\1/\2", formula.html)
    return formula if is_tall(html) else Math(html, formula.latex, formula.plain)


def _bracketed(term: _Term) -> _Term:
    html = f'<span class="br">{term.html}</span>' if is_tall(term.html) else f"({term.html})"
    return _Term(html, f"\\left({term.latex}\\right)", f"({term.plain})")


def _held(term: _Term, binds: int) -> _Term:
    return term if term.binds >= binds else _bracketed(term)


def _chain(terms: list[_Term], sign: str, latex_sign: str, binds: int) -> _Term:
    html_sign = sign.replace("<", "&lt;").replace(">", "&gt;")
    return _Term(
        html_sign.join(term.html for term in terms),
        latex_sign.join(term.latex for term in terms),
        sign.join(term.plain for term in terms),
        binds,
    )


def _upright(text: str) -> _Term:
    math = words(text)
    return _Term(math.html, math.latex, math.plain)


class _Printer:
    def __init__(self, leaf: Callable[[str], _Term], *, in_numbers: bool) -> None:
        self.leaf = leaf
        self.in_numbers = in_numbers
        self.in_exponent = False

    def term(self, node: Node) -> _Term:
        if isinstance(node, str):
            return self.leaf(node)
        if not isinstance(node, tuple):
            shown = amount(number(node, 9))
            bare = shown.plain.replace(".", "").isdecimal()
            return _Term(shown.html, shown.latex, shown.plain, _ATOM if bare else _SUM)
        op = node[0]
        if op == "pi":
            return _Term("π", "\\pi ", "π")
        if op == "text":
            return _upright(node[1])
        if op == "pow":
            return self.power(node[1], node[2])
        terms = [self.term(each) for each in node[1:]]
        if op in _INFIX:
            if op in ("add", "sub"):
                grouped = op == "sub" or terms[1].plain.startswith("−")
                terms[1] = _held(terms[1], _QUOTIENT if grouped else _SUM)
            return _chain(terms, *_INFIX[op])
        if op == "mul":
            return self.product(*terms)
        if op == "div":
            return self.fraction(*terms)
        if op in ("sqrt", "cbrt"):
            return self.root(terms[0], 2 if op == "sqrt" else 3)
        return self.function(op, terms)

    def product(self, left: _Term, right: _Term) -> _Term:
        left, right = _held(left, _QUOTIENT), _held(right, _QUOTIENT)
        # On one line, a/b·c could be read as a/(b·c); stacked, it cannot.
        a, b = (f"({t.plain})" if t.binds == _QUOTIENT else t.plain for t in (left, right))
        if self.in_numbers or right.plain[0].isdigit():
            html, latex, plain = " × ", " \\times ", " × "
        elif _WORD_AT_JOIN.search(f"{left.html}\0{right.html}"):  # "FoS P" would read as two words
            html, latex, plain = "\u2009·\u2009", " \\cdot ", "·"
        else:
            html, latex, plain = "\u2009", "\\,", "·"
        if self.in_exponent:
            left, right = (
                t._replace(html=f"({t.html})") if t.binds == _QUOTIENT else t for t in (left, right)
            )
        return _Term(
            left.html + html + right.html, left.latex + latex + right.latex, a + plain + b, _PRODUCT
        )

    def fraction(self, over: _Term, under: _Term) -> _Term:
        slash = " / " if self.in_numbers else "/"
        uneven = " uneven" if is_tall(over.html) or is_tall(under.html) else ""
        html = f'<span class="fr{uneven}"><span>{over.html}</span><span>{under.html}</span></span>'
        if self.in_exponent:  # stacked there, it would look like a factor
            html = _held(over, _PRODUCT).html + "/" + (under.guarded or _held(under, _POWER)).html
        return _Term(
            html,
            f"\\frac{{{over.latex}}}{{{under.latex}}}",
            _held(over, _PRODUCT).plain + slash + (under.guarded or _held(under, _POWER)).plain,
            _QUOTIENT,
        )

    def root(self, under: _Term, degree: int) -> _Term:
        index = f"[{degree}]" if degree > 2 else ""
        html_index = f'<sup class="ix">{degree}</sup>' if degree > 2 else ""
        return _Term(
            f'{html_index}<span class="rt">{under.html}</span>',
            f"\\sqrt{index}{{{under.latex}}}",
            _ROOTS[degree] + (under.guarded or _held(under, _ATOM)).plain,
            _POWER,
        )

    def power(self, base_node: Node, exponent: Node) -> _Term:
        base = self.term(base_node)
        for degree in _ROOTS:
            if exponent in (1 / degree, ("div", 1.0, float(degree))):
                return self.root(base, degree)
        base = base.guarded or _held(base, _ATOM)
        outer, self.in_exponent = self.in_exponent, True
        above = self.term(exponent)
        self.in_exponent = outer
        if isinstance(exponent, float) and exponent.is_integer():
            html = plain = superscript(int(exponent))
        else:
            html, plain = f"<sup>{above.html}</sup>", "^" + _held(above, _ATOM).plain
        if is_tall(base.html):
            html = f'<span class="up">{html}</span>'
        latex = f"{{{base.latex}}}^{{{above.latex}}}"
        return _Term(base.html + html, latex, base.plain + plain, _POWER)

    def function(self, op: str, terms: list[_Term]) -> _Term:
        if op == "neg":
            inner = _held(terms[0], _QUOTIENT)
            return _Term("−" + inner.html, "-" + inner.latex, "−" + inner.plain, _SUM)
        if op == "if":
            condition, then, otherwise = terms
            run = [then, _upright(" if "), condition, _upright(", else "), otherwise]
            return _bracketed(_chain(run, "", "", _CONDITION))
        inner = _chain(terms, ", ", ",\\ ", _CONDITION)
        if op in _FENCES:
            left, right, latex_left, latex_right = _FENCES[op]
            latex = latex_left + inner.latex + latex_right
            return _Term(left + inner.html + right, latex, left + inner.plain + right)
        return _chain([_upright(_FUNCTION_NAMES.get(op, op)), _bracketed(inner)], "", "", _POWER)
