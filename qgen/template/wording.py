"""A template's wording: Jinja2 in a sandbox, with mathematics between backticks.

Only names, conditions and two filters are allowed, so that no wording can loop, call or grow.
"""

import re
from collections.abc import Callable, Mapping
from functools import partial
from typing import Any

from jinja2 import StrictUndefined, TemplateSyntaxError, nodes
from jinja2.sandbox import SandboxedEnvironment

from qgen.errors import QgenError, nearest
from qgen.formulas.parse import parse
from qgen.formulas.printing import joined
from qgen.mechanics.formulas import inline
from qgen.model.formula_tree import Node
from qgen.model.text import Math, Text
from qgen.template.scope import Row, Scope

_MARK = re.compile("\ue000(\\d+)\ue001")
_JINJA_TAG = re.compile(r"(\{\{.{0,500}?\}\}|\{%.{0,500}?%\})")
_PLAIN = (nodes.Output, nodes.TemplateData, nodes.Name, nodes.Getattr, nodes.Filter)
_ALLOWED = (
    *_PLAIN,
    nodes.Const,
    nodes.If,
    nodes.CondExpr,
    nodes.Compare,
    nodes.Operand,
    nodes.And,
    nodes.Or,
    nodes.Not,
)


def capitalised(words: object) -> str:
    return str(words)[:1].upper() + str(words)[1:]


def with_article(words: object) -> str:
    """ "a steel", "an aluminium", "an S275", "an 80 mm": by the sound that it starts with."""
    vowel = re.match(r"[aeioAEIO]|u(?!n[i])|[FHLMNRSX][A-Z\d]|8|1[18](?!\d)", str(words))
    return f"{'an' if vowel else 'a'} {words}"


class _Sandbox(SandboxedEnvironment):
    def getattr(self, obj: Any, attribute: str) -> Any:
        return obj.row.words[attribute]


# "{#" is ordinary text here: no file can hold the characters that would start a comment.
_JINJA = _Sandbox(undefined=StrictUndefined, comment_start_string="\0(", comment_end_string="\0)")
_FILTERS: dict[str, Callable[..., Any]] = {"capitalize": capitalised, "a": with_article}
_JINJA.filters = _FILTERS
_JINJA.globals.clear()


class NumberWords(float):
    """Prints with its unit, and compares as its number."""

    words: str

    def __str__(self) -> str:
        return self.words


class RowWords(str):
    """Prints as its text, and compares as its key."""

    row: Row

    def __str__(self) -> str:
        return self.row.words["text"]


def marked(source: str, scope: Scope) -> str:
    """The words with lines joined, and a mark in place of each formula in backticks."""

    def mark(found: re.Match[str]) -> str:
        try:
            sides = [inline(parse(side)) for side in re.split(r"(?<![<>=!])=(?!=)", found[1])]
            scope.printed(sides[0])
        except QgenError:
            return found[0]  # no formula, so it stays text
        scope.maths.append(("sides", *sides))
        return f"\ue000{len(scope.maths) - 1}\ue001"

    paragraphs = re.split(r"\n\s*\n", source.strip())
    flowed = "\n".join(re.sub(r"[ \t]*\n[ \t]*", " ", each) for each in paragraphs)
    pieces = _JINJA_TAG.split(re.sub("`([^`]+)`", mark, flowed))
    return "".join([each if index % 2 else scope.worded(each) for index, each in enumerate(pieces)])


def typeset(words: str, scope: Scope) -> Text:
    """Marked words as Text."""
    if "\ue000" not in words:
        return Text.of(words)
    pieces = _MARK.split(words)
    return Text.of(*[_math(int(p), scope) if i % 2 else p for i, p in enumerate(pieces)])


def _math(index: int, scope: Scope) -> Math:
    # Printed at first use, when every symbol in the template is known.
    held: Node | Math = scope.maths[index]
    if not isinstance(held, Math):
        assert isinstance(held, tuple)
        held = scope.maths[index] = joined(" = ", *map(scope.printed, held[1:]))
    return held


def _filled(syntax: nodes.Template, words: Mapping[str, Any]) -> str:
    """Wording with no conditions. Having Jinja compile it would take longer than all its uses."""
    outputs = (each for each in syntax.body if isinstance(each, nodes.Output))
    return "".join([str(_value(node, words)) for output in outputs for node in output.nodes])


def _value(node: nodes.Node | None, words: Mapping[str, Any]) -> Any:
    if isinstance(node, nodes.TemplateData):
        return node.data
    if isinstance(node, nodes.Name):
        return words[node.name]
    if isinstance(node, nodes.Getattr):
        return _JINJA.getattr(_value(node.node, words), node.attr)
    assert isinstance(node, nodes.Filter)
    return _FILTERS[node.name](_value(node.node, words))


class Wording:
    def __init__(self, source: str, scope: Scope, *, steps_allowed: bool = True) -> None:
        self.source = source
        self._scope = scope
        self._words = marked(source, scope)
        self._fixed: Text | None = None
        self._render: Callable[[Mapping[str, Any]], str] | None = None
        self.names: set[str] = set()
        self.prints: set[str] = set()  # the names that every variant prints
        if "{{" in self._words or "{%" in self._words:
            try:
                self._compile(steps_allowed)
            except (TemplateSyntaxError, RecursionError, SyntaxError, ValueError) as error:
                cause = getattr(error, "message", None) or "it nests too deeply"
                raise QgenError(f"{cause}. Write a value as {{{{ d }}}}.") from None

    @classmethod
    def of(cls, marked_words: str, scope: Scope) -> "Wording":
        """Fixed words, such as a row's, whose mathematics is marked already."""
        wording = cls("", scope)
        wording._words = marked_words
        return wording

    def _compile(self, steps_allowed: bool) -> None:
        syntax = _JINJA.parse(self._words)
        for node in syntax.find_all(nodes.Node):
            self._check(node, steps_allowed)
        for output in syntax.body:
            for node in output.nodes if isinstance(output, nodes.Output) else ():
                inner: nodes.Node | None = node
                while isinstance(inner, nodes.Filter | nodes.Getattr):
                    inner = inner.node
                if isinstance(inner, nodes.Name):
                    self.prints.add(inner.name)
        is_plain = all(isinstance(node, _PLAIN) for node in syntax.find_all(nodes.Node))
        self._render = partial(_filled, syntax) if is_plain else _JINJA.from_string(syntax).render

    def _check(self, node: nodes.Node, steps_allowed: bool) -> None:
        plain_filter = not isinstance(node, nodes.Filter) or (
            node.name in _FILTERS
            and not (node.args or node.kwargs or node.dyn_args or node.dyn_kwargs)
        )
        plain_constant = not isinstance(node, nodes.Const) or "\ue000" not in str(node.value)
        if not (isinstance(node, _ALLOWED) and plain_filter and plain_constant):
            raise QgenError(
                "wording may hold only {{ name }}, {{ row.field }}, {% if %} and the filters "
                "'a' and 'capitalize'. Do any arithmetic in a step."
            )
        if isinstance(node, nodes.Name):
            if self._scope[node.name].is_step and not steps_allowed:
                raise QgenError(
                    f"'{node.name}' is a step, and printing it would give the answer away. "
                    f"Write `{node.name}` for its symbol, or make it a given with 'about'."
                )
            self.names.add(node.name)
        if isinstance(node, nodes.Getattr):
            rows = self._scope[node.node.name].rows if isinstance(node.node, nodes.Name) else ()
            if not rows or any(node.attr not in row.words for row in rows):
                known = rows[0].words if rows else ()
                raise QgenError(f"no text field '{node.attr}'. {nearest(node.attr, known)}")

    def __bool__(self) -> bool:
        return bool(self._words)

    def __call__(self, words_for: Callable[[str], object]) -> Text:
        if not self._render:
            self._fixed = self._fixed or typeset(self._words, self._scope)
            return self._fixed
        try:
            words = self._render({name: words_for(name) for name in self.names})
        except TypeError:
            raise QgenError(
                "the wording compares words with a number. Compare like with like."
            ) from None
        return typeset(words, self._scope)
