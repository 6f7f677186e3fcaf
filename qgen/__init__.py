"""Exam-practice questions on column buckling.

The names in `__all__` are the public API, and keep working in every release. Anything reached
through a submodule may change.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from qgen.errors import QgenError
from qgen.model.request import Request
from qgen.version import __version__

if TYPE_CHECKING:
    from qgen.api import (
        draw,
        export_questions,
        from_code,
        grade,
        solve,
        to_json,
        write_marks,
        write_worksheet,
    )
    from qgen.model.question import Question, Student

__all__ = [
    "QgenError",
    "Question",
    "Request",
    "Student",
    "__version__",
    "draw",
    "export_questions",
    "from_code",
    "grade",
    "solve",
    "to_json",
    "write_marks",
    "write_worksheet",
]


def __getattr__(name: str) -> object:
    # Loaded at first use, so that `qgen --help` does not wait for the engine.
    if name not in __all__:
        raise AttributeError(f"module 'qgen' has no attribute '{name}'")
    return getattr(import_module("qgen.api"), name)
