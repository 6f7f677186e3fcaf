"""Lines typed at a terminal or piped in, with a deadline that interrupts the wait."""

import io
import locale
import queue
import re
import signal
import sys
import threading
import time
from contextlib import suppress

from qgen import limits
from qgen.answers.result import DecimalMark
from qgen.storage.encodings import decode_line

# Arrow keys where there is no line editing, and other control characters.
_CONTROLS = re.compile(r"\x1b[\[O][0-9;]*[A-Za-z~]|[\x00-\x08\x0a-\x1f\x7f-\x9f\ufeff]")
_QUIT = ("q", "quit", "exit")


class Stop(Exception):
    """The student has quit, or the input has ended."""

    def __init__(self, *, typed: bool = False) -> None:
        self.typed = typed  # by q, so there is still someone to ask


class TimeUp(Exception):
    """The deadline has passed."""


def locale_decimal_mark() -> DecimalMark:
    before = locale.setlocale(locale.LC_NUMERIC)
    try:
        locale.setlocale(locale.LC_NUMERIC, "")
        return "," if locale.localeconv()["decimal_point"] == "," else "."
    except locale.Error:
        return "."
    finally:
        locale.setlocale(locale.LC_NUMERIC, before)


class Keyboard:
    def __init__(self) -> None:
        self.live = bool(sys.stdin) and sys.stdin.isatty() and sys.stdout.isatty()
        self._waiting: queue.SimpleQueue[bytes] | None = None
        self._ahead: list[str] = []  # lines that end in a bare carriage return arrive together
        if self.live and isinstance(sys.stdin, io.TextIOWrapper):
            sys.stdin.reconfigure(errors="replace")
            with suppress(ImportError):  # gives `input` its arrow keys; Windows has its own
                import readline  # noqa: F401

    def ask(self, prompt: str, deadline: float | None = None) -> str:
        """`deadline` is by `time.time`, which runs on while a laptop sleeps."""
        try:
            line = self._line(prompt, deadline)
            _check(deadline)
        except (EOFError, KeyboardInterrupt, TimeUp) as ending:
            print()
            raise (TimeUp if isinstance(ending, TimeUp) else Stop) from None
        line = _CONTROLS.sub("", line)[: limits.ANSWER_KEPT_CHARACTERS].strip()
        if not self.live:  # so that the output reads as a transcript
            print(line, flush=True)
        if line.lower() in _QUIT:
            raise Stop(typed=True)
        return line

    def _line(self, prompt: str, deadline: float | None) -> str:
        _check(deadline)
        if self.live and deadline is None and self._waiting is None:
            return input(prompt)
        if sys.platform != "win32" and self.live and deadline is not None:
            before = signal.signal(signal.SIGALRM, lambda *_: _check(deadline))
            signal.setitimer(signal.ITIMER_REAL, 0.2, 0.2)
            try:
                return input(prompt)
            finally:
                signal.setitimer(signal.ITIMER_REAL, 0)
                signal.signal(signal.SIGALRM, before)
        print(prompt, end="", flush=True)
        return self._from_thread(deadline)

    def _from_thread(self, deadline: float | None) -> str:
        """For pipes and for Windows. A read that time cut short serves the next prompt."""
        if self._ahead:
            return self._ahead.pop(0)
        if self._waiting is None:
            self._waiting = queue.SimpleQueue()
            threading.Thread(target=_read_line, args=(self._waiting,), daemon=True).start()
        while True:
            with suppress(queue.Empty):  # short waits, since Ctrl-C cannot break one on Windows
                raw = self._waiting.get(timeout=0.2)
                break
            _check(deadline)
        self._waiting = None
        if not (text := decode_line(raw)):
            raise EOFError
        line, *self._ahead = text.removesuffix("\n").removesuffix("\r").split("\r")
        return line


def _check(deadline: float | None) -> None:
    if deadline is not None and time.time() >= deadline:
        raise TimeUp


def _read_line(lines: "queue.SimpleQueue[bytes]") -> None:
    try:
        # The unbuffered stream holds no lock, so Python can exit while this thread still waits.
        stream = getattr(sys.stdin.buffer, "raw", sys.stdin.buffer)
        lines.put(stream.readline())
    except (OSError, ValueError, AttributeError):  # closed, or never there
        lines.put(b"")
