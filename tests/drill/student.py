"""A scripted student, who works each answer out from what the screen shows."""

import io
import re
import sqlite3
import sys
from contextlib import closing, redirect_stdout
from datetime import UTC, datetime, timedelta
from unittest.mock import patch

from fsrs import Rating

from qgen.cli import qgen
from qgen.drill.history import opened
from qgen.drill.review import Answer, Review
from qgen.model.question import Misconception

NOW = datetime(2030, 1, 10, 12, tzinfo=UTC)
IGNORES_K = Misconception("ignores-k", "left out K", "How is it held?", "Use K times L.")


def last(pattern, screen):
    return re.findall(pattern, screen)[-1]


def height(times):
    """So many times the height of the flagpole or mast on the screen."""
    return lambda screen: str(times * int(last(r"(\d+) m tall", screen)))


def area(screen):
    return str(int(last(r"(\d+) mm wide", screen)) ** 2)


def option(text):
    return lambda screen: last(rf"([A-J])\. {text}\n", screen)


def sit(arguments, *replies):
    """Run a drill. A reply is text, or a function of all that has been shown. Gives the screen."""
    screen, waiting = io.StringIO(), iter(replies)

    class Typing(io.RawIOBase):
        buffer = property(lambda self: self)

        def readline(self):
            reply = next(waiting, None)
            if callable(reply):
                reply = reply(screen.getvalue())
            return b"" if reply is None else f"{reply}\n".encode()

    with patch.object(sys, "stdin", Typing()), redirect_stdout(screen):
        qgen.main(["drill", *arguments.split()], standalone_mode=False)
    assert next(waiting, None) is None, "the drill ended before the student did"
    return screen.getvalue()


def templates_set(screen):
    return re.findall(r"Code: (\S+)-\w{10}", screen)


def saved_answers(path):
    with closing(sqlite3.connect(path)) as database:
        return database.execute("SELECT typed, verdict FROM answers ORDER BY id").fetchall()


def review(template, days_ago=0, right=True, **more):
    rating, score = (Rating.Good, 1.0) if right else (Rating.Again, 0.0)
    return Review(NOW - timedelta(days_ago), template, "lengths", rating, score, **more)


def write_history(path, *reviews):
    with opened(path) as history:
        for each in reviews:
            history.save(each, Answer("Le", "1", "wrong"))
