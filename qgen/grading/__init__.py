"""Read typed answers, mark them, and say which mistake a wrong one shows."""

from qgen.grading.marking import grade
from qgen.grading.result import DecimalMark, Result, Verdict

__all__ = ["DecimalMark", "Result", "Verdict", "grade"]
