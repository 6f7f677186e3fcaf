"""The options of `qgen worksheet` that lay a paper out or change its questions."""

from collections.abc import Callable
from typing import get_args

import click

from qgen.cli.options import UserPath, with_options
from qgen.model.layout import KeyLength, PaperSize, Space


def _one_of(words: object) -> "click.Choice[str]":
    return click.Choice(get_args(words), case_sensitive=False)


def _lines(ctx: click.Context, param: click.Parameter, typed: tuple[str, ...]) -> list[str] | None:
    return list(typed) or None


def _numbers(ctx: click.Context, param: click.Parameter, typed: tuple[str, ...]) -> list[int]:
    return [_question_number(each) for listed in typed for each in listed.split(",")]


def _swaps(ctx: click.Context, param: click.Parameter, typed: tuple[str, ...]) -> dict[int, str]:
    swaps = {}
    for number, _, source in (each.partition("=") for each in typed):
        if not source.strip():
            raise click.BadParameter("give the question and its new source, as in 2=tube-strut.")
        if _question_number(number) in swaps:
            raise click.BadParameter(f"question {number} is named twice.")
        swaps[_question_number(number)] = source.strip()
    return swaps


def _question_number(typed: str) -> int:
    digits = typed.strip().upper().removeprefix("Q")
    if not (digits.isascii() and digits.isdigit() and len(digits) < 10):
        raise click.BadParameter(f"'{typed}' is no question's number. Write one such as 2.")
    return int(digits)


_OPTIONS = (
    click.option("--paper", type=_one_of(PaperSize), help="Paper size.  [default: a4]"),
    click.option("--title", help="The heading.  [default: the bank's]"),
    click.option(
        "--header", multiple=True, callback=_lines, help="A line above the title; repeat for more."
    ),
    click.option(
        "--logo", type=UserPath(readable=False), metavar="FILE", help="A PNG, JPEG or SVG."
    ),
    click.option(
        "--instructions",
        multiple=True,
        callback=_lines,
        help='A line of instructions; repeat for more. Takes "- lists", *italics* and **bold**.',
    ),
    click.option("--minutes", type=int, metavar="N", help="The time allowed."),
    click.option("--space", type=_one_of(Space), help="Room for working.  [default: normal]"),
    click.option("--pages", type=int, metavar="N", help="Fit each paper on so many pages."),
    click.option("--font-size", metavar="PT", help="From 9 to 24.  [default: 11]"),
    click.option(
        "--key",
        type=_one_of(KeyLength),
        help="The key's length.  [default: full; for a class, answers]",
    ),
    click.option("--formula-sheet", is_flag=True, help="Add the formulas that the questions use."),
    click.option("--practice", is_flag=True, help="For self-study: print codes, and answers last."),
)
_CHANGES = (
    click.option(
        "--redraw",
        multiple=True,
        callback=_numbers,
        metavar="N",
        help="With --like: new numbers for question N.",
    ),
    click.option(
        "--swap",
        multiple=True,
        callback=_swaps,
        metavar="N=SOURCE",
        help="With --like: another template, concept or code for question N.",
    ),
)


def layout_options(function: Callable[..., None]) -> Callable[..., None]:
    return with_options(_OPTIONS, function)


def change_options(function: Callable[..., None]) -> Callable[..., None]:
    return with_options(_CHANGES, function)
