"""Exam-practice questions on column buckling."""
