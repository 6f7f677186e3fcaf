"""The drill as a real process: at a pseudo-terminal, killed, and two at once."""

import os
import signal
import subprocess
import sys
from contextlib import ExitStack

import pytest

from qgen.drill.history import read_reviews
from tests.drill.student import saved_answers

DRILL = ["-m", "qgen", "drill"]


@pytest.fixture
def terminal():
    if os.name == "nt":
        pytest.skip("Windows has no pseudo-terminals")
    import pexpect

    def start(arguments, encoding="utf-8"):
        settings = {"TERM": "xterm", "PYTHONIOENCODING": encoding}
        child = pexpect.spawn(
            sys.executable, [*DRILL, *arguments.split()], env=os.environ | settings,
            encoding=encoding, timeout=60,
        )  # fmt: skip
        return children.enter_context(child)

    with ExitStack() as children:
        yield start


def height(child):
    child.expect(r"(\d+) m tall")
    metres = int(child.match[1])
    child.expect("> ")
    return metres


def ending(child):
    rest = child.read()
    assert child.wait() == 0
    assert "Traceback" not in rest
    return rest


def test_a_whole_exchange_with_line_editing(terminal, history):
    child = terminal("flagpole")
    metres = height(child)
    for typed, shown in (
        ("?", "Hint 1 of 1"),
        (f"{metres}", "Try once more"),
        (f"{2 * metres}9\x7f m", "(?s)Correct.*Worked solution"),
    ):
        child.sendline(typed)
        child.expect(shown)
        child.expect("> ")
    child.sendline()
    child.sendline(str(2 * height(child)))
    child.expect("s for the solution > ")
    child.sendline("s")
    child.expect("(?s)Worked solution.*> ")
    child.sendeof()
    assert "1 of 2 right first time" in ending(child)
    assert [verdict for _, verdict in saved_answers(history)] == ["wrong", "correct", "correct"]


@pytest.mark.parametrize("options", ["", "--exam"])
@pytest.mark.parametrize("how", ["ctrl-c", "killed"])
def test_stopping_in_mid_question_loses_no_answer(terminal, history, options, how):
    child = terminal(f"mast {options}")
    answer = str(2 * height(child))
    child.sendline(answer)
    child.expect("(?s)Read as.*> ")
    if how == "killed":
        child.kill(signal.SIGKILL)
        child.wait()
    else:
        child.sendintr()
        assert "qgen progress" in ending(child)
    assert saved_answers(history) == [(answer, "correct")]
    assert [each.score for each in read_reviews(history)] == [1]


def test_two_drills_at_once(terminal, history):
    children = [terminal("flagpole -n 3") for _ in range(2)]
    for turn in range(3):
        for child, metres in [(child, height(child)) for child in children]:
            child.sendline(str(2 * metres))
        for child in children if turn < 2 else ():
            child.expect("solution > ")
            child.sendline()
    assert all("3 of 3" in ending(child) for child in children)
    assert len(read_reviews(history)) == 6


def test_time_runs_out_at_a_prompt(terminal):
    child = terminal("flagpole --exam -n 1 --minutes 0.01")
    assert "Time is up" in ending(child)


def test_a_terminal_that_has_only_ascii(terminal):
    child = terminal("mast -n 1", "ascii")
    height(child)
    os.write(child.child_fd, b"\xe9\xff\n")
    child.sendline("s")
    child.sendline("s")
    solution = b"".join(iter(lambda: _raw(child), b"")).partition(b"Worked solution")[2]
    assert b"lambda = Le/r" in solution
    assert solution.isascii()
    assert b"?" not in solution.replace(b"\x1b[?", b"")


def _raw(child):
    try:
        return os.read(child.child_fd, 4096)
    except OSError:  # Linux ends a pseudo-terminal's output with an error
        return b""


def test_time_runs_out_on_a_silent_pipe_as_it_does_on_windows():
    command = [sys.executable, *DRILL, "flagpole", "--exam", "-n", "1", "--minutes", "0.01"]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as child:
        assert child.wait(60) == 0
        assert b"Time is up" in child.stdout.read()
