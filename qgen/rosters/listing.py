"""What was found in a class list: who is on it, and which rows were left out."""

from dataclasses import dataclass, field

from qgen.model.question import Student

_TOLD_IN_FULL = 30


@dataclass
class ClassListing:
    students: list[tuple[int, Student]] = field(default_factory=list)  # each with its line
    left_out: list[tuple[int, str, str]] = field(default_factory=list)  # line, text and reason

    def add(self, line: int, student: Student) -> None:
        self.students.append((line, student))

    def leave_out(self, line: int, text: str, reason: str) -> None:
        self.left_out.append((line, text if len(text) <= 60 else f"{text[:57]}...", reason))

    def omissions(self) -> list[str]:
        """A sentence for each row left out. Past the first few, one for each reason."""
        rows = sorted(self.left_out)
        told = [f"line {n}: left out '{text}': {why}." for n, text, why in rows[:_TOLD_IN_FULL]]
        rest: dict[str, list[str]] = {}
        for line, _, reason in rows[_TOLD_IN_FULL:]:
            rest.setdefault(reason, []).append(str(line))
        return told + [f"left out line {', '.join(lines)}: {why}." for why, lines in rest.items()]
