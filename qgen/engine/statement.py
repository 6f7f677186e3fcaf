"""What a question prints beside its wording: the data that it left out, a table, a figure."""

from functools import lru_cache
from typing import Any

from qgen import figures
from qgen.errors import at
from qgen.formulas.printing import UNBROKEN_EQUALS, joined
from qgen.model.formula_tree import names
from qgen.model.question import Figure, Given, Measure, Setting, Table
from qgen.model.text import Text
from qgen.quantities.rounding import NO_BREAK, with_unit
from qgen.quantities.units import unit
from qgen.template.formatter import VariantFormatter
from qgen.template.givens import RowGiven
from qgen.template.template import Template
from qgen.template.wording import typeset
from qgen.template.working import needed_for


@lru_cache(maxsize=512)
def _left_out(template: Template) -> list[str]:
    """Givens that the wording does not print. Each part must stand without the others' prompts."""
    needs = [(ask, needed_for(ask.uses, template.formulas)) for ask in template.asks]

    def in_prompts(name: str) -> bool:
        askers = [ask for ask, needed in needs if name in needed or name in ask.prompt.prints]
        return bool(askers) and all(name in ask.prompt.prints for ask in askers)

    return [
        name
        for name in template.printed_givens
        if name not in template.question.prints and not in_prompts(name)
    ]


def givens(formatter: VariantFormatter) -> tuple[Given, ...]:
    stated = []
    printed = formatter.template.printed_givens
    for name in formatter.drawn:
        given = formatter.template.givens.get(name)
        if isinstance(given, RowGiven) and not given.only_words:
            row = formatter.row(name)
            # A row that is only a case of the wording has no name, and no place in a list of data.
            shown = formatter.row_words(name, "name") if row and row.is_named else Text()
            stated.append(Given(name, formatter.values[name], "", shown))
        elif name in printed:
            amount = formatter.amount(name)
            stated.append(Given(name, amount.value, amount.unit, _equals(formatter, name)))
    return tuple(stated)


def _equals(formatter: VariantFormatter, name: str) -> Text:
    return Text((joined(UNBROKEN_EQUALS, formatter.scope.symbol(name), formatter.stated(name)),))


def data(formatter: VariantFormatter) -> Text:
    items = []
    for name in _left_out(formatter.template):
        meaning = formatter.scope[name]
        called, whose = meaning.called, Text()
        if meaning.field_of:
            owner, field = meaning.field_of
            row = formatter.row(owner)
            called = row.words.get(f"{field}_called", called) if row else called
            if field != name:  # one of several like rows, so say whose it is
                called, whose = "", Text.of(" (", formatter.row_words(owner, "name"), ")")
        items.append(Text.of(called and called + " ", _equals(formatter, name), whose))
    if not items:
        return Text()
    *others, last = items
    return Text.of("Take ", Text.of(", ").join(others), " and " if others else "", last, ".")


def table(formatter: VariantFormatter) -> Table | None:
    """The rows that a step picks among, with the columns that the solution or a mistake reads."""
    template, scope = formatter.template, formatter.scope
    step = next((step for step in template.steps.values() if step.pick_by), None)
    if step is None or step.pick_by is None:
        return None
    read = template.used_with_mistakes.union(names(step.pick_by), template.mistakes.columns_read)
    columns = {
        name: meaning.field_of[1]
        for name, meaning in scope.names.items()
        if meaning.field_of
        and meaning.field_of[0] == step.name
        and (name in read or meaning.field_of[1] == scope[step.name].called)
    }
    head = [Text.of(step.name.replace("_", " ").capitalize())]
    units = {name: scope[name].unit or unit("") for name in columns}
    for name, shown in units.items():
        label = shown.label.removeprefix("× ")
        head.append(Text.of(scope.symbol(name), label and f" ({label})"))
    rows = []
    for row in scope[step.name].rows:
        cells = [(row.amounts[field], units[name].name) for name, field in columns.items()]
        written = (cell.written if cell.unit == usual else str(cell) for cell, usual in cells)
        rows.append((typeset(row.words["name"], scope).plain, *written))
    return Table(tuple(head), tuple(rows))


def figure(formatter: VariantFormatter) -> Figure | None:
    template = formatter.template
    if template.figure is None:
        return None
    settings = {key: _setting(formatter, raw) for key, raw in template.figure.settings.items()}
    with at(f"{template.header.path}: figure"):
        figures.check(template.figure.kind, settings, template.system)
    return Figure(template.figure.kind, settings, template.system, template.figure.needed)


def _setting(formatter: VariantFormatter, raw: Any) -> Setting:
    if isinstance(raw, tuple):
        return tuple([_setting(formatter, each) for each in raw])
    meaning = formatter.scope.names.get(raw) if isinstance(raw, str) else None
    if meaning is None:
        setting: Setting = raw
        return setting
    if row := formatter.row(raw):
        return row.key
    shown = ""
    if not (meaning.is_step or meaning.hidden):
        amount = formatter.amount(raw)
        shown = with_unit(amount.written, amount.unit).replace(NO_BREAK, " ")
    return Measure(formatter.values[raw], meaning.spelt, shown)
