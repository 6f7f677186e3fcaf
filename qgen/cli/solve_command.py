import click

from qgen.cli.options import json_option
from qgen.cli.reporting import echo, echo_json, notice


@click.command()
@click.argument("inputs", nargs=-1, metavar="NAME=VALUE...")
@json_option
def command(inputs: tuple[str, ...], as_json: bool) -> None:
    """Work out a column: the calculator.

    \b
    Material  E, fy, or material
    Length    L; ends or K; Lx, Ly, Kx, Ky for two axes
    Section   section=circle:d, tube:d,t, rect:b,h, box:b,h,t, i:h,b,tw,tf
              or a name such as W8X31; or A with I or r (Ix, Iy, rx, ry)
    Method    method=euler, johnson, rankine (with a), perry (with
              robertson), aisc or ec3 (with curve)
    Load      fos; P, with e and c where it is eccentric

    \b
    Example:
      qgen solve E=200GPa fy=250MPa L=7.2m ends=pinned-pinned section=tube:150mm,5mm
    """
    from qgen.calculator.column import calculate
    from qgen.calculator.inputs import split_inputs

    calculation = calculate(split_inputs(inputs))
    if as_json:
        echo_json(dict(calculation.results))
    else:
        echo(calculation.working)
    for warning in calculation.warnings:
        notice(f"Warning: {warning}")
