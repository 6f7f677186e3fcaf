"""Mark a whole question, and give hints for it."""

from qgen.grading.grader import grade

__all__ = ["grade"]
