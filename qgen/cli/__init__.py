"""The command line. Each command only parses its options and calls the library."""

import gc
import io
import signal
import sys
from importlib import import_module
from typing import Any

import click

from qgen.errors import QgenError, nearest, on_command_line
from qgen.version import __version__

# Each is `command` in a module of this package, which imports the library only when it runs.
COMMANDS = (
    "worksheet",
    "list",
    "show",
    "export",
    "drill",
    "progress",
    "answer",
    "mark",
    "solve",
    "new",
    "verify",
)


class UserError(click.ClickException):
    exit_code = 2


class Commands(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return [*COMMANDS]

    def get_command(self, ctx: click.Context, name: str) -> click.Command | None:
        if name in COMMANDS:
            command: click.Command = import_module(f"qgen.cli.{name}_command").command
            return command
        if ctx.resilient_parsing:
            return None
        raise UserError(f"There is no command '{name}'. {nearest(name, COMMANDS)}")

    def invoke(self, ctx: click.Context) -> Any:
        try:
            with on_command_line():
                return super().invoke(ctx)
        except QgenError as error:
            raise UserError(str(error)) from None


@click.group(cls=Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(__version__, prog_name="qgen")
def qgen() -> None:
    """Exam-practice questions on column buckling.

    \b
    Example:
      qgen worksheet -n 8 --seed 1
    """


def _quiet_about_the_disk(unraisable: "sys.UnraisableHookArgs") -> None:
    """Once a full disk has been reported, a library's own clean-up fails on it again."""
    from qgen.storage.spreadsheet import is_disk_error

    if not is_disk_error(unraisable.exc_value):
        sys.__unraisablehook__(unraisable)


def main() -> None:
    for stream in (sys.stdout, sys.stderr):
        # A terminal keeps its own character set; a file or a pipe always gets UTF-8.
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding=None if stream.isatty() else "utf-8", errors="replace")
    if sys.platform != "win32":  # so that `kill` and a closed terminal clean up as Ctrl-C does
        signal.signal(signal.SIGTERM, signal.default_int_handler)
        if signal.getsignal(signal.SIGHUP) != signal.SIG_IGN:  # as it is under nohup
            signal.signal(signal.SIGHUP, signal.default_int_handler)
    sys.unraisablehook = _quiet_about_the_disk
    gc.set_threshold(50_000)  # questions are many small objects, and hold no cycles to collect
    # On Windows, Click would take an answer such as ~1086 for a home folder.
    qgen(prog_name="qgen", windows_expand_args=False)
